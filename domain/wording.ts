import { distance } from 'fastest-levenshtein';

/** Users' text inside a message: quoted, and cut where it would drown the message. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 80).toWellFormed()}…` : text}"`;
}

export function listOf(texts: readonly string[]): string {
  return texts.map(quote).join(', ');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const MAX_COMPARISONS = 20_000;

/** ` Did you mean "…"?` for the nearest candidate, or nothing when none is near. */
export function didYouMean(text: string, candidates: Iterable<string>): string {
  const typed = text.trim().toLowerCase();
  if (typed === '' || typed.length > 100) return '';
  let best: string | undefined;
  let bound = Math.max(typed.length > 6 ? 3 : 2, Math.floor(typed.length / 4) + 1);
  let compared = 0;
  for (const candidate of candidates) {
    if (++compared > MAX_COMPARISONS) break;
    if (Math.abs(candidate.length - typed.length) >= bound) continue;
    const edits = distance(typed, candidate.toLowerCase());
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best === undefined ? '' : ` Did you mean ${quote(best)}?`;
}
