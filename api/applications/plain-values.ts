import { Decimal } from 'decimal.js';
import { faultsOfRefusal, propertyFaultsAt } from '../../domain/applications/faults.ts';
import { isDict, mapValues, own, type Dict } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { invalid, type Fault } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import { Anything, described, Dictionary } from '../../domain/shapes/schema.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';

export const PlainProperties = described(
  Dictionary(Anything),
  'By datakey: a string, a number, true or false, a list of those for a multi-select, a list of objects for a data group, or a Fen-X property.',
);

const FENX_MEMBERS = ['type', 'discriminator', 'value', 'collections', 'properties'];

function textOf(value: unknown, path: string): string {
  if (typeof value === 'number') return new Decimal(value).toFixed();
  if (typeof value === 'boolean' || typeof value === 'string') return String(value);
  throw invalid(path, 'INVALID_VALUE', 'must be a string, a number, true or false, or a list of those.');
}

function cellOf(value: unknown, path: string): string {
  return Array.isArray(value) ? value.map((each) => textOf(each, path)).join('|') : textOf(value, path);
}

/** Rows are numbered from 0, so that a fault's path gives the row's place in the list. */
function asProperty(value: unknown, datakey: string): unknown {
  if (isDict(value)) {
    if (FENX_MEMBERS.some((member) => Object.hasOwn(value, member))) return value;
    throw invalid(
      datakey,
      'INVALID_VALUE',
      'is an object, but not a Fen-X property. Send the rows of a data group as a list.',
    );
  }
  if (!Array.isArray(value) || value.length === 0 || !value.every(isDict))
    return { type: 'Single', value: cellOf(value, datakey) };
  const rows = value.map((row, index) => [
    index,
    {
      properties: mapValues(row, (cell, key) =>
        cell === null ? undefined : cellOf(cell, `${datakey}.${index}.${key}`),
      ),
    },
  ]);
  return { type: 'Collection', collections: Object.fromEntries(rows) as unknown };
}

/** The values of the item at this path. Those that cannot be read are added to `faults`. */
export function readPlainProperties(sent: Dict<unknown> = {}, item: string, faults: Fault[]): Properties {
  return mapValues(sent, (value, datakey) => {
    try {
      const property = read(PropertiesSent, { [datakey]: asProperty(value, datakey) }, { root: datakey });
      return own(readProperties(property), datakey);
    } catch (error) {
      faults.push(...propertyFaultsAt(item, faultsOfRefusal(error)));
      return undefined;
    }
  });
}
