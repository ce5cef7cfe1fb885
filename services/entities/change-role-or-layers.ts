import { updateDraft } from '../../db/entities.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { layersChanged } from '../../domain/access/layers.ts';
import { differences } from '../../domain/entities/merge.ts';
import { valuesOf, type RoleAndLayers } from '../../domain/entities/role-and-layers.ts';
import type { Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { draftEvent, reassessDraft } from './drafts.ts';
import { judgementOfDraft } from './judgement.ts';
import { lockOpenDraft, type DraftRef } from './read.ts';

/** An edit like any other: four eyes counts it, and the record has it once the draft is verified. */
export async function changeRoleOrLayers(
  ctx: Context,
  ref: DraftRef,
  changes: Partial<RoleAndLayers>,
  version?: number,
): Promise<void> {
  await transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref, version);
    const placed = { ...draft, ...changes, version: draft.version + 1 };
    requireLayers(change.caller, layersChanged(draft.accessLayers, placed.accessLayers));
    await runHooks('onRoleOrLayersChange', change, draft, placed);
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
