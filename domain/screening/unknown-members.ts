import { didYouMean, quote } from '../wording.ts';

/** How many unknown members are kept for one provider. */
export const MOST_UNKNOWN_MEMBERS = 50;
const LONGEST_NAME = 100;

export interface UnknownMember {
  /** Its path within a hit, such as `score` or `addresses.zip`. */
  member: string;
  message: string;
}

function suggestion(key: string, known: readonly string[]): string {
  const typed = key.toLowerCase().replace(/[^a-z\d]/g, '');
  const isAlike = (name: string): boolean =>
    typed.length > 3 && (name.toLowerCase().endsWith(typed) || typed.endsWith(name.toLowerCase()));
  const alike = known.find(isAlike);
  return didYouMean(key, known) || (alike ? ` Did you mean ${quote(alike)}?` : '');
}

/** The warning for a member of a callback that was dropped, if it was part of a hit. `path` is that of its object. */
export function unknownMemberOfHit(
  path: string,
  key: string,
  known: readonly string[],
): UnknownMember | undefined {
  const within = /\bmatchesData\[\d+\](.*)$/.exec(path)?.[1];
  if (within === undefined) return undefined;
  const member = `${within.replace(/\[\d+\]/g, '')}.${key}`
    .slice(1, LONGEST_NAME + 1)
    .replace(/\p{Cs}/gu, '');
  return {
    member,
    message: `A hit had the member ${quote(member)}, which Anteroom does not know and has dropped.${suggestion(key, known)}`,
  };
}
