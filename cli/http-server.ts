import type { Router } from 'express';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createApp } from '../api/app.ts';
import { DEFAULT_CONCURRENCY } from '../api/http/admission.ts';
import { healthChecks } from '../api/http/health.ts';
import { adopt, messageClasses } from '../api/http/messages.ts';
import { announceApi } from '../services/installation/index.ts';
import { version } from './version.ts';
import type { Platform } from '../services/context.ts';
import { listen } from './listen.ts';
import { tenantConcurrency } from './settings.ts';
import { setting } from './variables.ts';

const GRACE_MS = 10_000;

export interface RunningApi {
  baseUrl: string;
  stop: () => Promise<void>;
}

/** With `beside`, that router is served too, for paths that the API does not have. */
export async function startApi(
  platform: Platform,
  host: string,
  port: number,
  beside?: Router,
): Promise<RunningApi> {
  const classes = messageClasses();
  const server = createServer(classes);
  const concurrency = tenantConcurrency() ?? DEFAULT_CONCURRENCY;
  const address = await listen(server, host, port, '--port');
  const baseUrl = setting('ANTEROOM_BASE_URL')?.replace(/\/+$/, '') ?? address;
  const app = createApp(platform, { baseUrl, version, concurrency, beside });
  adopt(app, classes);
  // Without Temporal the API still reads, saves and launches, so it stays ready.
  const health = healthChecks(platform, { needsTemporal: false });
  server.on('request', (req, res) => {
    if (!health(req, res)) void app(req, res);
  });

  await announceApi(platform, baseUrl);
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
