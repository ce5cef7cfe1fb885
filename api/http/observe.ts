import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import { limits } from '../../domain/limits.ts';
import type { Log } from '../../services/log.ts';
import { requestSeconds } from '../../services/metrics.ts';

const HEADER = 'X-CORRELATION-ID';

/** The caller's own, or one that was made for the request. */
export function correlationIdOf(res: Response): string {
  return res.getHeader(HEADER) as string;
}

/** Only the route's pattern is logged and counted: a path or a query can hold a client's name. */
export function observeRequests(log: Log): RequestHandler {
  return (req, res, next) => {
    const started = performance.now();
    const given = req.get(HEADER);
    const correlationId = given && given.length <= limits.header ? given : randomUUID();
    res.setHeader(HEADER, correlationId);
    res.on('finish', () => {
      const { method } = req;
      const [route, status] = [(req.route as { path: string } | undefined)?.path, res.statusCode];
      const ms = performance.now() - started;
      const { tenantId } = res.locals as { tenantId?: string };
      requestSeconds.observe({ method, route: route ?? '', status }, ms / 1_000);
      log.info({ method, route, status, ms: Math.round(ms), tenantId, correlationId }, 'request');
    });
    next();
  };
}
