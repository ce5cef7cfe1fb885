import type { AccessScope } from '../domain/access/caller.ts';
import { nameDatakeys } from '../domain/entities/name.ts';
import type { Properties } from '../domain/entities/properties.ts';
import {
  tieOf,
  type Association,
  type AssociationChange,
  type Tie,
} from '../domain/ownership/association.ts';
import { visible } from './access-scope.ts';
import { advisoryLock } from './advisory-lock.ts';
import { qualified, sql, type Db } from './database.ts';
import { journeys } from './journeys.ts';
import type { Row } from './types/rows.ts';

const columns =
  'a.id, a.source_id, a.target_id, a.type, a.ownership, a.ownership_max, a.control, a.indirect, a.properties, a.version, null as journey_id';

type VerifiedRow = Omit<Row<'associations'>, 'tenantId'> & { journeyId: null };

/** Puts the changes to one tenant's verified associations in order, so that no two together pass 100%. */
export async function lockAssociations(db: Db, tenantId: string): Promise<void> {
  await advisoryLock(db, 'associations', tenantId);
}

export async function findAssociation(
  db: Db,
  tenantId: string,
  id: string,
): Promise<Association | undefined> {
  return (
    await sql<VerifiedRow>(
      db,
      `select ${columns} from associations a where id = :id and tenant_id = :tenantId`,
      { id, tenantId },
    )
  )[0];
}

export async function findAssociationsBy(
  db: Db,
  end: 'source' | 'target',
  entityId: string,
): Promise<Association[]> {
  return sql<VerifiedRow>(
    db,
    `select ${columns} from associations a where ${end}_id = :entityId order by id`,
    {
      entityId,
    },
  );
}

/** The verified associations into these entities, into their sources, and so on upwards. */
export async function findAssociationsAbove(
  db: Db,
  entityIds: string[],
  limit: number,
): Promise<Association[]> {
  // "offset 0" keeps each step an index lookup: with stale statistics, a join would scan the table at every level.
  return sql<VerifiedRow>(
    db,
    `with recursive above (id) as (
       select unnest(cast(:entityIds as uuid[]))
       union
       select holder.source_id from above, lateral (select source_id from associations where target_id = above.id offset 0) holder
     )
     select ${columns} from above, lateral (select * from associations where target_id = above.id offset 0) a limit :limit`,
    { entityIds, limit },
  );
}

export async function saveAssociations(
  db: Db,
  tenantId: string,
  associations: readonly Omit<Association, 'journeyId'>[],
): Promise<void> {
  for (let from = 0; from < associations.length; from += 1_000) {
    const rows = associations
      .slice(from, from + 1_000)
      .map((each) => ({ ...tieOf(each), id: each.id, version: each.version, tenantId }));
    await db('associations').insert(rows).onConflict('id').merge();
  }
}

export async function deleteAssociation(db: Db, id: string): Promise<void> {
  await db('associations').where({ id }).delete();
}

const changeColumns = qualified('c', ['id', 'journeyId', 'base', 'tie']);

export async function findChanges(db: Db, journeyId: string): Promise<AssociationChange[]> {
  return db('associationChanges as c')
    .where({ journeyId })
    .orderBy('id')
    .select(...changeColumns);
}

/** An association that so far exists only in a journey, if the caller may see that journey. */
export async function findAddition(
  db: Db,
  scope: AccessScope,
  id: string,
): Promise<AssociationChange | undefined> {
  const query = journeys(db, scope)
    .join('associationChanges as c', 'c.journeyId', 'j.id')
    .where({ 'c.id': id, 'c.base': null });
  return query.first(...changeColumns);
}

export async function saveChange(
  db: Db,
  change: AssociationChange,
  { sourceId, targetId }: Tie,
): Promise<void> {
  await db('associationChanges')
    .insert({ ...change, sourceId, targetId })
    .onConflict(['journeyId', 'id'])
    .merge();
}

export async function deleteChange(db: Db, journeyId: string, id: string): Promise<void> {
  await db('associationChanges').where({ journeyId, id }).delete();
}

export interface Party extends Row<'entities', 'id' | 'type'> {
  /** The caller may not see it. */
  hidden: boolean;
}

export async function findParties(db: Db, scope: AccessScope, ids: string[]): Promise<Party[]> {
  const seen = db('entities as v').where('v.id', db.ref('e.id')).where(visible('v', scope));
  return db('entities as e')
    .where('e.tenantId', scope.tenantId)
    .whereRaw('e.id = any(?)', [ids])
    .select(
      'e.id',
      'e.type',
      scope.layers
        ? db.raw<{ hidden: boolean }>('not exists ? as hidden', [seen])
        : db.raw<{ hidden: boolean }>('false as hidden'),
    );
}

/** The properties that name these entities: those of their drafts in the journey, where they have one. */
export async function findNameParts(
  db: Db,
  scope: AccessScope,
  ids: string[],
  journeyId: string | null,
): Promise<{ id: string; nameParts: Properties }[]> {
  const properties = `coalesce((select d.properties from entity_drafts d where d.entity_id = e.id and d.journey_id = ? and d.status = 'InProgress' limit 1), e.properties)`;
  const nameParts = `(select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each(${properties}) where key = any(?::text[])) as name_parts`;
  return db('entities as e')
    .where(visible('e', scope))
    .whereRaw('e.id = any(?)', [ids])
    .select('e.id', db.raw<{ nameParts: Properties }>(nameParts, [journeyId, [...nameDatakeys]]));
}

/** The open drafts of a journey's related parties, in the order in which entities are locked. */
export async function findPartyDrafts(
  db: Db,
  journeyId: string,
): Promise<{ entityId: string; draftId: string }[]> {
  return db('entityDrafts')
    .where({ journeyId, asParty: true, status: 'InProgress' })
    .orderBy('entityId')
    .select('entityId', 'id as draftId');
}

/** The parties whose records have been verified again since the journey opened its drafts of them. */
export async function findReverifiedParties(db: Db, journeyId: string): Promise<string[]> {
  const rows = await db('entityDrafts as d')
    .join('entities as e', 'e.id', 'd.entityId')
    .where({ 'd.journeyId': journeyId, 'd.asParty': true, 'd.status': 'InProgress' })
    .whereRaw('e.version <> d.base_version')
    .select('e.id');
  return rows.map(({ id }) => id);
}

export async function findOverOwnedEntities(
  db: Db,
  targetIds: string[],
): Promise<{ targetId: string; total: number }[]> {
  return sql<Row<'associations', 'targetId'> & { total: number }>(
    db,
    `select target_id, cast(sum(cast(ownership as numeric)) as double precision) as total from associations
     where target_id = any(:targetIds) and not indirect group by target_id having sum(cast(ownership as numeric)) > 100`,
    { targetIds },
  );
}

export async function findProperties(
  db: Db,
  scope: AccessScope,
  ids: string[],
): Promise<{ id: string; properties: Properties }[]> {
  return db('entities as e')
    .where(visible('e', scope))
    .whereRaw('e.id = any(?)', [ids])
    .select('id', 'properties');
}
