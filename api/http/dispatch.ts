import { Router, type RequestHandler } from 'express';
import { compareText } from '../../domain/scalars.ts';
import { withoutVersion, type Route } from './route.ts';

/** `/lookup/lite` must be tried before `/lookup/:id`. */
function fixedSegmentsFirst(a: Route, b: Route): number {
  const key = ({ path }: Route): string => withoutVersion(path).replace(/:\w+/g, '~');
  return compareText(key(a), key(b));
}

/** `lookupquery` for a path of Fen-X's, and `screening` for `/api/v1/screening/…`. */
function areaOf(path: string): string {
  return /^(?:\/api\/v1)?\/([^/?]*)/i.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** Express tries routes one by one, and there are hundreds. So each area has a router of its own. */
export function dispatch(
  routes: readonly Route[],
  handlerOf: (route: Route) => RequestHandler,
): RequestHandler {
  const routers = new Map<string, Router>();
  for (const route of routes.toSorted(fixedSegmentsFirst)) {
    const router = routers.get(areaOf(route.path)) ?? Router();
    router[route.method](withoutVersion(route.path), handlerOf(route));
    routers.set(areaOf(route.path), router);
  }
  return (req, res, next) => {
    res.set('Cache-Control', 'no-store');
    req.url = withoutVersion(req.url);
    const router = routers.get(areaOf(req.url));
    if (router) void router(req, res, next);
    else next();
  };
}
