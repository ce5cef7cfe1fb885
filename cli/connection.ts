import { join } from 'node:path';
import { readFields, writePrivate } from './embedded/files.ts';

/** What `connection.json` holds. */
export interface Connection {
  baseUrl: string;
  tenantId: string;
  clientId: string;
  clientSecret: string;
  temporalAddress: string;
  temporalUiUrl: string | null;
  databaseUrl: string;
}

export function connectionFile(dataDir: string): string {
  return join(dataDir, 'connection.json');
}

export async function readConnection(dataDir: string): Promise<Partial<Connection>> {
  return readFields(connectionFile(dataDir));
}

export async function writeConnection(dataDir: string, connection: Connection): Promise<void> {
  await writePrivate(connectionFile(dataDir), `${JSON.stringify(connection, null, 2)}\n`);
}
