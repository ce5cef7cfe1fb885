import { fault, type Fault } from '../refusal.ts';

/** One of the firm's own services. It has a `url` or a `taskQueue`, and never both. */
export interface Service {
  id: string;
  /** What call tasks name it by. On a task queue, it is also the name of the activity. */
  name: string;
  url: string | null;
  taskQueue: string | null;
  version: number;
  isSandbox?: true;
}

export const SHORTEST_SECRET = 16;

/** The name of the service that `anteroom dev` provides. */
export const SANDBOX = 'sandbox';
export const SANDBOX_PATH = '/sandbox';

/** Where a service posts a late answer. */
export const CALLBACKS = '/api/v1/callbacks';

/** Anteroom's own queues, and Temporal's. */
const RESERVED_QUEUE = /^(anteroom-|temporal-sys|\/_sys)/i;

export function checkAddress({ url, taskQueue }: { url?: string; taskQueue?: string }): Fault[] {
  if (!url && !taskQueue)
    return [fault('url', 'REQUIRED', 'is required, unless the service has a taskQueue.')];
  if (url && taskQueue)
    return [fault('taskQueue', 'NOT_APPLICABLE', 'cannot go with a url. Send one of the two.')];
  return taskQueue && RESERVED_QUEUE.test(taskQueue)
    ? [
        fault(
          'taskQueue',
          'INVALID_VALUE',
          'is a name that Anteroom or Temporal uses. Choose another.',
          taskQueue,
        ),
      ]
    : [];
}
