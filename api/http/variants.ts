import type { Dialect } from '../../domain/access/client.ts';
import { versionOf, withoutVersion, type Route } from './route.ts';

/** The rows of the route table that have one method and path. */
export interface Variants {
  /** Serves every version and dialect that no other row does. */
  general: Route;
  /** The most specific first. */
  others: Route[];
}

/** What is settled before the body is read, and so before a row is chosen. */
const shared = ['permission', 'upload', 'streamed', 'large', 'patient', 'waits', 'callback'] as const;

const specificity = ({ dialect, oneVersion }: Route): number => (oneVersion ? 2 : 0) + (dialect ? 1 : 0);

function variantsOf(name: string, rows: Route[]): Variants {
  const others = rows.toSorted((a, b) => specificity(b) - specificity(a));
  const general = others.pop();
  if (!general || specificity(general) > 0 || others.some((row) => specificity(row) === 0))
    throw new Error(`${name} needs exactly one row for every version and dialect.`);
  const differing = shared.find((member) => others.some((row) => row[member] !== general[member]));
  if (differing) throw new Error(`The rows of ${name} differ in ${differing}.`);
  return { general, others };
}

export function groupVariants(routes: readonly Route[]): Variants[] {
  const groups = new Map<string, Route[]>();
  for (const route of routes) {
    const name = `${route.method} ${withoutVersion(route.path)}`;
    groups.set(name, [...(groups.get(name) ?? []), route]);
  }
  return [...groups].map(([name, rows]) => variantsOf(name, rows));
}

/** The row that serves a request. Its `data` is parsed only if a row asks for it. */
export function chooseVariant(
  { general, others }: Variants,
  request: { url: string; dialect: Dialect; data: () => unknown },
): Route {
  const serves = ({ dialect, oneVersion, path, claims }: Route): boolean =>
    (dialect === undefined || dialect === request.dialect) &&
    (!oneVersion || versionOf(path) === versionOf(request.url)) &&
    (claims?.(request.data()) ?? true);
  return others.find(serves) ?? general;
}

/** The route table as the clients of one dialect meet it. */
export function routesIn(dialect: Dialect, routes: readonly Route[]): Route[] {
  const nameOf = ({ method, path }: Route): string => `${method} ${path}`;
  const replaced = new Set(routes.filter((route) => route.dialect === dialect).map(nameOf));
  return routes.filter((route) => (route.dialect ? route.dialect === dialect : !replaced.has(nameOf(route))));
}
