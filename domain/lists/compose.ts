import { unique } from '../collections.ts';
import { countryCode } from '../countries.ts';
import type { BirthRange, EntryType, ListedName, ListEntry } from './entry.ts';

type Texts = readonly (string | undefined)[];

/** What a reader found of one entry, blanks and repeats included. */
export interface Found {
  id: string;
  type: EntryType;
  /** The first that is not blank is the primary name. */
  names: Texts;
  weakNames?: Texts;
  births?: readonly BirthRange[];
  genders?: Texts;
  /** Names or codes. */
  countries?: Texts;
  ids?: readonly { type: string; value: string | undefined }[];
  placesOfBirth?: Texts;
  addresses?: Texts;
  programs?: Texts;
  categories?: Texts;
  remarks?: Texts;
}

/** What text picks up when it is pasted from a terminal or a web page. */
const MARKUP = /\p{Cc}\[[\d;]*m|<\/?(b|i|u|em|strong|span|p|br) ?\/?>|&nbsp;/giu;

function tidy(text = ''): string {
  const plain = text
    .replace(MARKUP, ' ')
    .replaceAll('&amp;', '&')
    .replace(/[\s\p{Cc}]+/gu, ' ');
  return plain.trim().toWellFormed().normalize('NFC');
}

function distinct(texts: Texts = []): string[] {
  return unique(texts.map((text) => tidy(text))).filter((text) => /[\p{L}\p{N}]/u.test(text));
}

function distinctBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export function joined(parts: Texts, separator = ' '): string {
  return parts
    .map((part) => tidy(part))
    .filter(Boolean)
    .join(separator);
}

function genderOf(text: string): ListEntry['gender'] {
  if (/^(m|male|man)$/i.test(text)) return 'Male';
  return /^(f|female|woman)$/i.test(text) ? 'Female' : undefined;
}

/** Its `names` are empty if the file gave none. Where all are weak, the first stands as the primary name. */
export function composeEntry(found: Found): ListEntry {
  const strong = distinct(found.names);
  const names = unique([...strong, ...distinct(found.weakNames)]).map((name, at): ListedName => ({
    name,
    kind: at === 0 ? 'primary' : at < strong.length ? 'alias' : 'weak',
  }));
  const [gender, otherGender] = unique(distinct(found.genders).map(genderOf)).filter(Boolean);
  const countries = distinct(found.countries);
  const codes = countries.map(countryCode);
  const ids = (found.ids ?? []).flatMap(({ type, value }) =>
    distinct([value]).map((each) => ({ type: tidy(type) || 'Id', value: each })),
  );
  const lists = {
    births: distinctBy(found.births ?? [], ({ from, to }) => from + to),
    // With one of them unknown, the rest would count against a client who has that one.
    countries: codes.includes(undefined) ? [] : unique(codes),
    ids: distinctBy(ids, ({ type, value }) => `${type} ${value}`),
    placesOfBirth: distinct(found.placesOfBirth),
    addresses: distinct(found.addresses),
    programs: distinct(found.programs),
    categories: distinct(found.categories),
  };
  const unknown = codes.includes(undefined) ? [`Countries: ${countries.join('; ')}`] : [];
  const remarks = distinct([...(found.remarks ?? []), ...unknown]).join('\n');
  return {
    id: tidy(found.id),
    type: found.type,
    names,
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    ...(gender && !otherGender && { gender }),
    ...(remarks && { remarks }),
  };
}
