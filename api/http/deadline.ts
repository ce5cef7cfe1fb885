import { unavailable } from '../../domain/refusal.ts';

/** A server that hangs gives no error, so the caller is told after a while that the outcome is unknown. */
export async function within<T>(timeoutMs: number, work: (deadline: number) => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(unavailable('PostgreSQL'));
    }, timeoutMs);
  });
  try {
    return await Promise.race([work(Date.now() + timeoutMs), late]);
  } finally {
    clearTimeout(timer);
  }
}
