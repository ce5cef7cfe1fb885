import { findRecord, saveHistory } from '../../db/document-requirements.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import { decide, documentsJudged, isCheck, type DecisionRequest } from '../../domain/documents/decide.ts';
import { echoesOfDecision } from '../../domain/documents/events.ts';
import { requirePolicyLayers } from '../../domain/documents/links.ts';
import { requirementEvent } from '../../domain/documents/requirement.ts';
import { forbidden, invalid, notFound } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { transact } from '../transact.ts';
import { lockDocumentOwner, recordEdit } from './owner.ts';
import { getRequirement, type RequirementsOf, type SeenRequirement } from './requirements.ts';
import { documentScope } from './scope.ts';

async function apply(change: Change, state: SeenRequirement, request: DecisionRequest): Promise<void> {
  const { record, seen } = state;
  if (documentsJudged(state, request.status).some(({ id }) => !seen.includes(id)))
    throw forbidden(
      'This decision covers a document whose access layers you do not hold. Ask someone who holds them.',
    );
  const decision = decide(change.caller, state, request, change.now);
  await saveHistory(change.db, { ...record, history: [...record.history, decision] });
  const { status, comment, deferUntil } = decision;
  const event = {
    ...requirementEvent('requirementupdated', record),
    before: { status: state.status },
    after: { status, comment, deferUntil },
  };
  if (isCheck(state, decision)) change.record(event);
  else recordEdit(change, event);
  for (const each of echoesOfDecision(record, decision)) change.record(each);
}

export async function decideByName(
  ctx: Context,
  of: Required<RequirementsOf>,
  name: string | undefined,
  decision: DecisionRequest | undefined,
  expectedLayers?: Partial<AccessLayers>,
): Promise<SeenRequirement> {
  return transact(ctx, async (change) => {
    await getEntity(change, of.entityId);
    await lockDocumentOwner(change, of);
    if (!name)
      throw invalid(
        'requirementId',
        'REQUIRED',
        'is required, unless documentDataKey names the requirement.',
      );
    const state = await getRequirement(change, of, name);
    requirePolicyLayers(state.requirement, expectedLayers, 'accessLayers');
    if (!decision) return state;
    await apply(change, state, decision);
    return getRequirement(change, of, name);
  });
}

export async function decideById(ctx: Context, id: string, request: DecisionRequest): Promise<void> {
  await transact(ctx, async (change) => {
    const record = await findRecord(change.db, await documentScope(change), id);
    if (!record) throw notFound(`The document requirement ${id}`);
    await lockDocumentOwner(change, record);
    await apply(change, await getRequirement(change, record, id), request);
  });
}
