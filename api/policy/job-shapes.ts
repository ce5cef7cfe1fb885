import { Id, Instant, Integer, Text } from '../../domain/shapes/schema.ts';

// What an impact analysis and an export have in common: each is a job on one version of a policy.
export const version = { setId: Id, versionNumber: Integer(1) };
export const job = { id: Id, ...version, startedAt: Instant };
export const ending = { endedAt: Instant, error: Text() };
