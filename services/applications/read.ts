import { setTimeout as pause } from 'node:timers/promises';
import { findApplication, findLastState } from '../../db/applications.ts';
import { listDocuments } from '../../db/documents.ts';
import { findEntities } from '../../db/entities.ts';
import { findReferrals } from '../../db/straight-through.ts';
import { refOf, type Application } from '../../domain/applications/application.ts';
import type { ApplicationState } from '../../domain/applications/outcome.ts';
import type { Document } from '../../domain/documents/document.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import { approvingRule } from '../../domain/journeys/straight-through.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { documentScope } from '../documents/index.ts';
import { getJourney } from '../journeys/index.ts';
import { deriveState, showMissing } from './state.ts';

export interface ShownApplication extends Omit<Application, 'parties' | 'fingerprint'>, ApplicationState {
  journeyType: string;
  alternateId: string | null;
  approvedByRule?: string;
  referredFor: ReferralReason[];
  parties: { ref: string; entityId: string }[];
  /** The documents whose files have not arrived, if the caller may upload them. */
  awaited: (Document & { owner?: string })[];
}

export async function getApplication({ db, caller }: Context, id: string): Promise<Application> {
  const application = await findApplication(db, caller, { id });
  if (!application) throw notFound(`Application ${id}`);
  return application;
}

async function awaitedDocuments(
  ctx: Context,
  application: Application,
): Promise<ShownApplication['awaited']> {
  if (!ctx.caller.permissions.has('DocumentEdit')) return [];
  const documents = await listDocuments(ctx.db, await documentScope(ctx), {
    journeyId: application.journeyId,
  });
  return documents.flatMap((each) =>
    each.file ? [] : { ...each, owner: refOf(application, each.entityId) },
  );
}

async function show(ctx: Context, application: Application): Promise<ShownApplication> {
  const { db, caller } = ctx;
  const { entityId, journeyId, parties } = application;
  const planned = await getJourney(ctx, journeyId);
  const { plan, journey } = planned;
  const state = await deriveState(ctx, application, planned);
  const seen = await findEntities(db, caller, [entityId, ...Object.values(parties)]);
  const approvedByRule = state.outcome === 'Approved' ? approvingRule(plan, journey) : undefined;
  return {
    ...application,
    ...state,
    missing: await showMissing(ctx, entityId, state.missing),
    journeyType: journey.type,
    alternateId: seen.find(({ id }) => id === entityId)?.alternateId ?? null,
    approvedByRule,
    referredFor: approvedByRule ? [] : ((await findReferrals(db, journeyId)).at(-1) ?? []),
    parties: Object.entries(parties).flatMap(([ref, id]) =>
      seen.some((each) => each.id === id) ? { ref, entityId: id } : [],
    ),
    awaited: hasEnded(journey) ? [] : await awaitedDocuments(ctx, application),
  };
}

export async function showApplication(ctx: Context, id: string): Promise<ShownApplication> {
  return show(ctx, await getApplication(ctx, id));
}

/** Undefined for a journey that did not come as an application. */
export async function showApplicationOfJourney(
  ctx: Context,
  journeyId: string,
): Promise<ShownApplication | undefined> {
  await getJourney(ctx, journeyId);
  const application = await findApplication(ctx.db, ctx.caller, { journeyId });
  return application && show(ctx, application);
}

/** Waits while the outcome is `Processing`. It holds no connection between looks, and looks less often as time passes. */
export async function waitForOutcome(
  ctx: Context,
  id: string,
  seconds: number,
  isCutShort: () => boolean,
): Promise<void> {
  await getApplication(ctx, id);
  const started = Date.now();
  for (let waited = 0; waited < seconds * 1_000 && !isCutShort(); waited = Date.now() - started) {
    if ((await findLastState(ctx.db, id))?.outcome !== 'Processing') return;
    await pause(Math.min(15 + waited / 40, 1_000));
  }
}
