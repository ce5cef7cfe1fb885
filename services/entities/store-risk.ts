import { updateDraft } from '../../db/entities.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { Risk } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { draftEvent } from './drafts.ts';

/** A calculation is nobody's edit, so the draft keeps its version. */
export async function storeCalculatedRisk(change: Change, draft: Draft, risk: Risk): Promise<Draft> {
  const assessed = { ...draft, risk };
  await updateDraft(change.db, assessed);
  change.record({ ...draftEvent('riskcalculated', assessed), before: draft.risk ?? undefined, after: risk });
  return assessed;
}

/** Setting or removing an override is an edit of the draft. */
export async function storeRiskOverride(
  change: Change,
  draft: Draft,
  risk: Risk,
  reason: string,
): Promise<void> {
  const saved = { ...draft, risk, version: draft.version + 1 };
  await updateDraft(change.db, saved);
  change.record({ ...draftEvent('updated', saved), before: { risk: draft.risk }, after: { risk, reason } });
}
