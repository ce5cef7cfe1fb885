import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { spawnChild, type Child, type Command } from './child.ts';
import { messageOf } from './errors.ts';
import { readFields, writePrivate } from './files.ts';
import { choosePorts, type Ports } from './ports.ts';
import { describeTail } from './server-log.ts';
import { waitUntil } from './wait-until.ts';

const READY_WITHIN_S = 120;
const RESTART_AFTER_S = 5;
const BIND_ATTEMPTS = 5;

export interface ServerSpec<Name extends string> {
  title: string;
  dataDir: string;
  /** Where the server keeps its own files. */
  folder: string;
  logFile: string;
  usualPorts: Ports<Name>;
  /** The setting that names a server of the user's own, to offer when this one fails. */
  replacedBy: string;
  notify: (message: string) => void;
  /** Called before every start. */
  prepare: (ports: Ports<Name>) => Promise<Command>;
  /** Must ask the child before the port: whoever answers there may be another folder's server. */
  isReady: (child: Child, ports: Ports<Name>) => Promise<boolean>;
  /** What the log shows when another process bound a port first. */
  portTakenSign: RegExp;
}

type Launch = { child: Child } | { failure: string; portTaken: boolean };

async function launch<Name extends string>(
  spec: ServerSpec<Name>,
  ports: Ports<Name>,
  signal?: AbortSignal,
): Promise<Launch> {
  const child = await spawnChild(spec.dataDir, await spec.prepare(ports), spec.logFile);
  const isOver = (): boolean => child.hasEnded() || signal?.aborted === true;
  const inTime = await waitUntil(
    async () => isOver() || spec.isReady(child, ports),
    READY_WITHIN_S * 1000,
  ).catch(async (error: unknown) => {
    await child.stop();
    throw error;
  });
  if (inTime && !isOver()) return { child };
  await child.stop();
  const log = await child.readLog();
  const portTaken = spec.portTakenSign.test(log);
  const why = portTaken
    ? 'its port is taken'
    : inTime
      ? await child.ended
      : `not ready in ${READY_WITHIN_S} s`;
  return { failure: `${spec.title} did not start (${why}).\n${describeTail(spec.logFile, log)}`, portTaken };
}

async function launchOnFreePorts<Name extends string>(
  spec: ServerSpec<Name>,
): Promise<{ child: Child; ports: Ports<Name> }> {
  const portsFile = join(spec.folder, 'ports.json');
  const names = Object.keys(spec.usualPorts) as Name[];
  let preferences = [await readFields(portsFile), spec.usualPorts];
  for (let attempt = 1; ; attempt++) {
    const ports = await choosePorts(names, preferences);
    await writePrivate(portsFile, JSON.stringify(ports));
    const result = await launch(spec, ports);
    if ('child' in result) return { child: result.child, ports };
    if (!result.portTaken || attempt === BIND_ATTEMPTS) {
      throw new Error(`${result.failure}\nFix that, or set ${spec.replacedBy} to use a server of your own.`);
    }
    // Two folders can each win one of the usual ports and both fail; asking again would repeat that.
    preferences = [];
  }
}

async function keepRunning<Name extends string>(
  spec: ServerSpec<Name>,
  ports: Ports<Name>,
  first: Child,
  signal: AbortSignal,
): Promise<void> {
  const stopped = new Promise<undefined>((resolve) => {
    signal.addEventListener('abort', () => {
      resolve(undefined);
    });
  });
  const isStopped = (): boolean => signal.aborted;
  let result: Launch = { child: first };
  for (;;) {
    let problem: string;
    if ('child' in result) {
      const how = await Promise.race([result.child.ended, stopped]);
      if (how === undefined) return result.child.stop();
      problem = `${spec.title} stopped unexpectedly (${how}).`;
    } else {
      problem = result.failure.replace(/\n.*/s, '');
    }
    if (isStopped()) return;
    spec.notify(`${problem} Starting it again in ${RESTART_AFTER_S} s; its log is ${spec.logFile}`);
    await pause(RESTART_AFTER_S * 1000, undefined, { signal }).catch(() => undefined);
    if (isStopped()) return;
    result = await launch(spec, ports, signal).catch((error: unknown) => ({
      failure: `${spec.title} did not start (${messageOf(error)}).`,
      portTaken: false,
    }));
    if ('child' in result) spec.notify(`${spec.title} is running again.`);
  }
}

/** Starts a server, and starts it again on the same ports whenever it dies, until `stop` is called. */
export async function supervise<Name extends string>(
  spec: ServerSpec<Name>,
): Promise<{ ports: Ports<Name>; stop: () => Promise<void> }> {
  const { child, ports } = await launchOnFreePorts(spec);
  const stopping = new AbortController();
  const finished = keepRunning(spec, ports, child, stopping.signal);
  return {
    ports,
    stop: () => {
      stopping.abort();
      return finished;
    },
  };
}
