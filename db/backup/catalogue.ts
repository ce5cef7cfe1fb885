import { sql, type Db } from '../database.ts';

export interface Table {
  name: string;
  columns: string[];
}

export interface Sequence {
  name: string;
  /** As text, since it may be past what a number holds. */
  lastValue: string;
}

export const OUR_SCHEMA = '(select oid from pg_namespace where nspname = current_schema())';

/** Every table that holds data, with the columns that are not computed. Migrating fills knex's own. */
export async function listTables(db: Db): Promise<Table[]> {
  return sql<Table>(
    db,
    `select relname as name,
       array(select attname::text from pg_attribute
             where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
     from pg_class c
     where relkind = 'r' and relnamespace = ${OUR_SCHEMA} and not starts_with(relname, 'knex_migrations')
     order by relname`,
  );
}

/** Those that have been drawn from. A sequence ignores snapshots, so it is at or past every row in one. */
export async function listSequences(db: Db): Promise<Sequence[]> {
  return sql<Sequence>(
    db,
    `select sequencename as name, last_value::text from pg_sequences
     where schemaname = current_schema() and last_value is not null and not starts_with(sequencename, 'knex_migrations')
     order by sequencename`,
  );
}

export async function isEmpty(db: Db): Promise<boolean> {
  const found = await sql(
    db,
    `select from pg_class where relnamespace = ${OUR_SCHEMA} and relkind in ('r', 'p', 'S') limit 1`,
  );
  return found.length === 0;
}
