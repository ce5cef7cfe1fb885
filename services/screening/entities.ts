import { findEntities } from '../../db/entities.ts';
import { findScreeningEntities, saveScreeningEntities } from '../../db/screening/entities.ts';
import { findMonitors, type Monitor } from '../../db/screening/monitors.ts';
import { defaultLayers } from '../../domain/access/layers.ts';
import { groupBy, repeated } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { fault, notFound, refuseFaults } from '../../domain/refusal.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import { checkSubject, SearchCriteria, type Alias, type Subject } from '../../domain/screening/criteria.ts';
import { criteriaHashOf } from '../../domain/screening/match.ts';
import { concealSubject, subjectOfEntity, withNamesOf } from '../../domain/screening/subject-of-entity.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';

export interface Party extends Subject {
  legalEntityId?: string;
}

/** An id that is no record's may be another system's. A caller with access layers cannot tell, so may not use one. */
async function recordsOf(ctx: Context, parties: readonly Party[]): Promise<Map<string, Entity>> {
  const ids = parties.flatMap(({ legalEntityId }) => legalEntityId ?? []);
  const records = new Map((await findEntities(ctx.db, ctx.caller, ids)).map((entity) => [entity.id, entity]));
  const unseen = ids.find((id) => !records.has(id));
  if (unseen && ctx.caller.layers !== null) throw notFound(`Entity ${unseen}`);
  return records;
}

/** Makes these the criteria by which each party is monitored. Gives them by legal entity. */
export async function enrol(
  change: Change,
  parties: readonly Party[],
): Promise<Map<string, ScreeningEntity & { changed: boolean }>> {
  const [twice] = repeated(parties.flatMap(({ legalEntityId }) => legalEntityId ?? []));
  refuseFaults([
    ...parties.flatMap((party, index) => checkSubject(party, `entities[${index}].`)),
    ...(twice
      ? [
          fault(
            'entities',
            'DUPLICATE',
            `has the legal entity ${twice} twice. Give its other names as entityAliases.`,
          ),
        ]
      : []),
  ]);
  const records = await recordsOf(change, parties);
  const entities = parties.flatMap(({ legalEntityId, criteria, aliases }) => {
    if (!legalEntityId) return [];
    const [record, subject] = [records.get(legalEntityId), { criteria, aliases }];
    const watched = record ? withNamesOf(subjectOfEntity(record), subject) : subject;
    return { ...watched, legalEntityId, entityId: record?.id ?? null, criteriaHash: criteriaHashOf(subject) };
  });
  const saved = await saveScreeningEntities(change.db, change.caller.tenantId, entities, defaultLayers);
  return new Map(saved.map((each) => [each.legalEntityId, each]));
}

export type Monitored = ScreeningEntity & { monitors: Monitor[] };

export async function getScreeningEntities(ctx: Context, ids: readonly string[]): Promise<Monitored[]> {
  const hidden = await hiddenFields(ctx);
  const entities = await findScreeningEntities(ctx.db, ctx.caller, ids);
  const monitors = groupBy(
    await findMonitors(
      ctx.db,
      entities.map(({ id }) => id),
    ),
    ({ screeningEntityId }) => screeningEntityId,
  );
  return entities.map((each) => ({ ...concealSubject(hidden, each), monitors: monitors.get(each.id) ?? [] }));
}

export async function getScreeningEntity(ctx: Context, id: string): Promise<Monitored> {
  const [entity] = await getScreeningEntities(ctx, [id]);
  if (!entity) throw notFound(`Screening entity ${id}`);
  return entity;
}

export async function saveCriteria(ctx: Context, parties: readonly Party[]): Promise<string[]> {
  return transact(ctx, async (change) => {
    const ids = parties.map(({ legalEntityId = '' }) => legalEntityId);
    const screened = (await findScreeningEntities(change.db, change.caller, ids)).map(
      ({ legalEntityId }) => legalEntityId,
    );
    const known = new Set([
      ...screened,
      ...(await findEntities(change.db, change.caller, ids)).map(({ id }) => id),
    ]);
    const unknown = ids.find((id) => !known.has(id));
    if (unknown) throw notFound(`Entity ${unknown}`);
    const saved = await enrol(change, parties);
    for (const { id, entityId, changed } of saved.values()) {
      change.record({
        type: 'screening:entitysaved',
        resourceType: 'ScreeningEntity',
        resourceId: id,
        entityId: entityId ?? undefined,
      });
      if (changed) wakeOngoing(change);
    }
    return ids.map((id) => saved.get(id)?.id ?? '');
  });
}

export async function changeCriteria(
  ctx: Context,
  id: string,
  criteria: SearchCriteria,
  aliases?: Alias[],
): Promise<void> {
  const [known] = await findScreeningEntities(ctx.db, ctx.caller, [id]);
  if (!known) throw notFound(`Screening entity ${id}`);
  await saveCriteria(ctx, [
    { legalEntityId: known.legalEntityId, criteria, aliases: aliases ?? known.aliases },
  ]);
}

/** Monitors an entity by its verified record, and screens it again if that changes the criteria. */
export async function monitorRecord(change: Change, record: Entity): Promise<void> {
  const subject = subjectOfEntity(record);
  if (checkSubject(subject).length > 0) return;
  const [saved] = await saveScreeningEntities(
    change.db,
    change.caller.tenantId,
    [{ ...subject, legalEntityId: record.id, entityId: record.id, criteriaHash: criteriaHashOf(subject) }],
    defaultLayers,
  );
  if (saved?.changed) wakeOngoing(change);
}

/** When a verified record changes who its entity is, whoever monitors the entity screens it again. */
export async function rescreenIfCriteriaChanged(
  change: Change,
  before: Entity,
  after: Entity,
): Promise<void> {
  if (criteriaHashOf(subjectOfEntity(after)) === criteriaHashOf(subjectOfEntity(before))) return;
  const [known] = await findScreeningEntities(change.db, { ...change.caller, layers: null }, [after.id]);
  if (known) await monitorRecord(change, after);
}
