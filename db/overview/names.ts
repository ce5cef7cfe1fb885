import type { Knex } from 'knex';
import { nameDatakeys } from '../../domain/entities/name.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { Db } from '../database.ts';

/** As `nameParts`: those properties of a record that make its name. */
export function nameParts(db: Db, table: string): Knex.Raw<{ nameParts: Properties }> {
  return db.raw(
    `(select coalesce(jsonb_object_agg(key, ?? -> key), '{}') from unnest(?::text[]) key) as name_parts`,
    [`${table}.properties`, [...nameDatakeys]],
  );
}
