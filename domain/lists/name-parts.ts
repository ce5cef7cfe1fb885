import { joined } from './compose.ts';
import { isOneWord, valuesIn } from './free-text.ts';

/** The name cells of one row of a firm's own table, without the blank ones. */
export interface NameCells {
  whole: string[];
  first: string[];
  middle: string[];
  last: string[];
  /** The first of `whole` is under a header such as "Name", which may mean a given name or a surname. */
  mayBePart: boolean;
}

export interface RowNames {
  /** The primary name first. */
  names: string[];
  /** The name that was made by taking a whole name for a missing part. */
  guessed?: string;
}

function keysOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

function hasAllWords(text: string, part: string): boolean {
  const keys = new Set(keysOf(text));
  return keysOf(part).every((key) => keys.has(key));
}

/** Columns such as "Surname" and "Surname (Arabic)" give one name in each script. */
function namesOfParts({ first, middle, last }: NameCells): string[] {
  const parts = [...first, ...middle, ...last];
  const scripts = [true, false].map((latin) =>
    parts.filter((part) => /\p{Script=Latin}/u.test(part) === latin),
  );
  return (scripts.every(({ length }) => length > 1) ? scripts : [parts]).map((some) => joined(some));
}

/** `name` supplies the parts that the row lacks. */
function completed(name: string, first: string, middle: string, last: string): string {
  const given = joined([first, middle, last]);
  const words = name.split(/\s+/);
  const others = words.filter((word) => !hasAllWords(given, word));
  // Someone may be called Ali Ali.
  const rest = others.length > 0 ? others : words;
  if (first) return joined([first, middle, ...rest]);
  if (last || rest.length === 1) return joined([...rest, middle, last]);
  return joined([...rest.slice(0, -1), middle, rest.at(-1)]);
}

/** The names to search for a row. Each word of each cell is in at least one of them. */
export function namesOfRow(cells: NameCells): RowNames {
  const [name, ...others] = cells.whole;
  if (name === undefined) return { names: namesOfParts(cells) };
  // "Name 1" and "Name 2" may be two names, or the halves of one.
  const more = [...others, others.length > 0 ? joined(cells.whole) : '', ...cells.whole.flatMap(valuesIn)];
  const [first = '', middle = '', last = ''] = [cells.first, cells.middle, cells.last].map((part) =>
    joined(part),
  );
  if (first && last) return { names: [name, ...more, ...namesOfParts(cells)] };
  const parts = joined([first, middle, last]);
  if (parts === '') return { names: [name, ...more] };
  const mayRepeat = cells.mayBePart && isOneWord(name) && hasAllWords(parts, name);
  const isWhole = hasAllWords(name, parts) && !mayRepeat;
  if (isWhole) return { names: [name, ...more] };

  const guessed = completed(name, first, middle, last);
  const sharesWord = keysOf(parts).some((key) => hasAllWords(name, key));
  if (!cells.mayBePart) return { names: [name, ...more, guessed], guessed };
  // A given name or a surname by itself would match everyone who has it.
  const standsAlone = sharesWord || (!first && !last && !isOneWord(name));
  return {
    names: [guessed, ...(standsAlone ? [name] : []), ...more.filter((each) => each !== name)],
    guessed,
  };
}
