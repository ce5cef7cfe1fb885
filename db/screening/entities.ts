import type { AccessScope } from '../../domain/access/caller.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import { visibleParty } from './access.ts';

/** Gives them as they are stored. Where the criteria have changed, every monitor of the entity becomes stale. */
export async function saveScreeningEntities(
  db: Db,
  tenantId: string,
  entities: readonly Omit<ScreeningEntity, 'id'>[],
  layers: AccessLayers,
): Promise<(ScreeningEntity & { changed: boolean })[]> {
  const saved = await sql<Row<'screeningEntities'> & { changed: boolean }>(
    db,
    `with before as (
       select id, criteria_hash from screening_entities where tenant_id = :tenantId and legal_entity_id = any(:ids)),
     saved as (
       insert into screening_entities (id, tenant_id, legal_entity_id, entity_id, criteria, aliases, criteria_hash, access_layers)
       select gen_random_uuid(), :tenantId, given.*, :layers
       from jsonb_to_recordset(:entities) as given ("legalEntityId" uuid, "entityId" uuid, criteria jsonb, aliases jsonb, "criteriaHash" text)
       order by "legalEntityId"
       on conflict (tenant_id, legal_entity_id) do update
       set criteria = excluded.criteria, aliases = excluded.aliases, criteria_hash = excluded.criteria_hash
       returning *)
     select saved.*, coalesce(before.criteria_hash <> saved.criteria_hash, false) as changed from saved left join before using (id)`,
    {
      tenantId,
      layers: JSON.stringify(layers),
      entities: JSON.stringify(entities),
      ids: entities.map(({ legalEntityId }) => legalEntityId),
    },
  );
  const changed = saved.flatMap((each) => (each.changed ? each.id : []));
  if (changed.length > 0)
    await sql(
      db,
      'update screening_monitors set stale = true, version = version + 1 where screening_entity_id = any(:changed)',
      { changed },
    );
  return saved;
}

/** By their own ids, or by those of their legal entities. */
export async function findScreeningEntities(
  db: Db,
  scope: AccessScope,
  ids: readonly string[],
): Promise<ScreeningEntity[]> {
  const query = db('screeningEntities as s')
    .where('s.tenantId', scope.tenantId)
    .whereRaw('(s.id = any(:ids) or s.legal_entity_id = any(:ids))', { ids: [...ids] });
  if (scope.layers !== null) void query.where(visibleParty(db, 's.entityId', 's', scope));
  return query.select('s.*');
}

export async function setReleased(
  db: Db,
  tenantId: string,
  entityIds: readonly string[],
  released: boolean,
): Promise<void> {
  await db('screeningEntities')
    .where({ tenantId, released: !released })
    .whereIn('legalEntityId', entityIds)
    .update({ released });
}

/** For each of these entities, the clients that its screening results matter to: itself, and those below it, also by the ties of open journeys. */
export async function findClientsAffected(
  db: Db,
  tenantId: string,
  entityIds: readonly string[],
): Promise<{ entityId: string; clientId: string }[]> {
  return sql<{ entityId: string; clientId: Row<'entities'>['id'] }>(
    db,
    `with recursive below (entity_id, id) as (
       select id, id from unnest(:entityIds::uuid[]) as id
       union select entity_id, a.target_id from below, lateral (
         select target_id from associations where source_id = below.id
         union all
         select c.target_id from association_changes c join journeys j on j.id = c.journey_id
         where c.source_id = below.id and c.tie is not null and j.status in ('In Progress', 'Paused') offset 0) a)
     select below.entity_id, e.id as client_id
     from below join entities e on e.id = below.id
     left join screening_entities s on s.tenant_id = :tenantId and s.legal_entity_id = e.id
     where s.released is not true
       and (e.offboarded_at is null
            or exists (select from journeys where entity_id = e.id and started_at > e.offboarded_at and status in ('In Progress', 'Paused')))
       and (exists (select from journeys where entity_id = e.id)
            or e.role is distinct from 'Related Party'
               and (s.id is not null or not exists (select from associations where source_id = e.id)))`,
    { tenantId, entityIds },
  );
}
