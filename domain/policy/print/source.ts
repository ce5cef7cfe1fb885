import type { Version } from '../../configuration/version.ts';
import type { DataGroup } from '../data-group.ts';
import type { PolicyVersion } from '../policy.ts';

/** All that the document of a policy version is made from. */
export interface PrintSource {
  version: PolicyVersion & { isActive: boolean; effectiveUntil?: string };
  /** The current version of each data group, by its id. */
  groups: ReadonlyMap<string, Version<DataGroup>>;
  /** Of lookups, links and data groups, by id. */
  names: ReadonlyMap<string, string>;
  now: string;
}
