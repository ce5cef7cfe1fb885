import { concealValue } from '../access/conceal.ts';
import type { HiddenFields } from '../access/hidden-fields.ts';
import { own, sameData } from '../collections.ts';
import { differences, type Conflict } from './merge.ts';
import type { Properties, Value } from './properties.ts';

export interface ProposedChange {
  datakey: string;
  /** In the verified record. */
  current?: Value;
  proposed?: Value;
  inConflict: boolean;
}

export function changesBetween(
  current: Properties,
  proposed: Properties,
  conflicts: readonly Conflict[],
): ProposedChange[] {
  const { before, after } = differences(current, proposed);
  const conflicting = new Set(conflicts.map(({ datakey }) => datakey));
  return Object.keys(after).map((datakey) => ({
    datakey,
    current: own(before, datakey) ?? undefined,
    proposed: own(after, datakey) ?? undefined,
    inConflict: conflicting.has(datakey),
  }));
}

/** Only what changes where the caller can see. */
export function concealChanges(hidden: HiddenFields, changes: readonly ProposedChange[]): ProposedChange[] {
  return changes
    .map(({ current, proposed, ...change }) => ({
      ...change,
      current: concealValue(hidden, change.datakey, current),
      proposed: concealValue(hidden, change.datakey, proposed),
    }))
    .filter(({ current, proposed }) => !sameData(current, proposed));
}
