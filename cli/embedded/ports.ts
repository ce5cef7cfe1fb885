import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export type Ports<Name extends string> = Record<Name, number>;

async function listen(port: number): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).listen(port, LOOPBACK);
  await once(server, 'listening');
  return server;
}

/** macOS lets us bind 127.0.0.1 over a server that listens on every address, and so steal its callers. */
async function isShadowing(port: number): Promise<boolean> {
  if (process.platform !== 'darwin') return false;
  const socket = connect(port, LOOPBACK);
  return once(socket, 'connect', { signal: AbortSignal.timeout(1_000) })
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function holdFirstFree(candidates: unknown[]): Promise<Server> {
  for (const port of candidates) {
    if (typeof port !== 'number' || !Number.isInteger(port) || port < 1 || port > 65_535) continue;
    const server = (await isShadowing(port)) ? undefined : await listen(port).catch(() => undefined);
    if (server) return server;
  }
  return listen(0);
}

/** For each name, the first free port among the preferences, or else any free one. */
export async function choosePorts<Name extends string>(
  names: Name[],
  preferences: Record<string, unknown>[],
): Promise<Ports<Name>> {
  // All are held until the last is chosen, so that two names never get the same port.
  const held = new Map<Name, Server>();
  try {
    for (const name of names) held.set(name, await holdFirstFree(preferences.map((ports) => ports[name])));
    const chosen = [...held].map(([name, server]) => [name, (server.address() as AddressInfo).port]);
    return Object.fromEntries(chosen) as Ports<Name>;
  } finally {
    await Promise.all([...held.values()].map((server) => once(server.close(), 'close')));
  }
}
