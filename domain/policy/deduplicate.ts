import { alphanumeric, inOrder, trueFirst, type Comparator } from '../ordering.ts';
import type { Field } from './field.ts';

/** A field with its owner: a requirement in its policy, or a field in its data group. */
export interface FieldInPolicy {
  field: Field;
  /** Fields that share a slot are duplicates: the same type of requirement, with the same datakey. */
  slot: string;
  jurisdiction: string;
  category: string;
}

export interface Judged<P extends FieldInPolicy = FieldInPolicy> {
  placed: P;
  mandatory: boolean;
  readOnly: boolean;
}

/** Of the requirements that share a datakey, the one a user sees, and the reason for each step. */
const criteria: [reason: string, compare: Comparator<Judged>][] = [
  ['it is editable', trueFirst((r) => !r.readOnly)],
  ['it is mandatory', trueFirst((r) => r.mandatory)],
  ['its jurisdiction sorts first', alphanumeric((r) => r.placed.jurisdiction)],
  ['its category sorts first', alphanumeric((r) => r.placed.category)],
  // The last two only keep the answer from depending on the order in which requirements were written.
  ['its name sorts first', alphanumeric((r) => r.placed.field.name)],
  ['its id sorts first', alphanumeric((r) => r.placed.field.id)],
];

const precedence = inOrder(...criteria.map(([, compare]) => compare));

export function reasonForWinning(winner: Judged, loser: Judged): string {
  return criteria.find(([, compare]) => compare(winner, loser) !== 0)?.[0] ?? 'its policy sorts first';
}

export function winnersBySlot<J extends Judged>(judged: readonly J[]): Map<string, J> {
  const winners = new Map<string, J>();
  for (const each of judged) {
    const rival = winners.get(each.placed.slot);
    if (!rival || precedence(each, rival) < 0) winners.set(each.placed.slot, each);
  }
  return winners;
}

export function deduplicate<J extends Judged>(judged: J[]): J[] {
  const winners = winnersBySlot(judged);
  return winners.size === judged.length
    ? judged
    : judged.filter((each) => winners.get(each.placed.slot) === each);
}
