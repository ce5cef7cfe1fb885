import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { jobActivities } from '../activities/jobs.ts';
import { journeyActivities } from '../activities/journeys.ts';
import { withDeadline } from '../adapters/deadline.ts';
import { prepareNamespace } from '../adapters/temporal/client.ts';
import { ensureSchedule } from '../adapters/temporal/schedules.ts';
import { isDict } from '../domain/collections.ts';
import { queues, taskQueueOf, type Queue } from '../domain/jobs/job.ts';
import { ERROR_ATTRIBUTE } from '../domain/journeys/protocol.ts';
import type { Platform } from '../services/context.ts';
import { schedulesOf } from '../services/jobs.ts';
import type { Log } from '../services/log.ts';
import { runRelay } from './relay.ts';

/** A worker takes leave of Temporal and ends its queries, which takes minutes when a server hangs. */
const STOP_WITHIN_MS = 6_000;

/**
 * How many steps of each queue one process runs at a time. A page of a rescreen keeps the processor busy, so a
 * process takes only one more to fill its waits for PostgreSQL, and leaves the rest to other workers.
 */
const SLOTS: Record<Queue, number> = { interactive: 100, screening: 50, bulk: 20, rescreen: 2, calls: 100 };

/** A queue that is served with another, so that its work never stops for want of a worker that names it. */
const SERVED_WITH: Partial<Record<Queue, Queue>> = { rescreen: 'screening', calls: 'interactive' };

export interface RunningWorker {
  /** Settles when the worker has stopped, and rejects if that was not asked for. */
  done: Promise<void>;
  stop: () => Promise<void>;
}

/** A step's failure that `guarded` has logged, or a workflow's that follows from one. Only those have no stack. */
function isLoggedAlready(error: unknown): boolean {
  return isDict(error) && (error.stack === '' || isLoggedAlready(error.cause));
}

function installRuntime(log: Log): void {
  Runtime.install({
    // The command decides when to stop, and in which order.
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ level, message, meta }) => {
      // The workers of the other queues run steps only, as they are meant to.
      if (message.startsWith('No workflows registered')) return;
      const { workflowId, error } = (meta ?? {}) as Record<string, unknown>;
      // Temporal would repeat it for every attempt, and again when the workflow fails.
      if (isLoggedAlready(error)) return;
      log[level === 'ERROR' ? 'error' : 'warn']({ source: 'temporal', workflowId, error }, message);
    }),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
  });
}

export async function startWorker(
  platform: Platform,
  named: readonly Queue[] = queues,
): Promise<RunningWorker> {
  const served = queues.filter((each) => named.includes(each) || named.includes(SERVED_WITH[each] ?? each));
  const { temporal, log } = platform;
  installRuntime(log);
  // First, since the native connection would wait for ever on a server that hangs.
  const { hasErrorAttribute } = await prepareNamespace(temporal);
  if (!hasErrorAttribute)
    log.warn(
      `The namespace lacks the search attribute ${ERROR_ATTRIBUTE}, so no search finds the journeys in error.`,
    );
  for (const schedule of schedulesOf(platform.plugIns)) await ensureSchedule(temporal, schedule);
  const connection = await NativeConnection.connect({ address: temporal.address, ...temporal.security });
  // Every queue has every step, since runs of an earlier release may have left theirs on another queue.
  const activities = { ...jobActivities(platform), ...journeyActivities(platform, hasErrorAttribute) };
  const workflows = {
    workflowBundle: { codePath: fileURLToPath(new URL('../workflow-bundle.js', import.meta.url)) },
    // How long a command waits for a worker that has died, before another takes its journey.
    stickyQueueScheduleToStartTimeout: '1s',
    maxCachedWorkflows: 1_000,
  } as const;
  const workers: Worker[] = [];
  for (const queue of served) {
    workers.push(
      await Worker.create({
        ...(queue === 'interactive' && workflows),
        connection,
        activities,
        identity: temporal.identity,
        namespace: temporal.namespace,
        taskQueue: taskQueueOf(temporal.taskQueue, queue),
        dataConverter: temporal.dataConverter,
        maxConcurrentActivityTaskExecutions: SLOTS[queue],
        // A step hears of its cancellation in the answer to a heartbeat.
        maxHeartbeatThrottleInterval: '2s',
        shutdownGraceTime: '5s',
      }),
    );
  }

  const stopping = new AbortController();
  const done = Promise.all([
    ...workers.map((worker) => worker.run()),
    runRelay(platform, stopping.signal),
  ]).then(() => connection.close());
  // The caller may not be waiting yet, and an unhandled rejection would end the process with no clean-up.
  done.catch(() => undefined);
  log.info(
    { identity: temporal.identity, taskQueue: temporal.taskQueue, queues: served },
    'The worker has started.',
  );
  return {
    done,
    async stop() {
      stopping.abort();
      for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
      await withDeadline(Date.now() + STOP_WITHIN_MS, done);
    },
  };
}
