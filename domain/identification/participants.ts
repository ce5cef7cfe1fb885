import { isDict, mapValues, own } from '../collections.ts';

export const sides = ['originator', 'beneficiary'] as const;

/** Generated clients send null for a member that was not set. */
export function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  return isDict(value)
    ? mapValues(value, (member) => (member === null ? undefined : withoutNulls(member)))
    : value;
}

export function exemptSides(participants: unknown): string[] {
  return sides.filter((side) => {
    const participant = isDict(participants) ? own(participants, side) : undefined;
    return isDict(participant) && own(participant, 'participantRelationshipType') === 'FirstParty';
  });
}
