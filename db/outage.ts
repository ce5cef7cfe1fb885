import pg from 'pg';

const networkCodes = [
  'ECONNREFUSED',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'ENOTFOUND',
  'EAI_AGAIN',
  'EHOSTUNREACH',
  'ENETUNREACH',
];

/** Connection trouble, too few resources, a shutdown, a deadlock, or a standby that takes no writes. */
const passingStates = /^(08|53|57P|57014|40001|40P01|25006|55P03)/;

// pg and knex give these no code.
const passingMessages =
  /Connection terminated|Connection ended|connection error|not queryable|Query read timeout|timeout expired|Timeout acquiring a connection|Unable to acquire a connection/i;

/** Whether the same work may well succeed in a moment. */
export function isDatabaseOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof pg.DatabaseError) return passingStates.test(error.code ?? '');
  return (
    networkCodes.includes((error as NodeJS.ErrnoException).code ?? '') || passingMessages.test(error.message)
  );
}

export function isDatabaseError(error: unknown): error is pg.DatabaseError {
  return error instanceof pg.DatabaseError;
}
