import { countryName } from '../countries.ts';
import { birthText } from './births.ts';
import type { EntryType, ListEntry } from './entry.ts';

const ENTRIES = 5;
const VALUES = 20;

export interface ColumnReading {
  header: string;
  /** The column's name in the manual, such as `lastName`. */
  readAs: string;
}

export interface PreviewEntry {
  id: string;
  type: EntryType;
  name: string;
  aliases: string[];
  weakAliases: string[];
  datesOfBirth: string[];
  countries: string[];
  ids: string[];
}

/** How the start of a file was read, so that whoever sent it can see a mistake. */
export interface Preview {
  columns: ColumnReading[];
  entries: PreviewEntry[];
}

function shown({ id, type, names, births = [], countries = [], ids = [] }: ListEntry): PreviewEntry {
  const named = (wanted: string): string[] =>
    names.flatMap(({ name, kind }) => (kind === wanted ? name : [])).slice(0, VALUES);
  return {
    id,
    type,
    name: names[0]?.name ?? '',
    aliases: named('alias'),
    weakAliases: named('weak'),
    datesOfBirth: births.slice(0, VALUES).map(birthText),
    countries: countries.slice(0, VALUES).map(countryName),
    ids: ids.slice(0, VALUES).map((each) => `${each.type} ${each.value}`),
  };
}

export function previewOf(entries: readonly ListEntry[], columns: ColumnReading[] = []): Preview {
  return { columns, entries: entries.slice(0, ENTRIES).map(shown) };
}
