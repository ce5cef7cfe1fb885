import { workflowPage } from '../../adapters/temporal/connection.ts';
import { findCalls } from '../../db/calls.ts';
import { concealAnswer, concealMessage } from '../../domain/access/conceal.ts';
import type { Call } from '../../domain/calls/call.ts';
import { jobWorkflowId } from '../../domain/jobs/job.ts';
import { serviceCallJob } from '../../domain/jobs/service-call.ts';
import { hiddenFields } from '../access/index.ts';
import type { LiveContext } from '../context.ts';
import { getJourney } from '../journeys/index.ts';
import { namesOf } from '../ownership/index.ts';

export interface ShownCall extends Omit<Call, 'fields'> {
  /** Of the fields that were sent. */
  datakeys: string[];
  entityName?: string;
  workflowUrl?: string;
}

/** The calls of a journey, the oldest first, as far as the caller may see them. */
export async function listCalls(ctx: LiveContext, journeyId: string, taskId?: string): Promise<ShownCall[]> {
  await getJourney(ctx, journeyId);
  const calls = await findCalls(ctx.db, ctx.caller, { journeyId, ...(taskId && { taskId }) });
  const hidden = await hiddenFields(ctx);
  const names = await namesOf(
    ctx,
    calls.map(({ entityId }) => entityId),
    journeyId,
  );
  return calls.map(({ fields, ...call }) => ({
    ...call,
    datakeys: Object.keys(fields).filter((datakey) => !hidden.datakeys.has(datakey)),
    answerValues: call.answerValues && concealAnswer(hidden, Object.keys(fields), call.answerValues),
    error: call.error && concealMessage(hidden, call.error),
    entityName: names.get(call.entityId),
    workflowUrl: workflowPage(ctx.temporal, jobWorkflowId(serviceCallJob, call.id)),
  }));
}
