import { updateJourney } from '../../db/journeys.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { onboardsClient, vetsClient } from '../../domain/journeys/life-cycle.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { getDraft, openDraft, targetOfDraft } from '../entities/index.ts';
import { getJourney } from './read.ts';

/** A journey has its draft from launch, and gets a new one only when that was rejected. The journey must be locked. */
export async function clientDraftFor(
  change: Change,
  { journey, plan }: PlannedJourney,
  client: Entity,
): Promise<string> {
  if ((await getDraft(change, journey)).status !== 'Rejected') return journey.draftId;
  requireOpen(journey);
  const draft = await openDraft(change, client, { ...journey, asClient: onboardsClient(journey.type, plan) });
  await updateJourney(change.db, change.caller.tenantId, {
    ...journey,
    draftId: draft.id,
    revision: journey.revision + 1,
  });
  return draft.id;
}

/** As a related party, the client would pass every task of its journey with a party's few requirements. */
export async function requireStaysClient(ctx: Context, draft: Draft, placed: Draft): Promise<void> {
  if (draft.journeyId === null || targetOfDraft(draft) !== 'Client' || targetOfDraft(placed) === 'Client')
    return;
  const { journey, plan } = await getJourney(ctx, draft.journeyId);
  if (!vetsClient(journey.type, plan)) return;
  const cause = 'a client cannot become a related party in its onboarding or review. Use another draft.';
  throw invalid('name', 'INVALID_VALUE', cause, placed.role);
}
