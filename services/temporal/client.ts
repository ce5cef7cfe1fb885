import { randomUUID } from 'node:crypto';
import {
  Client,
  Connection,
  isGrpcServiceError,
  WorkflowNotFoundError,
  WorkflowUpdateFailedError,
} from '@temporalio/client';
import {
  ActivityFailure,
  ApplicationFailure,
  defineSearchAttributeKey,
  type DataConverter,
} from '@temporalio/common';
import type { Vault } from '../../adapters/vault.ts';
import type { NewWakeup } from '../../db/wakeups.ts';
import { CONTINUING, searchAttributeNames, WAKE_SIGNAL } from '../../domain/journeys/protocol.ts';
import { unavailable } from '../../domain/refusal.ts';
import { dataConverter } from './codec.ts';
import { before } from './deadline.ts';

// gRPC's status codes.
const INVALID_ARGUMENT = 3;
const NOT_FOUND = 5;
const ALREADY_EXISTS = 6;

/** The type of an activity's failure that is a fault of the program, and no outage. */
export const UNEXPECTED_FAILURE = 'Unexpected';

function hasStatus(error: unknown, code: number): boolean {
  if (isGrpcServiceError(error)) return (error.code as number) === code;
  return error instanceof Error && hasStatus(error.cause, code);
}

function failedWith(type: string, error: unknown): boolean {
  if (error instanceof ApplicationFailure) return error.type === type;
  const wraps = error instanceof WorkflowUpdateFailedError || error instanceof ActivityFailure;
  return wraps && failedWith(type, error.cause);
}

export interface TemporalSettings {
  address: string;
  namespace: string;
  /** Where people reach its Web UI. */
  uiUrl?: string;
}

export interface Temporal extends TemporalSettings {
  connection: Connection;
  client: Client;
  dataConverter: DataConverter;
  /** This process's name in histories. The SDK's own holds the host's name. */
  identity: string;
  /** Named after the installation, so that two databases can share a namespace without taking each other's work. */
  taskQueue: string;
}

export function workflowPage({ uiUrl, namespace }: TemporalSettings, workflowId: string): string | undefined {
  const path = ['namespaces', namespace, 'workflows', workflowId].map(encodeURIComponent).join('/');
  return uiUrl && `${uiUrl.replace(/\/+$/, '')}/${path}`;
}

/** Connects on first use, so that the API starts and reads while Temporal is down. */
export function connectTemporal(settings: TemporalSettings, vault: Vault, installationId: string): Temporal {
  const connection = Connection.lazy({
    address: settings.address,
    // By default gRPC waits up to two minutes before it looks for a server that has come back.
    channelArgs: { 'grpc.initial_reconnect_backoff_ms': 250, 'grpc.max_reconnect_backoff_ms': 1_000 },
  });
  const converter = dataConverter(vault);
  const identity = `anteroom-${randomUUID().slice(0, 8)}`;
  const client = new Client({
    connection,
    namespace: settings.namespace,
    dataConverter: converter,
    identity,
  });
  return {
    ...settings,
    connection,
    client,
    identity,
    dataConverter: converter,
    taskQueue: `anteroom-${installationId.slice(0, 8)}`,
  };
}

/**
 * Without a deadline, a call to a server that is down takes 21 seconds to fail. With one it can still be
 * seconds late, since the SDK does not look at it while it pauses between retries.
 */
async function call<T>({ connection }: Temporal, deadline: number, send: () => Promise<T>): Promise<T> {
  return before(deadline, connection.withDeadline(deadline, send));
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
    if (!hasStatus(error, INVALID_ARGUMENT)) throw error;
    // A namespace that is new, or was made anew, lacks the search attributes.
    await ensureSearchAttributes(temporal, deadline);
    await send();
  }
}

/** The update's result, or undefined when the workflow is not running or is between two runs. */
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
    if (error instanceof WorkflowNotFoundError || failedWith(CONTINUING, error)) return undefined;
    if (failedWith(UNEXPECTED_FAILURE, error))
      throw new Error("A command failed; see the worker's log.", { cause: error });
    throw Object.assign(unavailable('Temporal or its worker'), { cause: error });
  }
}

const KEYWORD = 2;

/** A workflow cannot start with a search attribute that its namespace does not know. */
async function ensureSearchAttributes(temporal: Temporal, deadline: number): Promise<void> {
  const { namespace, connection } = temporal;
  await call(temporal, deadline, async () => {
    const { customAttributes } = await connection.operatorService.listSearchAttributes({ namespace });
    const missing = searchAttributeNames.filter((name) => !Object.hasOwn(customAttributes, name));
    if (missing.length === 0) return;
    const searchAttributes = Object.fromEntries(missing.map((name) => [name, KEYWORD]));
    await connection.operatorService
      .addSearchAttributes({ namespace, searchAttributes })
      .catch((error: unknown) => {
        if (!hasStatus(error, ALREADY_EXISTS)) throw error;
      });
  });
}

/** Makes the namespace ready for a worker, or says which setting to look at. */
export async function prepareNamespace(temporal: Temporal): Promise<void> {
  const { address, namespace } = temporal;
  await ensureSearchAttributes(temporal, Date.now() + 5_000).catch((cause: unknown) => {
    if (hasStatus(cause, NOT_FOUND)) {
      const advice = 'Create it, or set TEMPORAL_NAMESPACE.';
      throw new Error(`Temporal at ${address} has no namespace "${namespace}". ${advice}`, { cause });
    }
    const detail = isGrpcServiceError(cause) ? ` (${cause.details.trim()})` : '';
    const advice = 'Check TEMPORAL_ADDRESS, or that `anteroom dev` is running.';
    throw new Error(`Temporal does not answer at ${address}${detail}. ${advice}`, { cause });
  });
}
