import { Router, type RequestHandler } from 'express';
import { compareText } from '../../domain/scalars.ts';
import { withoutVersion, type Route } from './route.ts';
import { groupVariants, type Variants } from './variants.ts';

/** `/lookup/lite` must be tried before `/lookup/:id`. */
function fixedSegmentsFirst(a: Variants, b: Variants): number {
  const key = ({ general }: Variants): string => withoutVersion(general.path).replace(/:\w+/g, '~');
  return compareText(key(a), key(b));
}

/** `lookupquery` for a path of Fen-X's, and `screening` for `/api/v1/screening/…`. */
function areaOf(path: string): string {
  return /^(?:\/api\/v1)?\/([^/?]*)/i.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** Express tries routes one by one, and there are hundreds. So each area has a router of its own. */
export function dispatch(
  routes: readonly Route[],
  handlerOf: (variants: Variants) => RequestHandler,
): RequestHandler {
  const routers = new Map<string, Router>();
  for (const variants of groupVariants(routes).sort(fixedSegmentsFirst)) {
    const route = variants.general;
    const router = routers.get(areaOf(route.path)) ?? Router();
    router[route.method](withoutVersion(route.path), handlerOf(variants));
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
