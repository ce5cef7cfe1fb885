import { createServer } from 'node:http';
import { healthChecks } from '../api/http/health.ts';
import type { Platform } from '../services/context.ts';
import { startMetrics } from '../services/operations/index.ts';
import type { Lifetime } from './lifetime.ts';
import { listen } from './listen.ts';
import { monitorAddress } from './settings.ts';

/** Metrics and health on a port of their own, which is not for the public. It is opened only on request. */
export async function startMonitor(
  platform: Platform,
  { onStop }: Lifetime,
  needsTemporal: boolean,
): Promise<void> {
  const address = monitorAddress();
  if (!address) return;
  const [health, scrape] = [healthChecks(platform, { needsTemporal }), startMetrics(platform)];
  const server = createServer((req, res) => {
    if (health(req, res)) return;
    if (req.url !== '/metrics') return void res.writeHead(404).end();
    scrape().then(
      ({ type, text }) => res.writeHead(200, { 'Content-Type': type }).end(text),
      () => res.writeHead(500).end(),
    );
  });
  console.log(
    `Metrics are at ${await listen(server, address.host, address.port, 'ANTEROOM_MONITOR_ADDRESS')}/metrics`,
  );
  onStop(() => Promise.resolve(server.close()));
}
