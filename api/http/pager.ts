import { Type } from '@sinclair/typebox';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import { Integer, Shape, Text, type Static } from '../../domain/shapes/schema.ts';

const SortOrder = Type.Unsafe<string | number>({
  type: ['string', 'integer'],
  maxLength: limits.name,
  description: '`Ascending` or 0, `Descending` or 1.',
});

export const Pager = Shape(
  {},
  { size: Integer(0, limits.page), from: Integer(0), sortBy: Text(limits.datakey), sortOrder: SortOrder },
);

export function readPager(
  { size, from = 0, sortBy, sortOrder = '' }: Static<typeof Pager> = {},
  usualSize = 100,
): { size: number; from: number; sortBy?: string; descending: boolean } {
  const order = String(sortOrder);
  const descending = /^(1|desc|descending)$/i.test(order);
  if (!descending && !/^(|0|asc|ascending)$/i.test(order))
    throw invalid(
      'pager.sortOrder',
      'INVALID_VALUE',
      'must be "Ascending" or 0, or "Descending" or 1.',
      sortOrder,
    );
  return { size: size || usualSize, from, sortBy: sortBy || undefined, descending };
}
