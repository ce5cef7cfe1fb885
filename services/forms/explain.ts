import { listJourneys } from '../../db/journeys.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import type { Concealed } from '../../domain/access/conceal.ts';
import { unique } from '../../domain/collections.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { changedFieldsOf } from '../../domain/entities/changed-fields.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { applyChanges, type Properties } from '../../domain/entities/properties.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import { assess, type Subject } from '../../domain/policy/assess.ts';
import { explain, type Explanation } from '../../domain/policy/explain.ts';
import type { Target } from '../../domain/policy/policy.ts';
import type { Selection } from '../../domain/policy/rulebook.ts';
import { invalid } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import type { Context } from '../context.ts';
import {
  judgementOf,
  judgementOfDraft,
  showDraft,
  showEntity,
  showEntityVersion,
} from '../entities/index.ts';
import { subjectOfFacts } from '../policy/index.ts';

export interface ExplainRequest {
  entityId?: string;
  draftId?: string;
  /** The data to judge when no record is named. */
  facts: Facts;
  /** Laid over a record's data, to ask "what if". Nothing is saved. */
  changes: Properties;
  selection: Selection;
}

/** An explanation quotes what each condition found, so its sources too hold only what the caller may see. */
async function subjectAsSeen(
  ctx: Context,
  draft: Concealed<Draft>,
  target: Target,
  changes: Properties,
): Promise<Subject> {
  const { subject } = await judgementOfDraft(ctx, draft, target, changes);
  const base = await showEntityVersion(ctx, draft.entityId, draft.baseVersion);
  const journeys = await listJourneys(ctx.db, ctx.caller, { entityId: draft.entityId });
  const open = journeys.filter((journey) => !hasEnded(journey)).map(({ type }) => type);
  const sources = {
    ...subject.sources,
    currentJourneys: { inProgressJourneyTypes: unique(open) },
    changedFields: changedFieldsOf(base.properties, applyChanges(draft.properties, changes)),
  };
  return { ...subject, sources };
}

/** A record is judged as the caller sees it: a hidden field counts as having no value. */
export async function explainPolicy(ctx: Context, request: ExplainRequest): Promise<Explanation> {
  const { entityId, draftId, facts, changes, selection } = request;
  if (entityId === undefined) {
    if (draftId !== undefined) throw invalid('entityId', 'REQUIRED', 'is required with entityDraftId.');
    const subject = await subjectOfFacts(ctx, facts, selection);
    return explain(subject, assess(subject, facts.properties), selection);
  }

  requirePermission(ctx.caller, 'EntityDataAccessAndSearch');
  const draft = draftId === undefined ? undefined : await showDraft(ctx, { entityId, draftId });
  const record = draft ?? (await showEntity(ctx, entityId)).entity;
  const target = selection.target ?? (record.role === 'Related Party' ? record.role : 'Client');
  const sources = { entityDataMetadata: riskFacts(record.risk) };
  const subject = draft
    ? await subjectAsSeen(ctx, draft, target, changes)
    : (await judgementOf(ctx, { type: record.type }, { sources, target })).subject;
  const assessment = assess(subject, applyChanges(record.properties, changes), record.properties, changes);
  return explain(subject, assessment, selection);
}
