import { unavailable } from '../../domain/refusal.ts';

export const PATIENCE_MS = 8_000;

/** A server that hangs gives no error, so the caller is told after a while that the outcome is unknown. */
export async function within<T>(patienceMs: number, work: (deadline: number) => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(unavailable('PostgreSQL'));
    }, patienceMs);
  });
  try {
    return await Promise.race([work(Date.now() + patienceMs), late]);
  } finally {
    clearTimeout(timer);
  }
}
