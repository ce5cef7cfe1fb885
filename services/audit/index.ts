import type { Area } from '../plug-ins.ts';

export { getVersions, versionAsOf } from './entity-history.ts';
export { eraseEntity, type Erased } from './erase-entity.ts';
export { chainCommittedEvents, extendChains } from './extend-chains.ts';
export { findEvents, type EventFilters } from './find-events.ts';
export { verifyChains, type ChainReport } from './verify-chains.ts';

/** The audit trail, its hash chain, and erasure. */
export const auditArea: Area = { name: 'audit' };
