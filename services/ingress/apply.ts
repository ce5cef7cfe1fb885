import { lockAssociations } from '../../db/associations.ts';
import { findEntities, findIdsByAlternateId } from '../../db/entities.ts';
import { lockEntities } from '../../db/imports.ts';
import { unique } from '../../domain/collections.ts';
import { compileConditions } from '../../domain/conditions/compile.ts';
import { changedFieldsOf } from '../../domain/entities/changed-fields.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { DataImport, EntityItem, IngressEvent, ItemResult, Work } from '../../domain/ingress/event.ts';
import { hasEnded, stepFinder } from '../../domain/journeys/journey.ts';
import type { TieItem } from '../../domain/ownership/association.ts';
import { withRefusalLocation, invalid, isRefusal, notFound } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { quote } from '../../domain/wording.ts';
import { receiveApplication } from '../applications/index.ts';
import type { Change } from '../context.ts';
import { addEntity, factsOfEntity, findByAlternateId, getEntity, verifyValues } from '../entities/index.ts';
import { applyCommand, journeysOfEntity, lockJourney, schemasFor, startJourneys } from '../journeys/index.ts';
import { putAssociations } from '../ownership/index.ts';
import { upsertVerifiedProduct } from '../products/index.ts';
import { screenAtOnce } from '../screening/index.ts';
import { transact } from '../transact.ts';

export interface Applied {
  entities: ItemResult[];
  notes: string[];
}

async function upsertEntity(
  change: Change,
  item: EntityItem,
  may: { create: boolean; update: boolean },
): Promise<{ entity: Entity; before?: Entity; action: ItemResult['action'] }> {
  const { type, alternateId } = item;
  const id = item.id ?? (alternateId ? await findByAlternateId(change, alternateId) : undefined);
  if (id === undefined) {
    if (!may.create)
      throw alternateId
        ? notFound(`An entity with the alternateId ${quote(alternateId)}`)
        : invalid('entityId', 'REQUIRED', 'is required, unless the payload has an alternateId.');
    if (!type) throw invalid('type', 'REQUIRED', 'is required to create an entity.');
    return {
      entity: await getEntity(change, await addEntity(change, { ...item, type })),
      action: 'Created',
    };
  }
  if (!may.update)
    throw invalid('alternateId', 'DUPLICATE', `belongs to the entity ${id}. Update it instead.`);
  const before = await getEntity(change, id, true);
  if (type && type !== before.type)
    throw invalid('type', 'WRONG_TYPE', `is ${before.type}, and cannot change.`, type);
  const entity = await verifyValues(change, before, item);
  return { entity, before, action: entity.version === before.version ? 'Unchanged' : 'Updated' };
}

/** Launches each schema whose external conditions hold, and its own too. One with none is never launched this way. */
async function trigger(
  change: Change,
  event: IngressEvent,
  entity: Entity,
  before: Entity | undefined,
  notes: string[],
): Promise<string[]> {
  const { properties, sources } = await factsOfEntity(change, entity);
  const eventIngress = defined({
    eventType: event.eventType,
    eventSubtype: event.eventSubtype ?? undefined,
    source: event.source ?? undefined,
  });
  const facts = {
    properties,
    sources: {
      ...sources,
      eventIngress,
      changedFields: changedFieldsOf(before?.properties ?? {}, entity.properties),
    },
  };
  const launched: string[] = [];
  for (const schema of await schemasFor(change, facts)) {
    const { externalConditions, name } = schema.content;
    if (!externalConditions?.length || !compileConditions(externalConditions)(facts)) continue;
    try {
      const { journeys } = await transact(change, () => startJourneys(change, entity, [schema], {}));
      launched.push(...journeys.map(({ journeyId }) => journeyId));
    } catch (error) {
      if (!isRefusal(error, 'invalid')) throw error;
      notes.push(`${quote(name)} was not launched: ${error.message}`);
    }
  }
  return launched;
}

/** The one blocking task in progress that fits. Its journey and draft are locked, which must come before any entity is. */
async function findBlocking(
  change: Change,
  entityId: string | null,
  wanted: NonNullable<DataImport['blockingTask']>,
): Promise<{ entityId: string; journeyId: string; taskId: string }> {
  const ofEntity = entityId
    ? (await journeysOfEntity(change, entityId)).flatMap(({ journey }) =>
        hasEnded(journey) ? [] : journey.id,
      )
    : [];
  const found = [];
  for (const journeyId of wanted.journeyId ? [wanted.journeyId] : ofEntity.sort()) {
    const { plan, journey } = await lockJourney(change, journeyId);
    const stepOf = stepFinder(journey.steps);
    for (const task of plan.tasks) {
      const [{ taskType, name }, { id, status }] = [task.definition, stepOf(task)];
      const fits =
        (wanted.taskId ?? id) === id &&
        (wanted.name ?? name) === name &&
        (entityId ?? journey.entityId) === journey.entityId;
      if (fits && taskType === 'BlockingTask' && status === 'In Progress')
        found.push({ entityId: journey.entityId, journeyId, taskId: id });
    }
  }
  const [only, another] = found;
  if (only && !another) return only;
  throw invalid(
    'blockingTask',
    'NOT_BLOCKED',
    `fits ${found.length} blocking tasks in progress, and must fit one. Name it by entityId, journeyId, taskId or name.`,
  );
}

/** By id, whatever their order in the event, so that no other change can deadlock with this one. */
async function lockNamedEntities(change: Change, items: readonly EntityItem[]): Promise<void> {
  if (items.length < 2) return;
  const ids: string[] = [];
  for (const { id, alternateId } of items) {
    if (id) ids.push(id);
    else if (alternateId) ids.push(...(await findIdsByAlternateId(change.db, change.caller, alternateId)));
  }
  await lockEntities(
    change.db,
    (await findEntities(change.db, change.caller, ids)).map(({ id }) => id),
  );
}

async function importData(change: Change, event: IngressEvent, work: DataImport): Promise<ItemResult[]> {
  const blocking = work.blockingTask && (await findBlocking(change, event.entityId, work.blockingTask));
  if (work.associations.length > 0) await lockAssociations(change.db, change.caller.tenantId);
  await lockNamedEntities(change, work.entities);
  const made: ItemResult[] = [];
  for (const [index, item] of work.entities.entries()) {
    const { entity, action } = await withRefusalLocation(
      `entities[${index}]`,
      upsertEntity(change, item, { create: true, update: true }),
    );
    made.push({ entityId: entity.id, action, ref: item.ref });
  }
  await screenAtOnce(
    change,
    made.flatMap(({ entityId, action }) => (action === 'Created' ? entityId : [])),
  );
  const idOf = async (name: string): Promise<string> => {
    const id =
      made.find(({ ref }) => ref === name)?.entityId ??
      (await findByAlternateId(change, name)) ??
      name.toLowerCase();
    if (!isGuid(id)) throw notFound(`An entity with the ref or alternateId ${quote(name)}`);
    return (await getEntity(change, id)).id;
  };
  const ties: TieItem[] = [];
  for (const each of work.associations)
    ties.push({ ...each, sourceId: await idOf(each.sourceId), targetId: await idOf(each.targetId) });
  await putAssociations(change, ties);
  for (const [index, product] of work.products.entries())
    await withRefusalLocation(
      `products[${index}]`,
      upsertVerifiedProduct(change, { ...product, kind: 'product', entityId: await idOf(product.entityId) }),
    );
  if (!blocking) return made;

  const { journeyId, taskId, entityId } = blocking;
  const { outcome, values } = work.blockingTask ?? {};
  const written = work.entities.flatMap(({ properties }, index) =>
    made[index]?.entityId === entityId ? Object.keys(properties) : [],
  );
  const result = { outcome, values, written: unique(written) };
  await applyCommand(change, journeyId, 'completeTask', { taskId, result }, 'otherJob');
  return [...made, { entityId, journeyId, action: 'Released' }];
}

export async function applyWork(change: Change, event: IngressEvent, work: Work): Promise<Applied> {
  if (work.process === 'Application') {
    const { application, isNew } = await receiveApplication(change, work.submission);
    const { id: applicationId, entityId, journeyId } = application;
    return {
      entities: [{ applicationId, entityId, journeyId, action: isNew ? 'Created' : 'Unchanged' }],
      notes: [],
    };
  }
  if (work.process === 'DataImport') return { entities: await importData(change, event, work), notes: [] };
  const create = work.process === 'CreateEntity';
  const item = { ...work.entity, id: create ? undefined : (event.entityId ?? work.entity.id) };
  const { entity, before, action } = await upsertEntity(change, item, { create, update: !create });
  const notes: string[] = [];
  const journeyIds = await trigger(change, event, entity, before, notes);
  return {
    notes,
    entities: (journeyIds.length > 0 ? journeyIds : [undefined]).map((journeyId) => ({
      entityId: entity.id,
      journeyId,
      action,
    })),
  };
}
