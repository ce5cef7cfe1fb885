import type { RequestSchema, ResponseSchema } from '../api/types.ts';

export type Property = RequestSchema<'Property'>;
export type Properties = Record<string, Property>;
export type Row = Record<string, string>;
export type Field = ResponseSchema<'FormField'>;

/** Users choose datakeys, and `constructor` is one like any other. */
export function own<T>(record: Record<string, T> | null | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function only<T>(record: Record<string, T>, keep: (key: string) => boolean): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keep(key)));
}

export function single(value: string): Property {
  return { type: 'Single', value };
}

export function textOf(property: Property | null | undefined): string {
  return property?.value ?? '';
}

export function choicesOf(text: string): string[] {
  return text.split('|').filter(Boolean);
}

export function rowsOf(property: Property | null | undefined): Record<string, Row> {
  const rows = Object.entries(property?.collections ?? {});
  return Object.fromEntries(rows.map(([id, row]) => [id, row.properties ?? {}]));
}

export function collection(dataGroupId: string, rows: Record<string, Row>): Property {
  const collections = Object.entries(rows).map(([id, properties]) => [id, { properties }] as const);
  return { type: 'Collection', dataGroupId, collections: Object.fromEntries(collections) };
}

function canonical(property: Property | null | undefined): string {
  const sorted = <T>(record: Record<string, T>): [string, T][] =>
    Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
  const rows = sorted(rowsOf(property)).map(([id, row]) => [id, sorted(row)]);
  const inner = sorted(property?.properties ?? {}).map(([key, value]) => [key, canonical(value)]);
  return JSON.stringify([textOf(property), rows, inner]);
}

export function sameValue(a: Property | null | undefined, b: Property | null | undefined): boolean {
  return canonical(a) === canonical(b);
}

/** A record's name, from its data. */
export function nameIn(properties: Properties): string {
  const text = (datakey: string): string => textOf(own(properties, datakey));
  return text('legalEntityName') || `${text('firstName')} ${text('lastName')}`.trim() || 'Unnamed';
}
