import { workflowPage } from '../../adapters/temporal/connection.ts';
import * as store from '../../db/journeys.ts';
import { concealAnswer, concealMessage } from '../../domain/access/conceal.ts';
import { compileConditions } from '../../domain/conditions/compile.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { hasEnded, type JourneyHead, type Step } from '../../domain/journeys/journey.ts';
import { planOf } from '../../domain/journeys/plan.ts';
import type { PlannedJourney, SchemaVersion } from '../../domain/journeys/planned.ts';
import { journeyWorkflowId } from '../../domain/journeys/protocol.ts';
import { listIn } from '../../domain/journeys/task-properties.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { getEntity } from '../entities/index.ts';

export async function loadPlan<J extends JourneyHead>(ctx: Context, journey: J): Promise<PlannedJourney<J>> {
  const [schema] = await publishedVersions(ctx, 'journeySchema', [journey.schemaVersionId]);
  if (!schema) throw new Error('A journey has lost its schema version.');
  return { journey, schema, plan: planOf(schema.content, ctx.plugIns.taskKinds) };
}

async function loadPlans(ctx: Context, heads: JourneyHead[]): Promise<PlannedJourney<JourneyHead>[]> {
  const cases: PlannedJourney<JourneyHead>[] = [];
  for (const head of heads) cases.push(await loadPlan(ctx, head));
  return cases;
}

export async function getJourney(ctx: Context, id: string, lock = false): Promise<PlannedJourney> {
  const journey = await store.findJourney(ctx.db, ctx.caller, id, lock);
  if (!journey) throw notFound(`Journey ${id}`);
  return loadPlan(ctx, journey);
}

/** For an answer: a task's error or result may quote a field that the caller may not see. */
export async function showJourney(ctx: Context, id: string): Promise<PlannedJourney> {
  const found = await getJourney(ctx, id);
  const { journey } = found;
  if (journey.steps.every(({ error, result }) => error === null && !result?.values)) return found;
  const hidden = await hiddenFields(ctx);
  const sentBy = ({ key }: Step): string[] => {
    const node = found.plan.byKey.get(key);
    return node?.level === 'task' ? listIn(node.definition, 'fields') : [];
  };
  const steps = journey.steps.map((step) => ({
    ...step,
    error: step.error && concealMessage(hidden, step.error),
    result: step.result && {
      ...step.result,
      values: concealAnswer(hidden, sentBy(step), step.result.values),
    },
  }));
  return { ...found, journey: { ...journey, steps } };
}

export async function journeysOfEntity(
  ctx: Context,
  entityId: string,
): Promise<PlannedJourney<JourneyHead>[]> {
  const heads = await store.listJourneys(ctx.db, ctx.caller, { entityId });
  if (heads.length === 0) await getEntity(ctx, entityId);
  return loadPlans(ctx, heads);
}

export async function journeysOfLaunch(
  ctx: Context,
  launchId: string,
): Promise<PlannedJourney<JourneyHead>[]> {
  const heads = await store.listJourneys(ctx.db, ctx.caller, { launchId });
  if (heads.length === 0) throw notFound(`Launch ${launchId}`);
  return loadPlans(ctx, heads);
}

/** The active schemas whose conditions hold: of these types or, with none, of any. */
export async function schemasFor(
  ctx: Context,
  facts: Facts,
  types: readonly string[] = [],
): Promise<SchemaVersion[]> {
  const { journeySchema } = await loadCatalog(ctx);
  return [...journeySchema.values()].filter(
    ({ content }) =>
      (types.length === 0 || types.includes(content.type)) && compileConditions(content.conditions)(facts),
  );
}

/** The active version of the same schema, if it is newer. */
export async function newerVersionOf(
  ctx: Context,
  schema: SchemaVersion,
): Promise<SchemaVersion | undefined> {
  const active = (await loadCatalog(ctx)).journeySchema.get(schema.configurationId);
  return active && active.number > schema.number ? active : undefined;
}

/** A journey that has ended has no newer version to go to. */
export async function versionOfJourney(
  ctx: Context,
  id: string,
): Promise<{ versionNumber: number; newerVersionNumber?: number }> {
  const { journey, schema } = await getJourney(ctx, id);
  const newer = hasEnded(journey) ? undefined : await newerVersionOf(ctx, schema);
  return { versionNumber: schema.number, newerVersionNumber: newer?.number };
}

/** The id of the journey's workflow, and its page in the Temporal UI if that has an address. */
export async function workflowOfJourney(
  ctx: LiveContext,
  id: string,
): Promise<{ workflowId: string; url?: string }> {
  const workflowId = journeyWorkflowId((await getJourney(ctx, id)).journey.id);
  return { workflowId, url: workflowPage(ctx.temporal, workflowId) };
}
