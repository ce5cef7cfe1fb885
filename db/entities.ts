import type { AccessScope } from '../domain/access/caller.ts';
import type { Draft, Entity } from '../domain/entities/entity.ts';
import type { JourneyLine } from '../domain/journeys/journey.ts';
import { visible } from './access-scope.ts';
import { batchReads } from './batch-reads.ts';
import { qualified, sql, withJson, type Db, type WithJson } from './database.ts';
import { prepared } from './prepared.ts';
import { indexEntities } from './search-index.ts';
import type { Query } from './types/query.ts';
import type { NewRow } from './types/rows.ts';

const json = ['properties', 'policies', 'accessLayers', 'dataGroups'] as const;

/** What can differ from one version to the next. */
const versioned = ['version', 'role', 'risk', 'properties', 'policies', 'accessLayers'] as const;
const constant = ['e.id', 'e.type', 'e.alternateId', 'e.createdAt', 'e.createdBy', 'e.offboardedAt'] as const;

function entities(db: Db, scope: AccessScope): Query<'entities as e'> {
  return db('entities as e').where(visible('e', scope));
}

function versionOf({
  version,
  role,
  risk,
  properties,
  policies,
  accessLayers,
}: Entity): Pick<NewRow<'entityVersions'>, (typeof versioned)[number]> {
  return withJson({ version, role, risk, properties, policies, accessLayers }, json);
}

/** Writes the entity's row and its version in one statement. */
async function writeWithVersion(
  db: Db,
  writeRow: PromiseLike<unknown>,
  entity: Entity,
  now: string,
): Promise<void> {
  // The last version may come from a process whose clock is ahead of this one's.
  const verifiedAt = db.raw(
    `greatest(?, (select verified_at + interval '1 ms' from entity_versions where entity_id = ? and version = ?))`,
    [now, entity.id, entity.version - 1],
  );
  await db
    .with('entity', writeRow)
    .into('entityVersions')
    .insert({ ...versionOf(entity), entityId: entity.id, verifiedAt });
}

export async function insertEntity(db: Db, tenantId: string, entity: Entity): Promise<void> {
  await writeWithVersion(
    db,
    db('entities').insert(withJson({ ...entity, tenantId }, json)),
    entity,
    entity.createdAt,
  );
  await indexEntities(db, [{ ...entity, tenantId }]);
}

/** What `insertEntity` does, for a page of new entities at once. */
export async function insertEntities(db: Db, tenantId: string, entities: readonly Entity[]): Promise<void> {
  await sql(
    db,
    `with made as (
       insert into entities (id, tenant_id, type, alternate_id, version, role, properties, policies, access_layers,
                             created_at, created_by)
       select id, :tenantId, type, "alternateId", version, role, properties, policies, "accessLayers", "createdAt", "createdBy"
       from jsonb_to_recordset(:rows) as (
         id uuid, type text, "alternateId" text, version integer, role text, properties jsonb, policies jsonb,
         "accessLayers" jsonb, "createdAt" timestamptz, "createdBy" uuid)
       returning *
     )
     insert into entity_versions (entity_id, version, role, properties, policies, access_layers, verified_at)
     select id, version, role, properties, policies, access_layers, created_at from made`,
    { tenantId, rows: JSON.stringify(entities) },
  );
  await indexEntities(
    db,
    entities.map((entity) => ({ ...entity, tenantId })),
  );
}

export async function saveEntityVersion(
  db: Db,
  tenantId: string,
  entity: Entity,
  now: string,
): Promise<void> {
  await writeWithVersion(db, db('entities').where({ id: entity.id }).update(versionOf(entity)), entity, now);
  await indexEntities(db, [{ ...entity, tenantId }]);
}

export async function findEntity(
  db: Db,
  scope: AccessScope,
  id: string,
  lock = false,
): Promise<Entity | undefined> {
  const query = entities(db, scope).where('e.id', id);
  return (lock ? query.forNoKeyUpdate() : query).first(...constant, ...versioned);
}

/** Those of these entities that the caller may see, in the order given. */
export async function findEntities(db: Db, scope: AccessScope, ids: readonly string[]): Promise<Entity[]> {
  const found = await entities(db, scope)
    .whereRaw('e.id = any(:ids)', { ids: [...ids] })
    .select(...constant, ...versioned);
  const byId = new Map(found.map((entity) => [entity.id, entity]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

const sharedRead = batchReads<(Entity & { journeys: JourneyLine[] })[], string>();

/** The commonest read, so it is one query, which requests share. Its journeys are those that the caller may see. */
export async function findEntityWithJourneys(
  db: Db,
  scope: AccessScope,
  id: string,
): Promise<(Entity & { journeys: JourneyLine[] }) | undefined> {
  const found = await sharedRead(db, JSON.stringify([scope.tenantId, scope.layers]), id, (ids) => {
    const journeys = db('journeys as j')
      .where('j.entityId', db.ref('e.id'))
      .where(visible('j', scope))
      .select(
        db.raw<{ lines: JourneyLine[] }>(
          `coalesce(json_agg(json_build_object('id', j.id, 'type', j.type, 'status', j.status) order by j.started_at, j.id), '[]')`,
        ),
      );
    return prepared(entities(db, scope))
      .whereRaw('e.id = any(?)', [ids])
      .select(...constant, ...versioned, journeys.as('journeys'));
  });
  const wanted = id.toLowerCase();
  return found.find((entity) => entity.id === wanted);
}

/** Today's layers decide who may read an old version. */
export async function findEntityVersion(
  db: Db,
  scope: AccessScope,
  id: string,
  version: number,
): Promise<Entity | undefined> {
  return entities(db, scope)
    .join('entityVersions as v', 'v.entityId', 'e.id')
    .where({ 'e.id': id, 'v.version': version })
    .first(...constant, ...qualified('v', versioned));
}

/** A journey's draft is seen only by those who may see the journey. A draft's own layers are a proposal. */
function visibleDrafts(db: Db, scope: AccessScope): Query<'entities as e' | 'entityDrafts as d'> {
  const query = entities(db, scope).join('entityDrafts as d', 'd.entityId', 'e.id');
  if (scope.layers === null) return query;
  const journey = db('journeys as j').where('j.id', db.ref('d.journeyId')).where(visible('j', scope));
  return query.where((either) => void either.whereNull('d.journeyId').orWhereExists(journey));
}

function drafts(
  db: Db,
  scope: AccessScope,
  entityId: string,
): Query<'entities as e' | 'entityDrafts as d', Draft> {
  return visibleDrafts(db, scope).where('e.id', entityId).select('d.*', 'e.type');
}

export async function findDraft(
  db: Db,
  scope: AccessScope,
  entityId: string,
  id: string,
  lock = false,
): Promise<Draft | undefined> {
  const query = drafts(db, scope, entityId).where('d.id', id);
  return (lock ? query.forNoKeyUpdate('d') : query).first();
}

export async function listDrafts(db: Db, scope: AccessScope, entityId: string): Promise<Draft[]> {
  return drafts(db, scope, entityId).orderBy(['d.createdAt', 'd.id']);
}

/** An empty list of entities stands for all of them. */
export async function searchDrafts(
  db: Db,
  scope: AccessScope,
  { journeyId, entityIds }: { journeyId?: string; entityIds: string[] },
  limit: number,
): Promise<Draft[]> {
  const query = visibleDrafts(db, scope);
  if (journeyId !== undefined) void query.where('d.journeyId', journeyId);
  if (entityIds.length > 0) void query.whereRaw('e.id = any(?)', [entityIds]);
  return query.orderBy(['d.createdAt', 'd.id']).limit(limit).select('d.*', 'e.type');
}

function draftRow(draft: Draft): WithJson<Omit<Draft, 'type'>, (typeof json)[number]> {
  const { type: _kept, ...row } = draft;
  return withJson(row, json);
}

export async function insertDraft(db: Db, draft: Draft): Promise<void> {
  await db('entityDrafts').insert(draftRow(draft));
}

export async function updateDraft(db: Db, draft: Draft): Promise<void> {
  await db('entityDrafts').where({ id: draft.id }).update(draftRow(draft));
}

export async function setOffboarded(db: Db, id: string, offboardedAt: string | null): Promise<void> {
  await db('entities').where({ id }).update({ offboardedAt });
}

export async function findEntityIdOfDraft(
  db: Db,
  scope: AccessScope,
  draftId: string,
): Promise<string | undefined> {
  const query = visibleDrafts(db, scope).where('d.id', draftId);
  return (await query.first('e.id'))?.id;
}

export async function findIdsByAlternateId(
  db: Db,
  scope: AccessScope,
  alternateId: string,
): Promise<string[]> {
  return (await entities(db, scope).where({ alternateId }).limit(2).select('e.id')).map(({ id }) => id);
}
