import { Type } from '@sinclair/typebox';
import { mapValues } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { limits } from '../../domain/limits.ts';
import { Dictionary, resolveSchema, type Static } from '../../domain/shapes/schema.ts';
import type { Page } from '../../services/search/index.ts';
import { readProperties, type PropertiesSent } from '../entities/properties.ts';
import { readPager, type Pager } from '../http/pager.ts';

export const PATH = '/entitydataquery/api/entity';
export const PATH_V2 = '/entitydataquery/api/v2/entity';

export const query = { method: 'post', permission: 'EntityDataAccessAndSearch', status: 200 } as const;

/** Properties as they are saved, or bare text in place of a Single one. */
export const Sought = Dictionary(
  Type.Unsafe<string | Static<typeof PropertiesSent>[string]>({
    ...resolveSchema({ $ref: 'Property' }),
    type: ['object', 'string'],
    maxLength: limits.value,
  }),
);

export function readSearchProperties(properties: Static<typeof Sought> = {}): Properties {
  return readProperties(mapValues(properties, (each) => (typeof each === 'string' ? { value: each } : each)));
}

const sortSpellings = new Map([
  ['id', 'id'],
  ['created', 'created'],
  ['name', 'name'],
  ['legalentityname', 'name'],
  ['type', 'type'],
  ['risklevel', 'riskLevel'],
]);

export function readPage(pager: Static<typeof Pager> | undefined, usualSize?: number): Page {
  const { sortBy, ...page } = readPager(pager, usualSize);
  return { ...page, sortBy: sortBy && (sortSpellings.get(sortBy.toLowerCase()) ?? sortBy) };
}
