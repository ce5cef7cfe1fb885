import type { Dict } from '../collections.ts';

/** What the rules and the journey builder know about a type of task. The area that owns the type declares it. */
export interface TaskTraits {
  /** Its name in the journey builder. */
  label: string;
  /** One sentence that tells a journey's author what happens in it. */
  help: string;
  /**
   * How approvals treat it.
   * - `collects`: someone supplies what policy asks for. An approval before it is not the final one.
   * - `works`: someone does other work.
   * - `checks`: it only checks work or waits for it, so four eyes lets whoever completed it approve afterwards.
   */
  role: 'collects' | 'works' | 'checks';
  /** A task of this type may say `autocomplete`. Leave it out where nothing can ever be missing. */
  mayAutocomplete?: true;
  /** Set where the task reads its `businessCategory`. It explains that setting to a journey's author. */
  categoryHelp?: string;
  /** It can end with a result, which later conditions read. */
  givesResult?: true;
}

/** The same for what a service task can do. */
export interface ServiceTraits {
  label: string;
  /** It writes verified records. So, like an approval, it waits for any earlier work that has reopened. */
  verifies: boolean;
  givesResult?: true;
  /** Set where its result can only have one of these outcomes. */
  outcomes?: readonly string[];
  /** What is wrong with a task's properties, each as the rest of a sentence about the task. */
  problems?: (task: { properties?: Dict<string> }) => string[];
}

/** Every task type and every service, by the name that a schema gives as `taskType` or `serviceName`. */
export interface TaskKinds {
  types: ReadonlyMap<string, TaskTraits>;
  services: ReadonlyMap<string, ServiceTraits>;
}

/** The traits that tasks which collect by category share. */
export const collecting = {
  role: 'collects',
  mayAutocomplete: true,
  categoryHelp: 'If you choose none, the task asks for every category.',
} as const satisfies Partial<TaskTraits>;

/** A published schema names only what is plugged in, so a missing name is a fault of the installation. */
export function pluggedIn<T>(known: ReadonlyMap<string, T>, name = ''): T {
  const found = known.get(name);
  if (found === undefined) throw new Error(`No area plugs in ${name}.`);
  return found;
}
