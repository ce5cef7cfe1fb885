import pg from 'pg';
import { sql, type Db } from '../database.ts';
import { listTables, OUR_SCHEMA, type Sequence } from './catalogue.ts';

/**
 * Empties the tables, and runs `load` without their triggers and foreign keys, so that rows may come in any order.
 * Putting a key back checks it. An owner may do all this, where `session_replication_role` takes a superuser.
 */
export async function loadWithoutConstraints(transaction: Db, load: () => Promise<void>): Promise<void> {
  const guards = await sql<{ lift: string; restore: string }>(
    transaction,
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as lift,
            format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as restore
     from pg_constraint where contype = 'f' and conparentid = 0 and connamespace = ${OUR_SCHEMA}
     union all
     select format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
            format('alter table %s enable %s trigger %I', tgrelid::regclass, case tgenabled when 'A' then 'always' end, tgname)
     from pg_trigger join pg_class c on c.oid = tgrelid
     where not tgisinternal and tgenabled in ('O', 'A') and relnamespace = ${OUR_SCHEMA}`,
  );
  const names = (await listTables(transaction)).map(({ name }) => pg.escapeIdentifier(name));
  await transaction.raw(guards.map(({ lift }) => lift).join(';'));
  // A migration may have put rows in.
  await transaction.raw(`truncate ${names.join(', ')}`);
  await load();
  await transaction.raw(guards.map(({ restore }) => restore).join(';'));
  await transaction.raw(`analyze ${names.join(', ')}`);
}

/** One that the migrations do not make is passed over. */
export async function setSequence(db: Db, { name, lastValue }: Sequence): Promise<void> {
  await sql(db, 'select setval(to_regclass(quote_ident(:name)), cast(:lastValue as bigint))', {
    name,
    lastValue,
  });
}
