import { fileURLToPath } from 'node:url';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { documentActivities } from '../activities/documents.ts';
import { importActivities } from '../activities/import.ts';
import { integrationActivities } from '../activities/integration.ts';
import { journeyActivities } from '../activities/journeys.ts';
import { listActivities } from '../activities/lists.ts';
import { operationActivities } from '../activities/operations.ts';
import { reportActivities } from '../activities/policy-reports.ts';
import { reviewActivities } from '../activities/reviews.ts';
import { screeningActivities } from '../activities/screening.ts';
import { sqlReportActivities } from '../activities/sql-reports.ts';
import type { Platform } from '../services/context.ts';
import type { Log } from '../services/log.ts';
import { prepareNamespace } from '../adapters/temporal/client.ts';
import { withDeadline } from '../adapters/deadline.ts';
import { runRelay } from './relay.ts';
import { ensureSchedules } from './schedules.ts';

/** A worker takes leave of Temporal and ends its queries, which takes minutes when a server hangs. */
const STOP_WITHIN_MS = 6_000;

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
  // First, since the native connection would wait for ever on a server that hangs.
  await prepareNamespace(temporal);
  await ensureSchedules(temporal);
  const connection = await NativeConnection.connect({ address: temporal.address, ...temporal.security });
  const worker = await Worker.create({
    connection,
    identity: temporal.identity,
    namespace: temporal.namespace,
    taskQueue: temporal.taskQueue,
    dataConverter: temporal.dataConverter,
    workflowBundle: { codePath: fileURLToPath(new URL('../workflow-bundle.js', import.meta.url)) },
    activities: {
      ...documentActivities(platform),
      ...importActivities(platform),
      ...journeyActivities(platform),
      ...listActivities(platform),
      ...operationActivities(platform),
      ...reportActivities(platform),
      ...reviewActivities(platform),
      ...sqlReportActivities(platform),
      ...integrationActivities(platform),
      ...screeningActivities(platform),
    },
    // How long a command waits for a worker that has died, before another takes its journey.
    stickyQueueScheduleToStartTimeout: '1s',
    maxCachedWorkflows: 1_000,
    shutdownGraceTime: '5s',
  });

  const stopping = new AbortController();
  const done = Promise.all([worker.run(), runRelay(platform, stopping.signal)]).then(() =>
    connection.close(),
  );
  // The caller may not be waiting yet, and an unhandled rejection would end the process with no clean-up.
  done.catch(() => undefined);
  log.info({ identity: temporal.identity, taskQueue: temporal.taskQueue }, 'The worker has started.');
  return {
    done,
    async stop() {
      stopping.abort();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await withDeadline(Date.now() + STOP_WITHIN_MS, done);
    },
  };
}
