import { randomUUID } from 'node:crypto';
import { insertEntity } from '../../db/entities.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { completeLayers, layersLacking, type AccessLayers } from '../../domain/access/layers.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { inScopeOnly } from '../../domain/entities/pins.ts';
import type { EntityType } from '../../domain/entities/properties.ts';
import { forbidden } from '../../domain/refusal.ts';
import { listOf } from '../../domain/wording.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { acceptSave, judgementOf, type SaveRequest } from './judgement.ts';

export interface NewEntity extends SaveRequest {
  type: EntityType;
  alternateId?: string;
  accessLayers?: Partial<AccessLayers>;
}

/** Nobody puts a record in a layer that they do not hold. */
export function requireLayers(caller: Caller, layers: AccessLayers): void {
  const lacking = layersLacking(caller.layers, layers);
  if (lacking.length > 0)
    throw forbidden(
      `This needs the access layer ${listOf(lacking)}. Name layers that you hold in accessLayers.`,
    );
}

/** The entity is verified at version 0. From then on it changes only by verifying a draft. */
export async function createEntity(ctx: Context, request: NewEntity): Promise<string> {
  const accessLayers = completeLayers(request.accessLayers);
  requireLayers(ctx.caller, accessLayers);
  return transact(ctx, async (change) => {
    const sent = guardSave(await hiddenFields(change), request.properties);
    const judgement = await judgementOf(change, request, { target: request.target });
    const { properties, policies } = await acceptSave(change, judgement, { ...request, properties: sent });
    const entity: Entity = {
      id: randomUUID(),
      type: request.type,
      version: 0,
      role: request.target ?? null,
      alternateId: request.alternateId ?? null,
      properties,
      policies: inScopeOnly(policies),
      accessLayers,
      createdAt: change.now,
      offboardedAt: null,
      risk: null,
      createdBy: change.caller.actor.id,
    };
    await insertEntity(change.db, change.caller.tenantId, entity);
    change.record({
      type: 'entitydata:created',
      resourceType: 'Entity',
      resourceId: entity.id,
      entityId: entity.id,
      details: { version: 0 },
      after: properties,
    });
    return entity.id;
  });
}
