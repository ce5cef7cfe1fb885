import { isGrpcServiceError, WorkflowNotFoundError, WorkflowUpdateFailedError } from '@temporalio/client';
import { ActivityFailure, ApplicationFailure, defineSearchAttributeKey } from '@temporalio/common';
import type { NewWakeup } from '../../domain/jobs/wakeup.ts';
import { CONTINUING, WAKE_SIGNAL } from '../../domain/journeys/protocol.ts';
import { unavailable } from '../../domain/refusal.ts';
import type { Temporal, TemporalSettings } from './connection.ts';
import { call, hasStatus } from './grpc.ts';
import { AttributesMissing, ensureSearchAttributes } from './search-attributes.ts';

/** The type of an activity's failure that is a fault of the program, and no outage. */
export const UNEXPECTED_FAILURE = 'Unexpected';

function failedWith(type: string, error: unknown): boolean {
  if (error instanceof ApplicationFailure) return error.type === type;
  const wraps = error instanceof WorkflowUpdateFailedError || error instanceof ActivityFailure;
  return wraps && failedWith(type, error.cause);
}

/** Tells a workflow to ask what is due, and starts it if it should be running and is not. */
export async function wake(
  temporal: Temporal,
  { workflowId, start }: NewWakeup,
  deadline: number,
): Promise<void> {
  const { workflow } = temporal.client;
  const send = (): Promise<unknown> =>
    call<unknown>(temporal, deadline, () =>
      start
        ? workflow.signalWithStart(start.type, {
            workflowId,
            taskQueue: temporal.taskQueue,
            args: [start.input],
            signal: WAKE_SIGNAL,
            signalArgs: [],
            staticSummary: start.summary,
            // Where the server has fairness turned on, tenants take turns in the task queue.
            priority: { fairnessKey: start.searchAttributes.TenantId },
            // A command waits this long when a worker dies in the middle of the one before.
            workflowTaskTimeout: '5s',
            typedSearchAttributes: Object.entries(start.searchAttributes).map(([name, value]) => ({
              key: defineSearchAttributeKey(name, 'KEYWORD'),
              value,
            })),
          })
        : workflow.getHandle(workflowId).signal(WAKE_SIGNAL),
    );
  try {
    await send();
  } catch (error) {
    if (error instanceof WorkflowNotFoundError && !start) return;
    if (!hasStatus(error, 'invalidArgument')) throw error;
    // A namespace that is new, or was made anew, lacks the search attributes.
    await ensureSearchAttributes(temporal, deadline);
    await send();
  }
}

/**
 * Temporal discards a workflow task that would end its run if a signal has arrived meanwhile, and fails the update
 * that the task held. The update's activity may well have committed.
 */
function wasDiscarded(error: unknown): boolean {
  const cause = error instanceof Error ? error.cause : undefined;
  return hasStatus(cause, 'failedPrecondition') && String(cause).includes('unexpected workflow task failure');
}

/** The update's result. Undefined when the workflow is not running, is between two runs, or has lost the update. */
export async function update<T>(
  temporal: Temporal,
  request: { workflowId: string; name: string; args: [unknown, ...unknown[]] },
  deadline: number,
): Promise<T | undefined> {
  const handle = temporal.client.workflow.getHandle(request.workflowId);
  try {
    return await call(temporal, deadline, () =>
      handle.executeUpdate<T, [unknown, ...unknown[]]>(request.name, { args: request.args }),
    );
  } catch (error) {
    if (error instanceof WorkflowNotFoundError || failedWith(CONTINUING, error) || wasDiscarded(error))
      return undefined;
    if (failedWith(UNEXPECTED_FAILURE, error))
      throw new Error("A command failed; see the worker's log.", { cause: error });
    throw Object.assign(unavailable('Temporal or its worker'), { cause: error });
  }
}

/** Says which setting to look at. */
export function explainFailure({ address, namespace, security }: TemporalSettings, cause: unknown): Error {
  if (cause instanceof AttributesMissing) return cause;
  if (hasStatus(cause, 'notFound')) {
    const advice = 'Create it, or set TEMPORAL_NAMESPACE.';
    return new Error(`Temporal at ${address} has no namespace "${namespace}". ${advice}`, { cause });
  }
  if (hasStatus(cause, 'unauthenticated', 'permissionDenied')) {
    const advice = 'Check TEMPORAL_API_KEY or the client certificate, and TEMPORAL_NAMESPACE.';
    return new Error(`Temporal at ${address} refuses access to "${namespace}". ${advice}`, { cause });
  }
  const detail = isGrpcServiceError(cause) ? ` (${cause.details.replace(/\s+/g, ' ').trim()})` : '';
  const advice = security?.tls
    ? 'Check TEMPORAL_ADDRESS and the TEMPORAL_TLS settings.'
    : 'Check TEMPORAL_ADDRESS and TEMPORAL_TLS, or that `anteroom dev` is running.';
  return new Error(`Temporal does not answer at ${address}${detail}. ${advice}`, { cause });
}

/** Makes the namespace ready for a worker. */
export async function prepareNamespace(temporal: Temporal): Promise<{ hasErrorAttribute: boolean }> {
  const hasErrorAttribute = await ensureSearchAttributes(temporal, Date.now() + 5_000).catch(
    (cause: unknown) => {
      throw explainFailure(temporal, cause);
    },
  );
  return { hasErrorAttribute };
}
