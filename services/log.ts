import { LRUCache } from 'lru-cache';
import { pino, type Logger } from 'pino';
import { isDatabaseError } from '../db/outage.ts';
import { Refusal } from '../domain/refusal.ts';

export type Log = Logger;

/** An error without the parts that can quote a client's data: refusals, and what parsers say of their input. */
function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.split('\n').filter((line) => line.startsWith('    at '));
  if (isDatabaseError(error)) {
    const { code, routine, table, constraint } = error;
    return { type: 'DatabaseError', code, routine, table, constraint, frames };
  }
  if (error instanceof Refusal) return { type: 'Refusal', kind: error.data.kind };
  const { code } = error as NodeJS.ErrnoException;
  const quotesInput =
    error instanceof SyntaxError || (typeof code === 'string' && code.startsWith('ERR_INVALID'));
  return { type: error.name, code, message: quotesInput ? undefined : error.message, frames };
}

/** A caller may put any text in a correlation id, a client's name too. */
function loggableId(id: unknown): string {
  return typeof id === 'string' && /^[\da-f-]{16,64}$/i.test(id) ? id : '(not logged)';
}

const logged = new LRUCache<string, true>({ max: 10_000, ttl: 3_600_000 });

/**
 * False if this process has met the same failure within the last hour. It keeps retries out of the log where no
 * record says that the failure is known already.
 */
export function isNewFailure(...identity: unknown[]): boolean {
  const key = JSON.stringify(identity);
  if (logged.has(key)) return false;
  logged.set(key, true);
  return true;
}

/** JSON lines, on standard error unless a file is named. */
export function createLog(level: string, file?: string): Log {
  const destination = pino.destination({ dest: file ?? 2, sync: true, mode: 0o600 });
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { error: describeError, correlationId: loggableId },
    },
    destination,
  );
}
