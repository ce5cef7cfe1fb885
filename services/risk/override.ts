import { sameData } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { invalid } from '../../domain/refusal.ts';
import { gradeOf, isLower, type Lowering } from '../../domain/risk/lowering.ts';
import type { Models } from '../../domain/risk/models.ts';
import { ratingFor, ratingOf, withAssessment, type Rating, type Risk } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import {
  factsOfDraft,
  getEntity,
  lockOpenDraft,
  storeRiskOverride,
  type DraftRef,
} from '../entities/index.ts';
import { assessRecord, pinnedModels, requireModels } from './models.ts';

/** With neither a level nor a category, it takes the override away. */
export type OverrideRequest = Partial<Rating> & { reason: string; version?: number };

interface PlannedOverride {
  draft: Draft;
  risk: Risk;
  reason: string;
  lowering?: Lowering;
}

async function loweringOf(
  change: Change,
  draft: Draft,
  { thresholdModel }: Models,
  { calculated, override }: Risk,
): Promise<Lowering | undefined> {
  if (!calculated) return undefined;
  const to = override ?? calculated;
  // Verifying this draft would also replace a rating that the record has got since the draft was opened.
  const entity = await getEntity(change, draft.entityId);
  const newer = entity.version === draft.baseVersion ? undefined : ratingOf(entity.risk);
  const from = [draft.risk?.override ?? calculated, newer].find(
    (each) => each && isLower(thresholdModel.content, to, each),
  );
  return (
    from && {
      from: gradeOf(from),
      to: gradeOf(to),
      calculated: gradeOf(calculated),
      removesOverride: !override,
    }
  );
}

/** Locks the draft, and works out the risk that it would have. It stores nothing. */
export async function planOverride(
  change: Change,
  ref: DraftRef,
  request: OverrideRequest,
  by = change.caller.actor.id,
): Promise<PlannedOverride> {
  const draft = await lockOpenDraft(change, ref, request.version);
  const { level, category, reason } = request;
  const calculated = draft.risk?.calculated;
  const removes = level === undefined && category === undefined;
  const risk: Risk = { calculated };
  if (removes && !calculated) return { draft, risk, reason };

  const models = await (calculated
    ? pinnedModels(change, calculated.models)
    : requireModels(change, await factsOfDraft(change, draft)));
  if (!removes)
    risk.override = { ...ratingFor(models.thresholdModel.content, request), reason, by, at: change.now };
  // The override is a judgement on the risk as it stands, so that must be known.
  risk.calculated ??= withAssessment(null, models, await assessRecord(change, models, draft)).calculated;
  return { draft, risk, reason, lowering: await loweringOf(change, draft, models, risk) };
}

export function storeOverride(change: Change, { draft, risk, reason }: PlannedOverride): Promise<void> {
  return storeRiskOverride(change, draft, risk, reason);
}

/** Lowers a draft's risk, provided that the risk is still as it was when someone asked for that. */
export async function applyLowering(
  change: Change,
  ref: DraftRef,
  lowering: Lowering,
  { reason, by }: { reason: string; by: string | null },
): Promise<void> {
  const rating = lowering.removesOverride ? {} : lowering.to;
  const plan = await planOverride(change, ref, { ...rating, reason }, by);
  if (!sameData(plan.lowering, lowering)) {
    const cause =
      "the client's risk has changed since this was asked. Reject the request, and look at the risk again.";
    throw invalid('requestId', 'OUT_OF_DATE', cause);
  }
  await storeOverride(change, plan);
}
