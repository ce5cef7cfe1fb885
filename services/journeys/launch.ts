import { randomUUID } from 'node:crypto';
import { insertJourney } from '../../db/journeys.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { unique } from '../../domain/collections.ts';
import { activePolicies } from '../../domain/configuration/catalog.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { journeyEvent } from '../../domain/journeys/events.ts';
import { newSteps, type Journey, type JourneyHead } from '../../domain/journeys/journey.ts';
import { blockingControls } from '../../domain/journeys/launch-control.ts';
import { onboardsClient } from '../../domain/journeys/life-cycle.ts';
import { planOf } from '../../domain/journeys/plan.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { fault, invalid, refuseFaults } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { headsOf, listActive, loadCatalog } from '../configuration/index.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { factsOfEntity, getDraft, getEntity, openDraft } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { resolveJurisdictions } from '../policy/index.ts';
import { transact } from '../transact.ts';
import { autoCompleteTasks } from './auto-complete.ts';
import { findLaunchLimits } from './launchable.ts';
import { storeJourney, wakeupFor } from './move.ts';
import { schemasFor } from './read.ts';

interface LaunchOptions {
  accessLayers?: Partial<AccessLayers>;
  jurisdictions?: string[];
  /** Refuses if the client has an open journey of the same type, even where the type allows several. */
  unlessOpen?: boolean;
  /** The values that launch controls judge, for a client whose record has none yet. */
  proposed?: Properties;
  /** Fills the journey's drafts before it first moves. */
  prepare?: (journey: JourneyHead) => Promise<void>;
}

export interface LaunchRequest extends LaunchOptions {
  entityId: string;
}

export interface Launch {
  launchId: string;
  journeys: { journeyId: string; schemaVersionNumber: number }[];
}

async function startJourney(
  change: Change,
  entity: Entity,
  schema: SchemaVersion,
  request: LaunchOptions,
  launchId: string,
): Promise<Journey> {
  const id = randomUUID();
  const jurisdictions = request.jurisdictions ?? [];
  const plan = planOf(schema.content, change.plugIns.taskKinds);
  const asClient = onboardsClient(schema.content.type, plan);
  let draft = await openDraft(change, entity, { id, jurisdictions, asClient });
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
    clock: null,
    pause: null,
    steps: newSteps(plan, randomUUID),
  };
  await insertJourney(change.db, change.caller.tenantId, launchId, fresh);
  change.record(
    journeyEvent('instancestarted', fresh, { details: { type: fresh.type, schemaVersionId: schema.id } }),
  );
  await runHooks('onJourneyStart', change, fresh);
  if (request.prepare) {
    await request.prepare(fresh);
    draft = await getDraft(change, fresh);
  }
  const journey = await autoCompleteTasks(change, plan, { journey: fresh, draft }, fresh);
  await storeJourney(change, plan, fresh, journey);
  return journey;
}

/** The entity must be locked, so that launch controls and limits see every journey that was launched before. */
export async function startJourneys(
  change: Change,
  entity: Entity,
  schemas: readonly SchemaVersion[],
  options: LaunchOptions,
): Promise<Launch> {
  const types = unique(schemas.map(({ content }) => content.type));
  for (const type of types) {
    const limits = await findLaunchLimits(change, entity, type, options.unlessOpen);
    refuseFaults(limits.map(({ code, description }) => fault('journeyType', code, description, type)));
  }
  const controls = (await listActive(change, 'launchControl')).map(({ content }) => content);
  if (controls.length > 0) {
    const facts = await factsOfEntity(change, {
      ...entity,
      properties: options.proposed ?? entity.properties,
    });
    refuseFaults(types.flatMap((type) => blockingControls(controls, type, facts)));
  }

  const launched: Launch = { launchId: randomUUID(), journeys: [] };
  for (const schema of schemas) {
    const journey = await startJourney(change, entity, schema, options, launched.launchId);
    change.wake(wakeupFor(change.caller.tenantId, { journey, schema }));
    launched.journeys.push({ journeyId: journey.id, schemaVersionNumber: schema.number });
  }
  return launched;
}

/** Commits the journeys with their drafts and wake-up rows, and only then tells Temporal, which may be down. */
async function launch(
  ctx: LiveContext,
  request: LaunchRequest,
  choose: (change: Change, entity: Entity) => Promise<SchemaVersion[]>,
): Promise<Launch> {
  return transact({ ...ctx, byKey: true }, async (change) => {
    const entity = await getEntity(change, request.entityId, true);
    const { geographic = [], businessRelated = [] } = request.accessLayers ?? {};
    requireLayers(change.caller, { geographic, businessRelated });
    const named = (request.jurisdictions ?? []).map((jurisdiction) => ({ jurisdiction }));
    if (named.length > 0)
      await resolveJurisdictions(change, activePolicies(await loadCatalog(change)), named);
    return startJourneys(change, entity, await choose(change, entity), request);
  });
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

/** Every active schema of the type whose conditions hold for the entity; a refusal if there is none. */
export async function schemasOfType(ctx: Context, entity: Entity, type: string): Promise<SchemaVersion[]> {
  const schemas = await schemasFor(ctx, await factsOfEntity(ctx, entity), [type]);
  if (schemas.length > 0) return schemas;
  const types = (await listActive(ctx, 'journeySchema')).map(({ content }) => content.type);
  const cause = types.includes(type)
    ? `no journey schema of the type ${quote(type)} has conditions that hold for this entity.`
    : `no active journey schema has the type ${quote(type)}.${didYouMean(type, types)}`;
  throw invalid('journeyType', 'NO_JOURNEY_SCHEMA', cause, type);
}

export async function launchType(
  ctx: LiveContext,
  request: LaunchRequest & { type: string },
): Promise<Launch> {
  return launch(ctx, request, (change, entity) => schemasOfType(change, entity, request.type));
}
