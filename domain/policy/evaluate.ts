import type { Facts } from '../conditions/facts.ts';
import { deduplicate, type Judged } from './deduplicate.ts';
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

/** The entries whose trigger conditions hold, one for each datakey. */
export function evaluate<E extends Entry>(entries: readonly E[], facts: Facts): Judged<E>[] {
  const judged: Judged<E>[] = [];
  for (const entry of entries) if (entry.triggered(facts)) judged.push(judge(entry, facts));
  return deduplicate(judged);
}
