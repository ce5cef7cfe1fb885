import { hash } from 'node:crypto';
import { searchEntryOf, type Searchable } from '../domain/search/terms.ts';
import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

/** Terms as they are stored: 64 bits each, of one tenant, so that another's clients never slow a search. */
export function keysOf(tenantId: string, terms: readonly string[]): string {
  const keys = terms.map((term) => hash('sha256', `${tenantId} ${term}`, 'buffer').readBigInt64BE());
  return `{${keys.join(',')}}`;
}

type Owned = Searchable & { tenantId: string };

/** The one way in which search data is written. Call it in the transaction that writes the entities. */
export async function indexEntities(db: Db, entities: readonly Owned[]): Promise<void> {
  const rows = entities.map((entity) => {
    const { id, tenantId, createdAt } = entity;
    const { terms, ...entry } = searchEntryOf(entity);
    return { ...entry, id, tenantId, createdAt, keys: keysOf(tenantId, terms) };
  });
  await sql(
    db,
    `insert into entity_search (entity_id, tenant_id, created_at, name, name_datakeys, name_parts, keys)
     select * from jsonb_to_recordset(:rows) as (
       id uuid, "tenantId" uuid, "createdAt" timestamptz, name text, "nameDatakeys" text[], "nameParts" jsonb,
       keys bigint[])
     on conflict (entity_id) do update set
       name = excluded.name, name_datakeys = excluded.name_datakeys, name_parts = excluded.name_parts,
       keys = excluded.keys`,
    { rows: JSON.stringify(rows) },
  );
}

const PAGE = 200;

/** Indexes the entities that have no search data, a page to a transaction, so that it can be interrupted. */
export async function indexMissing(db: Db): Promise<void> {
  let after: string | undefined = '00000000-0000-0000-0000-000000000000';
  while (after !== undefined) {
    const from: string = after;
    after = await db.transaction(async (trx): Promise<string | undefined> => {
      // Locked, so that a version that is verified meanwhile is not overwritten by the one read here.
      const entities = await sql<Row<'entities'>>(
        trx,
        `select * from entities e
         where id > :from and not exists (select from entity_search where entity_id = e.id and entity_id > :from)
         order by id limit ${PAGE} for share`,
        { from },
      );
      await indexEntities(trx, entities);
      return entities.at(-1)?.id;
    });
  }
}
