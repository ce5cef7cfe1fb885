import { fault, type Fault } from '../../domain/refusal.ts';
import { listOf } from '../../domain/wording.ts';
import type { Table } from '../tables/read.ts';

const NAME_WORD =
  /name|alias|\b[afn]\W?k\W?a\b|known as|trading as|\b(dba|noms?|nombres?|nome|prenoms?|cognome|apellidos?|naam|navn|namn|nazwisko|imie)\b|имя|фамилия|фио|назван|наименован|اسم|名/i;
/** These describe a name, or name something that is no party. */
const NOT_OF_A_PARTY =
  /(name|alias) ?(type|strength|quality)|\b(file|list|program(me)?|regime|country|city|street|user|source|dataset) ?name/i;
const SAMPLE_VALUES = 200;
/** Two to six words, with capitals or in a script that has none. */
const LIKE_A_NAME =
  /^[\p{Lu}\p{Lo}][\p{L}\p{M}'’.,-]*( ([\p{Lu}\p{Lo}&][\p{L}\p{M}'’.,-]*|\p{Ll}{2,3}(-\p{L}+)?)){0,4} [\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*$/u;

export function isNameHeader(header: string): boolean {
  const words = header
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[_\d]/gu, ' ')
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}/giu, '')
    .normalize('NFC');
  return NAME_WORD.test(words) && !NOT_OF_A_PARTY.test(words);
}

/** Whether most of a column's values look like names. One that repeats a few values holds labels. */
export function holdsNames(values: readonly string[]): boolean {
  const sample = values.slice(0, SAMPLE_VALUES);
  const names = new Set(
    sample.filter((value) => value.length < 200 && LIKE_A_NAME.test(value.split(';')[0] ?? '')),
  );
  return names.size > sample.length / 2;
}

/** The warning for columns that look like names and are not searched. It stays on the list. */
export function unsearchedNames(
  headers: readonly string[],
  wayOut = 'The publisher may have changed its layout.',
): Fault[] {
  if (headers.length === 0) return [];
  const [these, verb] =
    headers.length === 1
      ? ['the column', 'looks like names, and is']
      : ['the columns', 'look like names, and are'];
  return [fault('file', 'UNSEARCHED_NAMES', `${these} ${listOf(headers)} ${verb} not searched. ${wayOut}`)];
}

/** For a publisher's table: the warning for filled columns that its reader does not know, and whose header says names. */
export function unreadNameColumns({ headers, places, rows }: Table<string>): Fault[] {
  const read = new Set(places.values());
  return unsearchedNames(
    headers.filter(
      (header, at) => !read.has(at) && isNameHeader(header) && rows.some(({ cells }) => cells[at]),
    ),
  );
}
