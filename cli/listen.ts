import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hasCode, messageOf } from './embedded/errors.ts';
import { LOOPBACK } from './embedded/ports.ts';

/** Gives the address at which the server can be reached. `chosenBy` is the flag or setting that names the port. */
export async function listen(server: Server, host: string, port: number, chosenBy: string): Promise<string> {
  // Longer than callers and proxies keep an idle connection, so that none is closed under a request.
  server.keepAliveTimeout = 75_000;
  await once(server.listen(port, host), 'listening').catch((cause: unknown) => {
    const why = hasCode(cause, 'EADDRINUSE')
      ? `it is in use. Choose another with ${chosenBy}`
      : messageOf(cause);
    throw new Error(`Cannot listen on port ${port} of ${host}: ${why}.`, { cause });
  });
  const shown = ['0.0.0.0', '::'].includes(host) ? LOOPBACK : host.includes(':') ? `[${host}]` : host;
  return `http://${shown}:${(server.address() as AddressInfo).port}`;
}
