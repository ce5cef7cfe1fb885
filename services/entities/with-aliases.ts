import { randomUUID } from 'node:crypto';
import { concealProperties } from '../../domain/access/conceal.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { addingAliases, type OtherName } from '../../domain/screening/other-names.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';

/** A register's values for a record, with its other names added to the aliases that the record has. */
export async function withAliases(
  ctx: Context,
  values: Properties,
  names: readonly OtherName[] = [],
  record: Properties = {},
): Promise<Properties> {
  if (names.length === 0) return values;
  // Compared with what the caller sees, or the outcome would confirm a guess at a hidden name.
  const seen = concealProperties(await hiddenFields(ctx), record);
  return { ...values, ...addingAliases(seen, names, randomUUID) };
}
