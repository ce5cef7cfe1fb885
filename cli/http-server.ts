import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createApp } from '../api/app.ts';
import type { Platform } from '../services/context.ts';
import { hasCode, messageOf } from './embedded/errors.ts';
import { LOOPBACK } from './embedded/ports.ts';
import { setting } from './settings.ts';
import { version } from './version.ts';

const GRACE_MS = 10_000;

export interface RunningApi {
  baseUrl: string;
  stop: () => Promise<void>;
}

export async function startApi(platform: Platform, host: string, port: number): Promise<RunningApi> {
  // Longer than callers and proxies keep an idle connection, so that none is closed under a request.
  const server = createServer({ keepAliveTimeout: 75_000 }).listen(port, host);
  await once(server, 'listening').catch((cause: unknown) => {
    const why = hasCode(cause, 'EADDRINUSE') ? 'it is in use. Choose another with --port' : messageOf(cause);
    throw new Error(`Cannot listen on port ${port} of ${host}: ${why}.`, { cause });
  });
  const address = server.address() as AddressInfo;
  const shownHost = ['0.0.0.0', '::'].includes(host) ? LOOPBACK : host.includes(':') ? `[${host}]` : host;
  const baseUrl = setting('ANTEROOM_BASE_URL')?.replace(/\/+$/, '') ?? `http://${shownHost}:${address.port}`;
  server.on('request', createApp(platform, { baseUrl, version }));

  return {
    baseUrl,
    async stop() {
      const closed = once(server.close(), 'close');
      const deadline = Date.now() + GRACE_MS;
      const sweep = setInterval(() => {
        if (Date.now() < deadline) server.closeIdleConnections();
        else server.closeAllConnections();
      }, 50);
      await closed.finally(() => {
        clearInterval(sweep);
      });
    },
  };
}
