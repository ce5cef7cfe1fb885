import { requirePermission } from '../../domain/access/caller.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { applyChanges, type Properties } from '../../domain/entities/properties.ts';
import { assess } from '../../domain/policy/assess.ts';
import { explain, type Explanation } from '../../domain/policy/explain.ts';
import type { Selection } from '../../domain/policy/rulebook.ts';
import { invalid } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import type { Context } from '../context.ts';
import { judgementOf, judgementOfDraft } from '../entities/judgement.ts';
import { getDraft, getEntity } from '../entities/read.ts';
import { subjectOfFacts } from './evaluate.ts';

export interface ExplainRequest {
  entityId?: string;
  draftId?: string;
  /** The data to judge when no record is named. */
  facts: Facts;
  /** Laid over a record's data, to ask "what if". Nothing is saved. */
  changes: Properties;
  selection: Selection;
}

export async function explainPolicy(ctx: Context, request: ExplainRequest): Promise<Explanation> {
  const { entityId, draftId, facts, changes, selection } = request;
  if (entityId === undefined) {
    if (draftId !== undefined) throw invalid('entityId', 'REQUIRED', 'is required with entityDraftId.');
    const subject = await subjectOfFacts(ctx, facts, selection);
    return explain(subject, assess(subject, facts.properties), selection);
  }

  requirePermission(ctx.caller, 'EntityDataAccessAndSearch');
  const draft = draftId === undefined ? undefined : await getDraft(ctx, { entityId, draftId });
  const record = draft ?? (await getEntity(ctx, entityId));
  const { subject } = draft
    ? await judgementOfDraft(ctx, draft, selection.target, changes)
    : await judgementOf(
        ctx,
        { type: record.type },
        {
          sources: { entityDataMetadata: riskFacts(record.risk) },
          target: selection.target ?? (record.role === 'Related Party' ? record.role : 'Client'),
        },
      );
  const assessment = assess(subject, applyChanges(record.properties, changes), record.properties, changes);
  return explain(subject, assessment, selection);
}
