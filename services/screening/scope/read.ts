import { findEntities } from '../../../db/entities.ts';
import { findBatchEntities, listBatches } from '../../../db/screening/batches.ts';
import { findOverrides } from '../../../db/screening/overrides.ts';
import { unique } from '../../../domain/collections.ts';
import { hasEnded } from '../../../domain/journeys/journey.ts';
import type { LockedJourney } from '../../../domain/journeys/planned.ts';
import { limits } from '../../../domain/limits.ts';
import { notFound } from '../../../domain/refusal.ts';
import { spellingsOf } from '../../../domain/screening/criteria.ts';
import { overridesIn, scopedIdOf, screeningProcessIds } from '../../../domain/screening/scope.ts';
import { concealSubject } from '../../../domain/screening/subject-of-entity.ts';
import type { Context } from '../../context.ts';
import { getDraft } from '../../entities/index.ts';
import { getJourney } from '../../journeys/index.ts';
import { hiddenFields } from '../../access/index.ts';
import { isSearchable, partiesOf, partiesToScreen } from '../roster.ts';

/** An entity that a process screens, or that someone has made a choice about. */
export interface ScopedEntity {
  id: string;
  journeyId: string;
  processId: string;
  entityId: string;
  entityName: string;
  /** It is the client, or someone above it. */
  required: boolean;
  /** Whether it is included by hand, if anyone has said. */
  included: boolean | undefined;
}

/** Whether the process screens. It refuses an id that is no process of the journey. */
export function isScreeningProcess(planned: LockedJourney, processId: string): boolean {
  const step = planned.journey.steps.find(({ id }) => id === processId);
  if (!step || planned.plan.byKey.get(step.key)?.level !== 'process')
    throw notFound(`Process ${processId} of journey ${planned.journey.id}`);
  return screeningProcessIds(planned).includes(processId);
}

/** Ties go on changing after a journey has ended, so its last batch says whom the rules required then. */
async function requiredIds(
  ctx: Context,
  { journey, draft }: LockedJourney,
  processId: string,
  overrides: ReadonlyMap<string, boolean>,
): Promise<string[]> {
  const { db, caller } = ctx;
  const today = (await partiesToScreen(ctx, draft))
    .filter((party) => isSearchable(party, journey.entityId))
    .map(({ legalEntityId }) => legalEntityId);
  if (!hasEnded(journey)) return today;
  const batches = await listBatches(db, caller, { journeyId: journey.id, processId }, limits.page);
  const last = batches.find(({ taskId }) => taskId !== null);
  return (last ? await findBatchEntities(db, caller, last.id) : [])
    .flatMap(({ entityId }) => entityId ?? [])
    .filter((id) => !overrides.has(id) || today.includes(id));
}

/** The scope of a process that screens, as far as the caller may see it. */
export async function scopeOf(
  ctx: Context,
  planned: LockedJourney,
  processId: string,
): Promise<ScopedEntity[]> {
  const journeyId = planned.journey.id;
  const overrides = overridesIn(
    await findOverrides(ctx.db, journeyId),
    processId,
    screeningProcessIds(planned),
  );
  const required = new Set(await requiredIds(ctx, planned, processId, overrides));
  const seen = await findEntities(ctx.db, ctx.caller, unique([...required, ...overrides.keys()]));
  const parties = await partiesOf(
    ctx,
    planned.draft,
    seen.map(({ id }) => id),
  );
  const hidden = await hiddenFields(ctx);
  return parties.map(({ legalEntityId: entityId, ...subject }) => ({
    ...{ id: scopedIdOf(processId, entityId), journeyId, processId, entityId },
    entityName: spellingsOf(concealSubject(hidden, subject).criteria)[0] ?? '',
    required: required.has(entityId),
    // An inclusion that was taken back says nothing about someone whom the rules require.
    included: required.has(entityId) ? overrides.get(entityId) || undefined : overrides.get(entityId),
  }));
}

export async function getScope(ctx: Context, journeyId: string, processId: string): Promise<ScopedEntity[]> {
  const found = await getJourney(ctx, journeyId);
  const planned = { ...found, draft: await getDraft(ctx, found.journey) };
  return isScreeningProcess(planned, processId) ? scopeOf(ctx, planned, processId) : [];
}
