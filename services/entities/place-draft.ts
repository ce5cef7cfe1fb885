import { updateDraft } from '../../db/entities.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { layersChanged } from '../../domain/access/layers.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { differences } from '../../domain/entities/merge.ts';
import { valuesOf, type Placement } from '../../domain/entities/placement.ts';
import { vetsClient } from '../../domain/journeys/life-cycle.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { getJourney } from '../journeys/read.ts';
import { transact } from '../transact.ts';
import { draftEvent, reassessDraft } from './drafts.ts';
import { judgementOfDraft, targetOfDraft } from './judgement.ts';
import { lockOpenDraft, type DraftRef } from './read.ts';

/** As a related party, the client would pass every task of its journey with a party's few requirements. */
async function requireStaysClient(ctx: Context, draft: Draft, placed: Draft): Promise<void> {
  if (draft.journeyId === null || targetOfDraft(draft) !== 'Client' || targetOfDraft(placed) === 'Client')
    return;
  const { journey, plan } = await getJourney(ctx, draft.journeyId);
  if (!vetsClient(journey.type, plan)) return;
  const cause = 'a client cannot become a related party in its onboarding or review. Use another draft.';
  throw invalid('name', 'INVALID_VALUE', cause, placed.role);
}

/** An edit like any other: four eyes counts it, and the record has it once the draft is verified. */
export async function placeDraft(
  ctx: Context,
  ref: DraftRef,
  changes: Partial<Placement>,
  version?: number,
): Promise<void> {
  await transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref, version);
    const placed = { ...draft, ...changes, version: draft.version + 1 };
    requireLayers(change.caller, layersChanged(draft.accessLayers, placed.accessLayers));
    await requireStaysClient(change, draft, placed);
    await updateDraft(change.db, placed);
    change.record({
      ...draftEvent('updated', placed),
      ...differences(valuesOf(draft), valuesOf(placed)),
    });
    // A related party answers to other requirements than a client.
    if (placed.role !== draft.role)
      await reassessDraft(change, placed, await judgementOfDraft(change, placed));
  });
}
