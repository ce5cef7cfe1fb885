import { isOptional, type Word } from './name.ts';
import type { Cost, MatchContext, Pairing } from './pairing.ts';
import { orderOf } from './word-order.ts';

/** The least that it costs when each name has a word that the other lacks, and when only one has. */
export const THING_CONFLICT = 3;
export const THING_ABSENCE = 1.6;
const BESIDE_CORE = 2.7;
const OTHER_NUMBER = 25;
const ORDER = { same: 0, rotated: 1, mixed: 1.5 };

const isNumber = ({ role }: Word): boolean => role === 'number';

function formCost({ searched, listed, searchedOnly, listedOnly }: Pairing): number {
  if (![...searchedOnly, ...listedOnly].some(({ role }) => role === 'form')) return 0;
  if (searched.forms.length === 0 || listed.forms.length === 0) return 0.5;
  return searched.forms.some((form) => listed.forms.includes(form)) ? 0.1 : 1;
}

export function thingCosts(pairing: Pairing, { listedIsCraft }: MatchContext): Cost[] | undefined {
  const { searched, listed, links, searchedOnly, listedOnly, shared, rarest } = pairing;
  const [a, b] = [
    searchedOnly.filter((word) => !isOptional(word)),
    listedOnly.filter((word) => !isOptional(word)),
  ];
  if (shared === 1 && rarest === 0 && a.length + b.length > 0) return undefined;
  // A firm is often called by the rare part of its name, without its trade or its place.
  const byCore = a.length === 0 && rarest > 0;
  const absenceOf = ({ term, role, absence }: Word): number =>
    byCore && role === 'word' && (term.usage === 'business' || term.usage === 'place')
      ? Math.min(BESIDE_CORE, absence)
      : absence;
  const costs: Cost[] = [
    {
      cause: 'absent',
      cost: [...searchedOnly, ...listedOnly].reduce((sum, word) => sum + absenceOf(word), 0),
    },
    { cause: 'conflict', cost: Math.min(a.length, b.length) * THING_CONFLICT },
    { cause: 'number', cost: a.some(isNumber) && b.some(isNumber) ? OTHER_NUMBER : 0 },
    { cause: 'order', cost: ORDER[orderOf(links, listed)] },
    { cause: 'form', cost: formCost(pairing) },
    {
      cause: 'ship',
      cost: listedIsCraft && searched.forms.length > 0 && listed.forms.length === 0 ? 3.5 : 0,
    },
  ];
  return costs.filter(({ cost }) => cost > 0);
}
