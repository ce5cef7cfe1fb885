import { memoize, repeated } from '../collections.ts';
import { compileMany } from '../conditions/compile-many.ts';
import type { Facts } from '../conditions/facts.ts';
import { winnersBySlot, type Judged } from './deduplicate.ts';
import type { Entry } from './rulebook.ts';
import { firstCase, staticCase } from './rules.ts';

export function judge<E extends Entry>(placed: E, facts: Facts): Judged<E> {
  const { rules } = placed.field;
  return {
    placed,
    mandatory: firstCase(rules?.mandatory, facts) !== undefined,
    readOnly: firstCase(rules?.readOnly, facts) !== undefined,
  };
}

/** As it stands before any data is known: only static rules count. */
export function judgeStatically<E extends Entry>(placed: E): Judged<E> {
  const { rules } = placed.field;
  return {
    placed,
    mandatory: staticCase(rules?.mandatory) !== undefined,
    readOnly: staticCase(rules?.readOnly) !== undefined,
  };
}

function dependsOnData({ field: { rules } }: Entry): boolean {
  return [...(rules?.mandatory ?? []), ...(rules?.readOnly ?? [])].some(({ when }) => when);
}

/** All that can be worked out about these entries before any data is known. */
const prepare = memoize((entries: readonly Entry[]) => {
  const duplicated = new Set(repeated(entries.map(({ slot }) => slot)));
  return {
    triggered: compileMany(entries.map(({ field }) => field.conditions)),
    settled: entries.map((entry) =>
      duplicated.has(entry.slot) || dependsOnData(entry) ? undefined : judgeStatically(entry),
    ),
  };
});

/** The entries whose trigger conditions hold, one for each datakey. */
export function evaluate<E extends Entry>(entries: readonly E[], facts: Facts): Judged<E>[] {
  const { triggered, settled } = prepare(entries);
  const open: Judged<E>[] = [];
  const judged = triggered(facts).map((position) => {
    const known = settled[position] as Judged<E> | undefined;
    if (known) return known;
    const each = judge(entries[position] as E, facts);
    open.push(each);
    return each;
  });
  const winners = winnersBySlot(open);
  if (winners.size === open.length) return judged;
  const losers = new Set(open.filter((each) => winners.get(each.placed.slot) !== each));
  return judged.filter((each) => !losers.has(each));
}
