import * as store from '../../db/journeys.ts';
import { concealMessage } from '../../domain/access/conceal.ts';
import { compileConditions } from '../../domain/conditions/compile.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Journey, JourneyHead } from '../../domain/journeys/journey.ts';
import { planOf, type Plan } from '../../domain/journeys/plan.ts';
import type { JourneySchema } from '../../domain/journeys/schema.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import { loadCatalog, publishedVersions } from '../configuration/catalog.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/read.ts';

export type SchemaVersion = Version<JourneySchema>;

/** A journey with the schema version that it was launched on. */
export interface Case<J extends JourneyHead = Journey> {
  journey: J;
  schema: SchemaVersion;
  plan: Plan;
}

export async function caseOf<J extends JourneyHead>(ctx: Context, journey: J): Promise<Case<J>> {
  const [schema] = await publishedVersions(ctx, 'journeySchema', [journey.schemaVersionId]);
  if (!schema) throw new Error('A journey has lost its schema version.');
  return { journey, schema, plan: planOf(schema.content) };
}

async function casesOf(ctx: Context, heads: JourneyHead[]): Promise<Case<JourneyHead>[]> {
  const cases: Case<JourneyHead>[] = [];
  for (const head of heads) cases.push(await caseOf(ctx, head));
  return cases;
}

export async function getJourney(ctx: Context, id: string, lock = false): Promise<Case> {
  const journey = await store.findJourney(ctx.db, ctx.caller, id, lock);
  if (!journey) throw notFound(`Journey ${id}`);
  return caseOf(ctx, journey);
}

/** For an answer: the cause of a task's error may quote a field that the caller may not see. */
export async function showJourney(ctx: Context, id: string): Promise<Case> {
  const found = await getJourney(ctx, id);
  const { journey } = found;
  if (journey.steps.every(({ error }) => error === null)) return found;
  const hidden = await hiddenFields(ctx);
  const steps = journey.steps.map((step) => ({
    ...step,
    error: step.error && concealMessage(hidden, step.error),
  }));
  return { ...found, journey: { ...journey, steps } };
}

export async function journeysOfEntity(ctx: Context, entityId: string): Promise<Case<JourneyHead>[]> {
  const heads = await store.listJourneys(ctx.db, ctx.caller, { entityId });
  if (heads.length === 0) await getEntity(ctx, entityId);
  return casesOf(ctx, heads);
}

export async function journeysOfLaunch(ctx: Context, launchId: string): Promise<Case<JourneyHead>[]> {
  const heads = await store.listJourneys(ctx.db, ctx.caller, { launchId });
  if (heads.length === 0) throw notFound(`Launch ${launchId}`);
  return casesOf(ctx, heads);
}

/** The active schemas whose conditions hold. */
export async function schemasFor(ctx: Context, facts: Facts, type?: string): Promise<SchemaVersion[]> {
  const { journeySchema } = await loadCatalog(ctx);
  return [...journeySchema.values()].filter(
    ({ content }) => (!type || content.type === type) && compileConditions(content.conditions)(facts),
  );
}
