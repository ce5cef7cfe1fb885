import { findCycle, groupBy } from '../../collections.ts';
import { testsIn } from '../../conditions/tests-in.ts';
import { Field } from '../../policy/field.ts';
import { fault } from '../../refusal.ts';
import { asError, type Finding, type Located } from './finding.ts';

function datakeysRead({ conditions = [], conditionalValues = [] }: Field, inRow: boolean): string[] {
  return [...conditions, ...conditionalValues.map(({ when }) => when)]
    .flatMap((condition) => testsIn(condition))
    .filter(
      ({ origin, rowsOf }) =>
        origin === 'entityData' || (inRow && origin === 'currentDataGroupItem' && !rowsOf),
    )
    .map(({ datakey }) => datakey);
}

/** Conditional values of one form that feed each other, and so might never settle. */
export function valueCycle(fields: readonly Located[], ours: ReadonlySet<Located>, inRow = false): Finding[] {
  const setters = groupBy(
    fields.filter(({ field }) => field.conditionalValues?.length),
    ({ field }) => field.datakey,
  );
  const starts = [...setters.values()].flat().filter((each) => ours.has(each));
  const cycle = findCycle(starts, ({ field }) =>
    datakeysRead(field, inRow).flatMap((datakey) => setters.get(datakey) ?? []),
  );
  if (!cycle) return [];
  const steps = cycle.map(({ field, place }) => `${field.datakey} in ${place}`);
  const shown = steps.length > 10 ? [...steps.slice(0, 8), '…', ...steps.slice(-1)] : steps;
  const cause = `conditional values form a cycle: ${shown.join(' depends on ')}.`;
  return [asError(fault(cycle[0]?.field.datakey ?? '', 'CYCLE', cause))];
}
