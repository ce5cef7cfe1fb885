import type { FileRow } from './import.ts';

const TOTAL = /^((grand |sub-?)?totals?|sum|count)( (rows|records|clients|entries))?:?[\d\s.,]*$/i;
const NOTE =
  /^(file creation|report |source:|note:|(generated|exported|printed|created|extracted)(:| on | at | by | \d)|end of (report|file|data|list)|page \d|\(?[\d,.]+ (rows?|records?|clients?|entries)\b|©|copyright \W*\d)/i;

/** A total or a note, as reports end with. Only the last rows of a file are asked. */
export function isFooter({ cells }: FileRow): boolean {
  const [first = '', ...others] = cells.filter(Boolean);
  if (TOTAL.test(first))
    return cells.length > 1 && others.every((cell) => /^[\d\s.,'()%\p{Sc}-]+$/u.test(cell));
  // "Report Makers Ltd" is a client.
  return others.length === 0 && NOTE.test(first) && /[\d:]|^end /i.test(first);
}
