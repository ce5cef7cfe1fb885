import { ScheduleNotFoundError } from '@temporalio/client';
import { failure, ok, warning, type Finding } from '../../domain/diagnosis.ts';
import { queues, taskQueueOf, type Queue } from '../../domain/jobs/job.ts';
import { ERROR_ATTRIBUTE } from '../../domain/journeys/protocol.ts';
import { counted, listOf } from '../../domain/wording.ts';
import { explainFailure } from './client.ts';
import type { Temporal } from './connection.ts';
import { call } from './grpc.ts';
import { missingAttributes } from './search-attributes.ts';

/** A poll lasts a minute, and Temporal remembers a poller for five. */
const POLLED_WITHIN_SECONDS = 90;
const [WORKFLOW_TASKS, ACTIVITIES] = [1, 2] as const;

const checkDeadline = (): number => Date.now() + 5_000;

export async function checkNamespace(temporal: Temporal): Promise<Finding> {
  const { connection, namespace, address, security } = temporal;
  return call(temporal, checkDeadline(), () =>
    connection.workflowService.describeNamespace({ namespace }),
  ).then(
    () => ok(`The namespace "${namespace}" is at ${address}, ${security?.tls ? 'with' : 'without'} TLS.`),
    (error: unknown) => failure(explainFailure(temporal, error).message),
  );
}

export async function checkAttributes(temporal: Temporal): Promise<Finding> {
  const missing = await missingAttributes(temporal, checkDeadline());
  if (missing.length === 0) return ok('The namespace has all of the search attributes.');
  if (missing.every((name) => name === ERROR_ATTRIBUTE)) {
    const advice = 'Add it with the type Keyword, and restart the workers.';
    return warning(
      `The namespace lacks ${ERROR_ATTRIBUTE}, so no search finds the journeys in error. ${advice}`,
    );
  }
  return failure(
    `The namespace lacks ${missing.join(', ')}. Start a worker, or add each with the type Keyword.`,
  );
}

async function countWorkers(temporal: Temporal, queue: Queue): Promise<number> {
  const { connection, namespace } = temporal;
  const name = taskQueueOf(temporal.taskQueue, queue);
  const counts = await Promise.all(
    (queue === 'interactive' ? [WORKFLOW_TASKS, ACTIVITIES] : [ACTIVITIES]).map(async (taskQueueType) => {
      const { pollers } = await call(temporal, checkDeadline(), () =>
        // oxlint-disable-next-line typescript/no-unsafe-enum-assignment -- The client does not export the enum.
        connection.workflowService.describeTaskQueue({ namespace, taskQueue: { name }, taskQueueType }),
      );
      const since = Date.now() / 1_000 - POLLED_WITHIN_SECONDS;
      return pollers.filter(({ lastAccessTime }) => Number(lastAccessTime?.seconds ?? 0) > since).length;
    }),
  );
  return Math.min(...counts);
}

export async function checkWorkers(temporal: Temporal): Promise<Finding> {
  const counts = await Promise.all(queues.map((queue) => countWorkers(temporal, queue)));
  const idle = queues.filter((_queue, index) => counts[index] === 0);
  if (idle.length > 0) {
    const names = listOf(idle.map((queue) => taskQueueOf(temporal.taskQueue, queue)));
    const flag = idle.length < queues.length ? ` --queues ${idle.join()}` : '';
    return failure(`No worker polls the task queue ${names}. Run \`anteroom worker${flag}\`.`);
  }
  const polled = queues.map((queue, index) => `${counted(counts[index] ?? 0, 'worker')} polled ${queue}`);
  return ok(`In the last ${POLLED_WITHIN_SECONDS} s, ${polled.join(', ')}.`);
}

export async function checkSchedules(temporal: Temporal, names: readonly string[]): Promise<Finding> {
  const found = { missing: [] as string[], paused: [] as string[] };
  for (const name of names) {
    const handle = temporal.client.schedule.getHandle(`${temporal.taskQueue}/${name}`);
    try {
      if ((await call(temporal, checkDeadline(), () => handle.describe())).state.paused)
        found.paused.push(name);
    } catch (error) {
      if (!(error instanceof ScheduleNotFoundError)) throw error;
      found.missing.push(name);
    }
  }
  if (found.missing.length > 0)
    return failure(`Missing: ${found.missing.join(', ')}. Start or restart a worker, which creates them.`);
  if (found.paused.length > 0)
    return warning(
      `Paused: ${found.paused.join(', ')}. Unpause them in Temporal, unless they were paused on purpose.`,
    );
  return ok(`All ${names.length} schedules exist, and none is paused.`);
}
