import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Printable } from '../../domain/printable.ts';
import { Refusal } from '../../domain/refusal.ts';

const MINUTES = 5;
const MEGABYTES = 2_048;

async function renderInThread(document: Printable): Promise<Buffer> {
  const thread = new Worker(new URL('thread.js', import.meta.url), {
    workerData: document,
    resourceLimits: { maxOldGenerationSizeMb: MEGABYTES },
  });
  try {
    const signal = AbortSignal.timeout(MINUTES * 60_000);
    const [bytes] = (await once(thread, 'message', { signal })) as [Uint8Array];
    return Buffer.from(bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    const message = `The PDF needs more than ${MINUTES} minutes or ${MEGABYTES} MB to lay out. Export the configuration as YAML instead.`;
    throw new Refusal({ kind: 'tooLarge', message });
  } finally {
    await thread.terminate();
  }
}

let queue: Promise<unknown> = Promise.resolve();

/** In a thread, since layout would block heartbeats for seconds; and one at a time, to bound the memory. */
export function renderPdf(document: Printable): Promise<Buffer> {
  const result = queue.then(() => renderInThread(document));
  queue = result.catch(() => undefined);
  return result;
}
