import { Client, Connection, isGrpcServiceError, WorkflowNotFoundError } from '@temporalio/client';
import { defineSearchAttributeKey, type DataConverter } from '@temporalio/common';
import type { Vault } from '../../adapters/vault.ts';
import type { Wakeup } from '../../db/wakeups.ts';
import { searchAttributeNames, WAKE_SIGNAL } from '../../domain/journeys/protocol.ts';
import { unavailable } from '../../domain/refusal.ts';
import { dataConverter } from './codec.ts';

export interface TemporalSettings {
  address: string;
  namespace: string;
}

export interface Temporal extends TemporalSettings {
  connection: Connection;
  client: Client;
  dataConverter: DataConverter;
  /** Named after the installation, so that two databases can share a namespace without taking each other's work. */
  taskQueue: string;
}

/** Connects on first use, so that the API starts and reads while Temporal is down. */
export function connectTemporal(settings: TemporalSettings, vault: Vault, installationId: string): Temporal {
  const connection = Connection.lazy({
    address: settings.address,
    // By default gRPC waits up to two minutes before it looks for a server that has come back.
    channelArgs: { 'grpc.initial_reconnect_backoff_ms': 250, 'grpc.max_reconnect_backoff_ms': 1_000 },
  });
  const converter = dataConverter(vault);
  const client = new Client({ connection, namespace: settings.namespace, dataConverter: converter });
  return {
    ...settings,
    connection,
    client,
    dataConverter: converter,
    taskQueue: `anteroom-${installationId.slice(0, 8)}`,
  };
}

/** Without a deadline, a call to a server that is down takes 21 seconds to fail. */
async function call<T>({ connection }: Temporal, deadline: number, send: () => Promise<T>): Promise<T> {
  return connection.withDeadline(deadline, send);
}

/** Tells a workflow to ask what is due, and starts it if it should be running and is not. */
export async function wake(
  temporal: Temporal,
  { workflowId, start }: Wakeup,
  deadline: number,
): Promise<void> {
  const { workflow } = temporal.client;
  try {
    await call<unknown>(temporal, deadline, () =>
      start
        ? workflow.signalWithStart(start.type, {
            workflowId,
            taskQueue: temporal.taskQueue,
            args: [start.input],
            signal: WAKE_SIGNAL,
            signalArgs: [],
            staticSummary: start.summary,
            // A command waits this long when a worker dies in the middle of the one before.
            workflowTaskTimeout: '5s',
            typedSearchAttributes: Object.entries(start.searchAttributes).map(([name, value]) => ({
              key: defineSearchAttributeKey(name, 'KEYWORD'),
              value,
            })),
          })
        : workflow.getHandle(workflowId).signal(WAKE_SIGNAL),
    );
  } catch (error) {
    if (!(error instanceof WorkflowNotFoundError) || start) throw error;
  }
}

/** The update's result, or undefined when the workflow is not running. */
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
    if (error instanceof WorkflowNotFoundError) return undefined;
    throw Object.assign(unavailable('Temporal or its worker'), { cause: error });
  }
}

const KEYWORD = 2;
const ALREADY_EXISTS = 6;

/** A workflow cannot start with a search attribute that its namespace does not know. */
export async function ensureSearchAttributes(temporal: Temporal): Promise<void> {
  const { namespace, connection } = temporal;
  await call(temporal, Date.now() + 10_000, async () => {
    const { customAttributes } = await connection.operatorService.listSearchAttributes({ namespace });
    const missing = searchAttributeNames.filter((name) => !Object.hasOwn(customAttributes, name));
    if (missing.length === 0) return;
    const searchAttributes = Object.fromEntries(missing.map((name) => [name, KEYWORD]));
    await connection.operatorService
      .addSearchAttributes({ namespace, searchAttributes })
      .catch((error: unknown) => {
        if (!isGrpcServiceError(error) || (error.code as number) !== ALREADY_EXISTS) throw error;
      });
  });
}
