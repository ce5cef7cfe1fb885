import { own, type Dict } from '../collections.ts';

// Presto's syntax, rewritten token by token. Its functions are in the schema `presto`; see migration 059.

const layers = ['geographic', 'businessrelated'];

/** The columns that are rows in Fen-X, with their members. */
export const rowMembers: Dict<string[]> = {
  accesslayers: layers,
  parentaccesslayers: layers,
  servicelevelagreement: ['committedhours', 'duedate', 'approachingduehours', 'approachingduedate'],
  metadata: ['launchid', 'cancellationreason'],
};

/** Those that only a report in Presto's dialect may call. */
export const prestoFunctions: ReadonlySet<string> = new Set([
  ...Object.values(rowMembers).flat(),
  ...`try_cast date_format date_parse to_iso8601 to_unixtime year quarter month week day hour minute day_of_month
    day_of_week day_of_year split regexp_extract element_at json_array_contains`.split(/\s+/),
]);

/** What to write for a token, by its place. A token that is left out stays. */
type Edits = Map<number, string>;

/** A call: the places of its name, its closing bracket, and the commas and the AS at its own depth. */
interface Call {
  name: number;
  close: number;
  commas: number[];
  as?: number;
}

function callsIn(words: readonly string[]): Call[] {
  const [open, calls]: [Call[], Call[]] = [[], []];
  for (const [index, word] of words.entries()) {
    const inner = open.at(-1);
    if (word === '(' || word === '[')
      open.push({ name: word === '(' ? index - 1 : -1, close: -1, commas: [] });
    else if (!inner) continue;
    else if (word === ',') inner.commas.push(index);
    else if (word === 'as') inner.as = index;
    else if (word === ')' || word === ']') {
      calls.push({ ...inner, close: index });
      open.pop();
    }
  }
  return calls;
}

type Rewrite = (call: Call, words: readonly string[]) => [number, string][];

const around =
  (start: string, end: string): Rewrite =>
  ({ name, close }) => [
    [name, ''],
    [name + 1, start],
    [close, end],
  ];

/** The fields of EXTRACT that PostgreSQL names otherwise. Its own `dow` counts Sunday as 0, and not as 7. */
const dateFields: Dict<string> = {
  dow: 'isodow',
  day_of_week: 'isodow',
  day_of_month: 'day',
  day_of_year: 'doy',
};

const rewrites: Dict<Rewrite> = {
  extract({ name }, words) {
    const field = own(dateFields, words[name + 2] ?? '');
    return field ? [[name + 2, field]] : [];
  },
  try_cast(call, words) {
    if (call.as === undefined) return [];
    const type = words.slice(call.as + 1, call.close).join(' ');
    // The outer cast gives the type its precision.
    return [...around('cast(try_cast(', ')')(call, words), [call.as, `, cast(null as ${type})) as`]];
  },
  if(call, words) {
    const [then, otherwise, more] = call.commas;
    if (then === undefined || more !== undefined) return [];
    const edits = [...around('(case when ', ' end)')(call, words), [then, ' then '] as [number, string]];
    return otherwise === undefined ? edits : [...edits, [otherwise, ' else ']];
  },
  // A call may be followed by FILTER or OVER, so these stay calls.
  approx_distinct: (call, words) =>
    call.commas.length > 0 ? [] : around('count(distinct ', ')')(call, words),
  count_if: around('count(nullif(', ', false))'),
  arbitrary: around('any_value(', ')'),
};

const unquoted = (word = ''): string => word.replace(/^"(.*)"$/, '$1').toLowerCase();

/** `e.accesslayers.geographic` becomes `(geographic(e.accesslayers))`, whose column has the member's name. */
function memberEdits(words: readonly string[], texts: readonly string[], column: number): [number, string][] {
  const member = unquoted(words[column + 2]);
  if (words[column + 1] !== '.' || !own(rowMembers, unquoted(words[column]))?.includes(member)) return [];
  const first = words[column - 1] === '.' ? column - 2 : column;
  return [
    [first, `(${member}(${texts[first] ?? ''}`],
    [column + 1, ''],
    [column + 2, '))'],
  ];
}

/** The tokens of a query in Presto's dialect, each as PostgreSQL is to get it. */
export function fromPresto(texts: readonly string[]): string[] {
  const words = texts.map((text) => (text.startsWith("'") ? text : text.toLowerCase()));
  const edits: Edits = new Map([
    ...callsIn(words).flatMap((call) => own(rewrites, words[call.name] ?? '')?.(call, words) ?? []),
    ...words.flatMap((_word, index) => memberEdits(words, texts, index)),
  ]);
  // Presto puts nulls last in both directions.
  const isBareDesc = (index: number): boolean =>
    words[index] === 'desc' &&
    words[index + 1] !== 'nulls' &&
    words[index - 1] !== '.' &&
    words[index - 1] !== 'as';
  return texts.map((text, index) => edits.get(index) ?? (isBareDesc(index) ? 'desc nulls last' : text));
}
