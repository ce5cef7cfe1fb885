import { randomUUID } from 'node:crypto';
import { insertEntities, insertEntity } from '../../db/entities.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { inScopeOnly } from '../../domain/entities/pins.ts';
import type { EntityType } from '../../domain/entities/properties.ts';
import type { NewEvent } from '../../domain/events.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { acceptSave, judgementOf, type Judgement, type SaveRequest } from './judgement.ts';

export interface NewEntity extends SaveRequest {
  type: EntityType;
  alternateId?: string;
  accessLayers?: Partial<AccessLayers>;
}

/** The record that policy makes of a request, not yet stored. The caller checks layers and hidden fields. */
export async function acceptEntity(
  change: Change,
  judgement: Judgement,
  request: NewEntity,
): Promise<Entity> {
  const { properties, policies } = await acceptSave(change, judgement, request);
  return {
    id: randomUUID(),
    type: request.type,
    version: 0,
    role: request.target ?? null,
    alternateId: request.alternateId ?? null,
    properties,
    policies: inScopeOnly(policies),
    accessLayers: completeLayers(request.accessLayers),
    createdAt: change.now,
    offboardedAt: null,
    risk: null,
    createdBy: change.caller.actor.id,
  };
}

function createdEvent({ id, properties }: Entity): NewEvent {
  return {
    type: 'entitydata:created',
    resourceType: 'Entity',
    resourceId: id,
    entityId: id,
    details: { version: 0 },
    after: properties,
  };
}

/** Stores what `acceptEntity` returned. */
export async function storeEntity(change: Change, entity: Entity): Promise<void> {
  await insertEntity(change.db, change.caller.tenantId, entity);
  change.record(createdEvent(entity));
  await runHooks('onEntitiesAdded', change, [entity]);
}

/** The same for a page of entities. */
export async function storeEntities(change: Change, entities: readonly Entity[]): Promise<void> {
  await insertEntities(change.db, change.caller.tenantId, entities);
  for (const entity of entities) change.record(createdEvent(entity));
  await runHooks('onEntitiesAdded', change, entities);
}

/** The entity is verified at version 0. From then on it changes only by verifying a draft. */
export async function addEntity(change: Change, request: NewEntity): Promise<string> {
  requireLayers(change.caller, completeLayers(request.accessLayers));
  const properties = guardSave(await hiddenFields(change), request.properties);
  const judgement = await judgementOf(change, request, { target: request.target });
  const entity = await acceptEntity(change, judgement, { ...request, properties });
  await storeEntity(change, entity);
  return entity.id;
}

export function createEntity(ctx: Context, request: NewEntity): Promise<string> {
  return transact({ ...ctx, byKey: true }, (change) => addEntity(change, request));
}
