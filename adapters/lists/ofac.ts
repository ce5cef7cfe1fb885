import { CsvError, parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { groupBy, repeated, unique } from '../../domain/collections.ts';
import { countryCode } from '../../domain/countries.ts';
import type { EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { readRemarks } from '../../domain/lists/ofac-remarks.ts';
import { invalid, type Refusal } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { decodeUnicode } from '../text.ts';
import type { NamedFile } from './reading.ts';

type Part = 'primary' | 'aliases' | 'addresses' | 'comments';
type Row = string[];

/** The files have no header, but each has its own number of columns. */
const COLUMNS: Record<Part, number> = { primary: 12, aliases: 5, addresses: 6, comments: 2 };
const FILE_NAMES: Record<Part, RegExp> = {
  primary: /(^|[\\/])(sdn|cons_prim)\.csv$/i,
  aliases: /(^|[\\/])(cons_)?alt\.csv$/i,
  addresses: /(^|[\\/])(cons_)?add\.csv$/i,
  comments: /(^|[\\/])(sdn|cons)_comments\.csv$/i,
};
const PARTS = Object.keys(COLUMNS) as Part[];
const TYPES = new Map<string, EntryType>([
  ['', 'Organisation'],
  ['entity', 'Organisation'],
  ['individual', 'Individual'],
  ['vessel', 'Vessel'],
  ['aircraft', 'Aircraft'],
]);
/** Copies exist whose very last dash is lost. */
const NULL = /^\s*-0-?\s*$/;
const SAMPLE_BYTES = 16 * 1024;

function malformed(name: string, cause: string): Refusal {
  return invalid('file', 'UNREADABLE', `${quote(name)} ${cause} Download it again.`);
}

function textOf(bytes: Buffer): string {
  return (decodeUnicode(bytes) ?? iconv.decode(bytes, 'windows-1252')).replaceAll('\x1a', '');
}

function parseRows(text: string, to?: number): Row[] {
  return parse(text, {
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    to,
  });
}

function partByContent(bytes: Buffer): Part | undefined {
  let row: Row;
  try {
    row = parseRows(textOf(bytes.subarray(0, SAMPLE_BYTES)), 1)[0] ?? [];
  } catch {
    return undefined;
  }
  const [id = '', second = '', third = ''] = row.map((cell) => cell.trim());
  const fits: Record<Part, boolean> = {
    primary: third === '-0-' || (third !== '' && TYPES.has(third.toLowerCase())),
    aliases: /^[afn]ka$/i.test(third),
    addresses: /^\d+$/.test(second),
    comments: true,
  };
  return /^\d+$/.test(id) ? PARTS.find((part) => COLUMNS[part] === row.length && fits[part]) : undefined;
}

/** Which of OFAC's files this is, if any. */
export function ofacPartOf({ name, bytes }: NamedFile): Part | undefined {
  return partByContent(bytes) ?? PARTS.find((part) => FILE_NAMES[part].test(name));
}

function rowsOf({ name, bytes }: NamedFile, part: Part): Row[] {
  let rows: Row[];
  try {
    rows = parseRows(textOf(bytes));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw malformed(name, `has a quote that is never closed, so it is cut off or damaged.`);
  }
  return rows.map((row, index) => {
    if (row.length !== COLUMNS[part]) {
      const cause = `row ${index + 1} has ${row.length} columns, not ${COLUMNS[part]}`;
      throw malformed(name, `is cut off or damaged: ${cause}.`);
    }
    if (!/^\d+$/.test(row[0]?.trim() ?? ''))
      throw malformed(name, `is damaged: row ${index + 1} does not start with an entry number.`);
    // Remarks may be cut at a space, which must stay until they are joined.
    return row.map((cell, at) => (NULL.test(cell) ? '' : at === row.length - 1 ? cell : cell.trim()));
  });
}

function entryOf(row: Row, aliases: Row[], addresses: Row[], comments: Row[]): ListEntry {
  const [id = '', name = '', type = '', programs = '', , callSign, , , , flag = '', , start = ''] = row;
  const remarks = [start, ...comments.map(([, more]) => more)].join('').trim();
  const { weakAliases, gender, ...facts } = readRemarks(remarks);
  const lists = {
    ...facts,
    countries: unique([...facts.countries, countryCode(flag) ?? '']).filter(Boolean),
    ids: [...facts.ids, ...(callSign ? [{ type: 'Call sign', value: callSign }] : [])],
    addresses: addresses.map((each) => each.slice(2, 5).filter(Boolean).join(', ')).filter(Boolean),
    programs: programs.split(/\] \[|; /).filter(Boolean),
  };
  return {
    id,
    type: TYPES.get(type.toLowerCase()) ?? 'Unknown',
    names: [
      { name, kind: 'primary' },
      ...aliases.flatMap(([, , , alias]) => (alias ? [{ name: alias, kind: 'alias' as const }] : [])),
      ...weakAliases.map((alias) => ({ name: alias, kind: 'weak' as const })),
    ],
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    ...(gender && { gender }),
    ...(remarks && { remarks }),
  };
}

/** The SDN or the consolidated list. Only the primary file is needed; files that are not OFAC's are left out. */
export function readOfac(files: NamedFile[]): ListEntry[] {
  const tables = files.flatMap((file) => {
    const part = ofacPartOf(file);
    return part ? [{ name: file.name, part, rows: rowsOf(file, part) }] : [];
  });
  const primaries = tables.filter(({ part }) => part === 'primary');
  if (primaries.length === 0)
    throw invalid('file', 'REQUIRED', "OFAC's primary file, sdn.csv or cons_prim.csv, is missing.");
  for (const { name, rows } of primaries) {
    const [nameless] = rows.find(([, listed]) => !listed) ?? [];
    const [twice] = repeated(rows.map(([id]) => id));
    if (rows.length === 0) throw malformed(name, 'is empty.');
    if (nameless) throw malformed(name, `is damaged: entry ${nameless} has no name.`);
    if (twice) throw malformed(name, `is damaged: entry ${twice} is there twice.`);
  }
  const byEntry = (wanted: Part): Map<string | undefined, [Row, ...Row[]]> =>
    groupBy(
      tables.flatMap(({ part, rows }) => (part === wanted ? rows : [])),
      ([id]) => id,
    );
  const entries = byEntry('primary');
  // A primary file that is cut at the end of a line shows only here.
  for (const { name, rows } of tables) {
    const [orphan] = rows.find(([id]) => !entries.has(id)) ?? [];
    if (orphan) {
      const cause = `names entry ${orphan}, which the primary file lacks: that file is cut off, or of another date.`;
      throw malformed(name, cause);
    }
  }
  const [aliases, addresses, comments] = [byEntry('aliases'), byEntry('addresses'), byEntry('comments')];
  return [...entries].map(([id, [row]]) =>
    entryOf(row, aliases.get(id) ?? [], addresses.get(id) ?? [], comments.get(id) ?? []),
  );
}
