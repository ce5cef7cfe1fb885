import { nameDatakeys } from '../../domain/entities/name.ts';
import type { ImportField } from '../../domain/import/fields.ts';
import { ALTERNATE_ID, REPORT_HEADERS } from '../../domain/import/import.ts';
import { fault, invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, listOf, quote } from '../../domain/wording.ts';
import { headerKey, type WantedColumn } from '../tables/header.ts';

/** With no datakey, the column is left out. */
export interface Mapping {
  column: string;
  datakey: string;
}

export interface Match {
  place: number;
  field: ImportField;
}

const NO_GROUPS = 'is a data group, whose rows do not fit in a cell';

/** Reads each `COLUMN=datakey`. A header may itself hold "=". */
export function readMappings(texts: readonly string[], fields: readonly ImportField[]): Mapping[] {
  const taken = new Set<ImportField>();
  return texts.map((text) => {
    const wrong = (cause: string): Error => invalid('map', 'INVALID_VALUE', `${quote(text)} ${cause}`, text);
    const at = text.lastIndexOf('=');
    const [column, name] = [text.slice(0, Math.max(at, 0)).trim(), text.slice(at + 1).trim()];
    if (column === '') throw wrong('must be written COLUMN=datakey.');
    if (name === '') return { column, datakey: '' };
    const field =
      fields.find(({ datakey }) => datakey === name) ??
      fields.find(({ datakey }) => headerKey(datakey) === headerKey(name));
    const datakeys = fields.map(({ datakey }) => datakey);
    if (!field) throw wrong(`names no datakey that policy has for this type.${didYouMean(name, datakeys)}`);
    if (field.type === 'dataGroup') throw wrong(`names a field that ${NO_GROUPS}.`);
    if (taken.has(field)) throw wrong(`is the second column for ${field.datakey}.`);
    taken.add(field);
    return { column, datakey: field.datakey };
  });
}

/** The names by which the header row is found. */
export function wantedColumns(
  fields: readonly ImportField[],
  mappings: readonly Mapping[],
): Record<string, WantedColumn> {
  const names = [
    ...mappings.map(({ column }) => [column]),
    ...fields.map(({ datakey, labels }) => [datakey, ...labels]),
  ];
  return Object.fromEntries(names.map((each, index) => [index, { names: each }]));
}

/** A mapping comes first, then a datakey, then a label. */
export function matchColumns(
  headers: readonly string[],
  fields: readonly ImportField[],
  mappings: readonly Mapping[],
): { matches: Match[]; unmatched: string[]; warnings: Fault[] } {
  const keys = headers.map(headerKey);
  const columnIndex = (column: string): number =>
    headers.includes(column) ? headers.indexOf(column) : keys.indexOf(headerKey(column));
  refuseFaults(
    mappings
      .filter(({ column }) => columnIndex(column) < 0)
      .map(({ column }) =>
        fault(
          'map',
          'NO_COLUMN',
          `the file has no column ${quote(column)}.${didYouMean(column, headers) || ` It has ${listOf(headers.slice(0, 20))}.`}`,
        ),
      ),
  );
  const matches = mappings.flatMap(({ column, datakey }) =>
    fields
      .filter((field) => field.datakey === datakey)
      .map((field) => ({ place: columnIndex(column), field })),
  );
  const settled = new Set(mappings.map(({ column }) => columnIndex(column)));
  const causes = new Map<number, string>();
  for (const namesOf of [({ datakey }: ImportField) => [datakey], ({ labels }: ImportField) => labels]) {
    for (const [place, key] of keys.entries()) {
      if (key === '' || settled.has(place)) continue;
      const fitting = fields.filter((field) => namesOf(field).some((name) => headerKey(name) === key));
      const [field, rival] = fitting;
      if (!field) continue;
      settled.add(place);
      const earlier = matches.find((match) => match.field === field);
      if (rival) causes.set(place, `could be ${listOf(fitting.map(({ datakey }) => datakey))}`);
      else if (field.type === 'dataGroup') causes.set(place, NO_GROUPS);
      else if (earlier)
        causes.set(place, `is ${field.datakey}, which ${quote(headers[earlier.place] ?? '')} fills`);
      else matches.push({ place, field });
    }
  }

  const unknown = headers.filter(
    (header, at) => header && !settled.has(at) && !REPORT_HEADERS.includes(header),
  );
  const explained = [...causes].map(
    ([place, cause]) => `${quote(headers[place] ?? '')} ${cause}, so it is left out.`,
  );
  const labels = fields.flatMap((field) => field.labels);
  const [near = ''] = unknown.map((header) => didYouMean(header, labels)).filter(Boolean);
  if (unknown.length > 0)
    explained.push(`these columns match no field, and are left out: ${listOf(unknown)}.${near}`);
  return {
    matches: matches.sort((a, b) => a.place - b.place),
    unmatched: headers.filter((header, place) => causes.has(place) || unknown.includes(header)),
    warnings: explained.map((cause) => fault('file', 'UNMATCHED_COLUMN', cause)),
  };
}

export function requireIdentity(
  headers: readonly string[],
  matches: readonly Match[],
  fields: readonly ImportField[],
): void {
  const names = nameDatakeys.filter((name) => fields.some(({ datakey }) => datakey === name));
  if (matches.some(({ field }) => [...names, ALTERNATE_ID].includes(field.datakey))) return;
  throw invalid(
    'file',
    'NO_NAME',
    `has no column for ${[...names, ALTERNATE_ID].join(' or ')}, only ${listOf(headers.slice(0, 20))}. ` +
      `Name one with --map COLUMN=${names[0] ?? ALTERNATE_ID} (the parameter "map").`,
  );
}
