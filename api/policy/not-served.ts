import type { TUnsafe } from '@sinclair/typebox';
import { NotServed } from '../../domain/shapes/schema.ts';

/** For a shape that answers use too: there it is false, since generated clients refuse a null flag. */
export function FlagNotServed(reason: string): TUnsafe<never> {
  return { ...NotServed(reason), default: false };
}
