import { randomUUID } from 'node:crypto';
import { Client, Connection, type TLSConfig } from '@temporalio/client';
import type { DataConverter } from '@temporalio/common';
import type { Vault } from '../vault.ts';
import { dataConverter } from './codec.ts';

/** For the client and for the worker's native connection alike. */
export interface TemporalSecurity {
  tls: TLSConfig | false;
  apiKey?: string;
}

export interface TemporalSettings {
  address: string;
  namespace: string;
  security?: TemporalSecurity;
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
    ...settings.security,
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
