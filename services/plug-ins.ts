import { repeated } from '../domain/collections.ts';
import { replacedSteps } from '../domain/jobs/replaced.ts';
import { activityOf, journeyCommandNames } from '../domain/journeys/protocol.ts';
import { listOf } from '../domain/wording.ts';
import type { Core, Hooks, JobSteps, PlugIns, ServiceTask, TaskKind } from './context.ts';

/** What one area plugs in. */
export interface Area {
  name: string;
  /** By `taskType`. */
  taskKinds?: Record<string, TaskKind>;
  /** By `serviceName`. */
  serviceTasks?: Record<string, ServiceTask>;
  hooks?: Partial<Hooks>;
  jobs?: JobSteps[];
}

/** A name has one area, or the process does not start. */
function collect<T>(
  areas: readonly Area[],
  offerOf: (area: Area) => Record<string, T> | undefined,
): Map<string, T> {
  const entries = areas.flatMap((area) => Object.entries(offerOf(area) ?? {}));
  const [twice] = repeated(entries.map(([name]) => name));
  if (twice) {
    const owners = areas.filter((area) => offerOf(area)?.[twice]).map(({ name }) => name);
    throw new Error(`Several areas plug in ${twice}: ${listOf(owners)}.`);
  }
  return new Map(entries);
}

export function compose(areas: readonly Area[]): PlugIns {
  const jobs = areas.flatMap((area) => area.jobs ?? []);
  const types = collect(areas, (area) => area.taskKinds);
  const services = collect(areas, (area) => area.serviceTasks);
  // Temporal knows an activity by its name alone.
  const reserved = [
    ...journeyCommandNames,
    ...[...services.keys()].map(activityOf),
    ...Object.keys(replacedSteps),
  ];
  const [twice] = repeated([...reserved, ...jobs.flatMap(({ steps }) => Object.keys(steps))]);
  if (twice) throw new Error(`Two steps are named ${twice}. Rename the new one.`);
  return { taskKinds: { types, services }, jobs, hooks: areas.flatMap((area) => area.hooks ?? []) };
}

export function hooksOf<Name extends keyof Hooks>({ plugIns }: Core, name: Name): Hooks[Name][] {
  return plugIns.hooks
    .map((hooks): Hooks[Name] | undefined => hooks[name])
    .filter((hook) => hook !== undefined);
}

/** Calls each area's hook in turn, and returns their results. */
export async function runHooks<Name extends keyof Hooks>(
  name: Name,
  ...args: Parameters<Hooks[Name]>
): Promise<Awaited<ReturnType<Hooks[Name]>>[]> {
  const results: unknown[] = [];
  for (const hook of hooksOf(args[0], name)) results.push(await Reflect.apply(hook, undefined, args));
  return results as Awaited<ReturnType<Hooks[Name]>>[];
}
