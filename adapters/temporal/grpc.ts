import { isGrpcServiceError, type Connection } from '@temporalio/client';
import { withDeadline } from '../deadline.ts';

const statuses = {
  invalidArgument: 3,
  notFound: 5,
  alreadyExists: 6,
  permissionDenied: 7,
  failedPrecondition: 9,
  unimplemented: 12,
  unauthenticated: 16,
};

export function hasStatus(error: unknown, ...names: (keyof typeof statuses)[]): boolean {
  if (isGrpcServiceError(error)) return names.some((name) => statuses[name] === (error.code as number));
  return error instanceof Error && hasStatus(error.cause, ...names);
}

/**
 * Without a deadline, a call to a server that is down takes 21 seconds to fail. With one it can still be
 * seconds late, since the SDK does not look at it while it pauses between retries.
 */
export async function call<T>(
  { connection }: { connection: Connection },
  deadline: number,
  send: () => Promise<T>,
): Promise<T> {
  return withDeadline(deadline, connection.withDeadline(deadline, send));
}
