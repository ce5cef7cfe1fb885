import type { ListEntry } from '../lists/entry.ts';
import type { Corroboration } from '../screening/match-data.ts';
import { adjustmentsOf, sameBirthday, type Detail, type Facts } from './facts.ts';

/** What the details beside the name say. The score cannot tell, since an exact name is already at 100. */
export function corroborationOf(facts: Facts, entry: ListEntry, sameId: boolean): Corroboration {
  const adjustments = adjustmentsOf(facts, entry, true);
  const agrees: Detail[] = [
    ...(sameId ? (['id'] as const) : []),
    ...adjustments.flatMap(({ detail, points }) => (detail && points > 0 ? detail : [])),
    ...(facts.gender && facts.gender === entry.gender ? (['gender'] as const) : []),
  ];
  const differs = adjustments.flatMap(({ detail, points }) => (detail && points < 0 ? detail : []));
  if (sameId || sameBirthday(facts, entry)) return { level: 'Strong', agrees, differs };
  if (differs.includes('dateOfBirth') || differs.includes('id'))
    return { level: 'Conflicting', agrees, differs };
  return { level: agrees.includes('dateOfBirth') ? 'Partial' : 'None', agrees, differs };
}
