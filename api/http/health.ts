import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Platform } from '../../services/context.ts';
import { watchServers } from '../../services/operations/index.ts';

/** Answers `/healthz` and `/readyz`, and says whether the request was one of those. */
export function healthChecks(
  platform: Platform,
  { needsTemporal }: { needsTemporal: boolean },
): (req: IncomingMessage, res: ServerResponse) => boolean {
  const reach = watchServers(platform);
  const answer = (res: ServerResponse, ok: boolean, body: object): void => {
    const headers = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' };
    res.writeHead(ok ? 200 : 503, headers).end(JSON.stringify({ ok, ...body }));
  };
  return ({ url }, res) => {
    if (url === '/healthz') answer(res, true, {});
    else if (url === '/readyz') {
      void reach().then((servers) => {
        answer(res, servers.postgres && (servers.temporal || !needsTemporal), servers);
      });
    } else return false;
    return true;
  };
}
