import { notifications } from '@mantine/notifications';
import { sendWithWarnings } from '../api/client.ts';
import type { Input, Method, PathOf } from '../api/types.ts';

/** Sends a change that may need a second person, and says whether it was made (`done`) or waits. */
export async function sendChange<M extends Method, P extends PathOf<M>>(
  done: string,
  method: M,
  path: P,
  input: Input<M, P>,
): Promise<void> {
  const { warnings } = await sendWithWarnings(method, path, input);
  notifications.show(
    warnings.length === 0
      ? { message: done, color: 'green', autoClose: 2_500 }
      : {
          title: 'This waits for a second person',
          message: 'The change is made once someone else approves it under Change requests.',
          color: 'yellow',
          autoClose: 12_000,
        },
  );
}
