import { repeated } from '../domain/collections.ts';
import { replacedSteps } from '../domain/jobs/replaced.ts';
import { activityOf, journeyCommandNames } from '../domain/journeys/protocol.ts';
import { taskTypes } from '../domain/journeys/schema.ts';
import { serviceNames } from '../domain/journeys/services.ts';
import { listOf } from '../domain/wording.ts';
import type { Core, Hooks, JobSteps, PlugIns } from './context.ts';

/** What one area plugs in. */
export interface Area {
  name: string;
  taskKinds?: Partial<PlugIns['taskKinds']>;
  serviceTasks?: Partial<PlugIns['serviceTasks']>;
  hooks?: Partial<Hooks>;
  jobs?: JobSteps[];
}

/** Each name must have exactly one area, or the process does not start. */
function collect<Name extends string, Value>(
  areas: readonly Area[],
  names: readonly Name[],
  offerOf: (area: Area) => Partial<Record<Name, Value>> | undefined,
): Record<Name, Value> {
  const entries = names.map((name) => {
    const [owner, ...others] = areas.filter((area) => offerOf(area)?.[name]);
    if (!owner) throw new Error(`No area plugs in ${name}.`);
    if (others.length > 0)
      throw new Error(
        `Several areas plug in ${name}: ${listOf([owner, ...others].map((each) => each.name))}.`,
      );
    return [name, offerOf(owner)?.[name]];
  });
  return Object.fromEntries(entries) as Record<Name, Value>;
}

export function compose(areas: readonly Area[]): PlugIns {
  const jobs = areas.flatMap((area) => area.jobs ?? []);
  // Temporal knows an activity by its name alone.
  const reserved = [...journeyCommandNames, ...serviceNames.map(activityOf), ...Object.keys(replacedSteps)];
  const [twice] = repeated([...reserved, ...jobs.flatMap(({ steps }) => Object.keys(steps))]);
  if (twice) throw new Error(`Two steps are named ${twice}. Rename the new one.`);
  return {
    jobs,
    taskKinds: collect(areas, taskTypes, (area) => area.taskKinds),
    serviceTasks: collect(areas, serviceNames, (area) => area.serviceTasks),
    hooks: areas.flatMap((area) => area.hooks ?? []),
  };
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
