import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { journeyActivities } from '../activities/journeys.ts';
import type { Platform } from '../services/context.ts';
import type { Log } from '../services/log.ts';
import { ensureSearchAttributes } from '../services/temporal/client.ts';
import { runRelay } from './relay.ts';

export interface RunningWorker {
  /** Settles when the worker has stopped, and rejects if that was not asked for. */
  done: Promise<void>;
  stop: () => Promise<void>;
}

function installRuntime(log: Log): void {
  Runtime.install({
    // The command decides when to stop, and in which order.
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ level, message, meta }) => {
      const { workflowId, error } = (meta ?? {}) as Record<string, unknown>;
      log[level === 'ERROR' ? 'error' : 'warn']({ source: 'temporal', workflowId, error }, message);
    }),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
  });
}

export async function startWorker(platform: Platform): Promise<RunningWorker> {
  const { temporal, log } = platform;
  installRuntime(log);
  const connection = await NativeConnection.connect({ address: temporal.address }).catch((cause: unknown) => {
    throw new Error(`Temporal does not answer at ${temporal.address}. Check TEMPORAL_ADDRESS.`, { cause });
  });
  await ensureSearchAttributes(temporal);
  const worker = await Worker.create({
    connection,
    namespace: temporal.namespace,
    taskQueue: temporal.taskQueue,
    dataConverter: temporal.dataConverter,
    workflowBundle: { codePath: fileURLToPath(new URL('../workflow-bundle.js', import.meta.url)) },
    activities: journeyActivities(platform),
    // How long a command waits for a worker that has died, before another takes its journey.
    stickyQueueScheduleToStartTimeout: '1s',
    maxCachedWorkflows: 1_000,
    shutdownGraceTime: '5s',
  });

  const stopping = new AbortController();
  const done = Promise.all([worker.run(), runRelay(platform, stopping.signal)]).then(() =>
    connection.close(),
  );
  return {
    done,
    async stop() {
      stopping.abort();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await done;
    },
  };
}
