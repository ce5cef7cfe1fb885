import { canonicalJson, mapValues, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import { fieldTypes } from '../policy/field.ts';
import type { ReferenceData } from '../policy/form.ts';
import { fault, type Fault } from '../refusal.ts';
import { choicesOf } from '../scalars.ts';
import { quote } from '../wording.ts';
import { folded, readChoice, readChoices } from './choices.ts';
import { dateReadings, readDate } from './dates.ts';
import type { ImportField } from './fields.ts';
import { ALTERNATE_ID, type Column, type FileRow } from './import.ts';
import { numberReadings, readNumber } from './numbers.ts';

/** A row in the words of policy. An empty cell gives no value, and so clears none. */
export interface ReadRow {
  properties: Dict<string>;
  alternateId?: string;
  /** The same for every spelling of the same values. */
  content: string;
  faults: Fault[];
}

type Reader = (text: string) => string | { cause: string };

function readerOf(
  { dateOrder, decimal }: Column,
  field: ImportField | undefined,
  data: ReferenceData,
): Reader {
  if (field?.type === 'date') {
    const like = dateOrder ? ` in the order ${dateOrder}` : '';
    return (text) =>
      (dateOrder ? readDate(text, dateOrder, field.latest) : dateReadings(text, field.latest)[0]?.[1]) ?? {
        cause: `is not a date${like}. Write it as YYYY-MM-DD.`,
      };
  }
  if (field?.type === 'number') {
    const like = decimal ? ` with a decimal ${decimal}` : '';
    return (text) =>
      (decimal ? readNumber(text, decimal) : numberReadings(text)[0]?.[1]) ?? {
        cause: `is not a number${like}. Write it like ${decimal === 'comma' ? '1234,5' : '1234.5'}.`,
      };
  }
  const lookups = field?.lookupIds.flatMap((id) => data.lookup(id) ?? []) ?? [];
  if (field && fieldTypes[field.type].multiple) return (text) => readChoices(lookups, text);
  if (lookups.length > 0) return (text) => readChoice(lookups, text);
  return (text) => {
    if (field?.datakey === ALTERNATE_ID && text.length > limits.name)
      return { cause: `is longer than the limit of ${limits.name} characters.` };
    if (/[^\P{Cc}\t\n\r]/u.test(text)) return { cause: 'has a control character. Type it again.' };
    // Many ids would become one.
    if (/^\d([.,]\d+)?E\+\d\d$/.test(text))
      return {
        cause:
          'is a number whose digits a spreadsheet has dropped. Format the column as text, and fill it again.',
      };
    return text.normalize('NFC');
  };
}

export function rowReader(
  columns: readonly Column[],
  fields: readonly ImportField[],
  data: ReferenceData,
): (row: FileRow) => ReadRow {
  const readers = columns.map((column) => {
    const field = fields.find(({ datakey }) => datakey === column.datakey);
    return { ...column, read: readerOf(column, field, data) };
  });
  const multiple = new Set(
    fields.filter(({ type }) => fieldTypes[type].multiple).map(({ datakey }) => datakey),
  );
  return ({ cells }) => {
    const values = new Map<string, string>();
    const faults: Fault[] = [];
    for (const { place, datakey, read } of readers) {
      const text = cells[place]?.trim() ?? '';
      const value = text && read(text);
      if (typeof value !== 'string')
        faults.push(fault(datakey, 'WRONG_TYPE', `${quote(text)} ${value.cause}`));
      else if (value !== '') values.set(datakey, value);
    }
    const alternateId = values.get(ALTERNATE_ID);
    values.delete(ALTERNATE_ID);
    const properties = Object.fromEntries(values);
    // Fingerprints of this text are stored: a change here makes every earlier import's rows new again.
    const content = canonicalJson(
      mapValues(properties, (value, datakey) =>
        multiple.has(datakey) ? choicesOf(folded(value)).sort().join('|') : folded(value),
      ),
    );
    return { properties, alternateId, content, faults };
  };
}

/** A stored 10.50 is the file's 10.5, and choices have no order. */
export function sameValue(field: ImportField | undefined, value: string, stored: unknown): boolean {
  if (value === stored || typeof stored !== 'string' || !field) return value === stored;
  if (field.type === 'number') return readNumber(stored, 'point') === value;
  const inOrder = (choices: string): string => choicesOf(choices).sort().join('|');
  return fieldTypes[field.type].multiple === true && inOrder(value) === inOrder(stored);
}
