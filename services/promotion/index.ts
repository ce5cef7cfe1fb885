import type { Area } from '../plug-ins.ts';

export { applyFiles, type AppliedItem } from './apply.ts';
export { diffFiles, type Difference } from './diff.ts';
export { exportFiles } from './export.ts';
export { fileKinds } from './plan.ts';

/** A tenant's whole configuration as files, which can be compared with a tenant and applied to it. */
export const promotionArea: Area = { name: 'promotion' };
