import { randomUUID } from 'node:crypto';
import { insertJourney } from '../../db/journeys.ts';
import { putWakeup, type Wakeup } from '../../db/wakeups.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { factsOf } from '../../domain/conditions/facts.ts';
import { activePolicies } from '../../domain/configuration/catalog.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { advance } from '../../domain/journeys/advance.ts';
import { eventsBetween, journeyEvent } from '../../domain/journeys/events.ts';
import { newSteps, type Journey } from '../../domain/journeys/journey.ts';
import { planOf } from '../../domain/journeys/plan.ts';
import { invalid } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/catalog.ts';
import { headsOf } from '../configuration/read.ts';
import type { Change, LiveContext } from '../context.ts';
import { requireLayers } from '../entities/create-entity.ts';
import { openDraft } from '../entities/drafts.ts';
import { surroundingsOf } from '../entities/judgement.ts';
import { getEntity } from '../entities/read.ts';
import { resolveJurisdictions } from '../policy/jurisdictions.ts';
import { deliverNow } from '../temporal/outbox.ts';
import { transact } from '../transact.ts';
import { factsOfDraft, wakeupFor } from './move.ts';
import { schemasFor, type SchemaVersion } from './read.ts';

export interface LaunchRequest {
  entityId: string;
  accessLayers?: Partial<AccessLayers>;
  jurisdictions?: string[];
}

export interface Launch {
  launchId: string;
  journeys: { journeyId: string; schemaVersionNumber: number }[];
}

async function startJourney(
  change: Change,
  entity: Entity,
  schema: SchemaVersion,
  request: LaunchRequest,
  launchId: string,
): Promise<Journey> {
  const id = randomUUID();
  const jurisdictions = request.jurisdictions ?? [];
  const draft = await openDraft(change, entity, { id, jurisdictions });
  const plan = planOf(schema.content);
  const fresh: Journey = {
    id,
    entityId: entity.id,
    draftId: draft.id,
    schemaVersionId: schema.id,
    type: schema.content.type,
    status: 'In Progress',
    revision: 0,
    accessLayers: completeLayers(request.accessLayers, entity.accessLayers),
    jurisdictions,
    startedAt: change.now,
    endedAt: null,
    updatedBy: change.caller.actor.id,
    cancellation: null,
    steps: newSteps(plan, randomUUID),
  };
  const journey = advance(plan, fresh, await factsOfDraft(change, draft), change.now);
  await insertJourney(change.db, change.caller.tenantId, launchId, journey);
  const details = { type: journey.type, schemaVersionId: schema.id };
  [journeyEvent('instancestarted', journey, { details }), ...eventsBetween(plan, fresh, journey)].forEach(
    change.record,
  );
  return journey;
}

/** Commits the journeys with their drafts and wake-up rows, and only then tells Temporal, which may be down. */
async function launch(
  ctx: LiveContext,
  request: LaunchRequest,
  choose: (change: Change, entity: Entity) => Promise<SchemaVersion[]>,
): Promise<Launch> {
  const wakeups: Wakeup[] = [];
  const result = await transact(ctx, async (change) => {
    const entity = await getEntity(change, request.entityId);
    const { geographic = [], businessRelated = [] } = request.accessLayers ?? {};
    requireLayers(change.caller, { geographic, businessRelated });
    const named = (request.jurisdictions ?? []).map((jurisdiction) => ({ jurisdiction }));
    if (named.length > 0)
      await resolveJurisdictions(change, activePolicies(await loadCatalog(change)), named);

    const launched: Launch = { launchId: randomUUID(), journeys: [] };
    for (const schema of await choose(change, entity)) {
      const journey = await startJourney(change, entity, schema, request, launched.launchId);
      const wakeup = wakeupFor(change.caller.tenantId, { journey, schema });
      await putWakeup(change.db, wakeup);
      wakeups.push(wakeup);
      launched.journeys.push({ journeyId: journey.id, schemaVersionNumber: schema.number });
    }
    return launched;
  });
  await deliverNow(ctx, wakeups);
  return result;
}

export async function launchSchema(
  ctx: LiveContext,
  request: LaunchRequest & { schemaId: string; versionNumber?: number },
): Promise<Launch['journeys'][number]> {
  const { schemaId, versionNumber } = request;
  const { journeys } = await launch(ctx, request, async (change) => {
    const schema = (await loadCatalog(change)).journeySchema.get(schemaId);
    if (!schema) {
      await headsOf(change, 'journeySchema', schemaId);
      throw invalid(
        'journeySchemaId',
        'NO_ACTIVE_VERSION',
        'the journey schema has no active version.',
        schemaId,
      );
    }
    // Generated clients send 0 for a number that was not set.
    if (versionNumber && versionNumber !== schema.number) {
      const cause = `version ${versionNumber} is not the active one, which is ${schema.number}.`;
      throw invalid('journeySchemaVersionNumber', 'NOT_ACTIVE', cause, versionNumber);
    }
    return [schema];
  });
  return journeys[0] as Launch['journeys'][number];
}

/** Launches every active schema of the type whose conditions hold for the entity. */
export async function launchType(
  ctx: LiveContext,
  request: LaunchRequest & { type: string },
): Promise<Launch> {
  const { type } = request;
  return launch(ctx, request, async (change, { id, version, type: entityType, properties }) => {
    const { sources } = await surroundingsOf(change, {
      entityId: id,
      baseVersion: version,
      journeyId: null,
      properties,
    });
    const schemas = await schemasFor(change, factsOf(entityType, properties, sources), type);
    if (schemas.length > 0) return schemas;
    const types = [...(await loadCatalog(change)).journeySchema.values()].map(({ content }) => content.type);
    const cause = types.includes(type)
      ? `no journey schema of the type ${quote(type)} has conditions that hold for this entity.`
      : `no active journey schema has the type ${quote(type)}.${didYouMean(type, types)}`;
    throw invalid('journeyType', 'NO_JOURNEY_SCHEMA', cause, type);
  });
}
