import { limits } from './limits.ts';

/** One thing that is wrong with a request. `field` is a datakey or a path into the request. */
export interface Fault {
  field: string;
  code: string;
  message: string;
  value?: unknown;
}

export type RefusalKind =
  | 'invalid'
  | 'unauthorized'
  | 'forbidden'
  | 'notFound'
  | 'conflict'
  | 'tooLarge'
  | 'throttled'
  | 'unavailable';

/** A refusal as plain data, for crossing a workflow. */
export interface RefusalData {
  kind: RefusalKind;
  message: string;
  faults?: Fault[];
  details?: unknown;
  retryAfterSeconds?: number;
}

/** An expected "no". Its message is for the caller and may quote their data, so it is never logged. */
export class Refusal extends Error {
  readonly data: RefusalData;

  constructor(data: RefusalData) {
    super(data.message);
    this.name = 'Refusal';
    this.data = data;
  }
}

export function fault(field: string, code: string, cause: string, value?: unknown): Fault {
  return { field, code, message: `${field}: ${cause}`, value };
}

export function invalidFor(faults: readonly Fault[]): Refusal {
  const message = faults
    .slice(0, 5)
    .map((each) => each.message)
    .join(' ');
  return new Refusal({ kind: 'invalid', message, faults: faults.slice(0, limits.faults) });
}

export function invalid(field: string, code: string, cause: string, value?: unknown): Refusal {
  return invalidFor([fault(field, code, cause, value)]);
}

export function refuseFaults(faults: readonly Fault[]): void {
  if (faults.length > 0) throw invalidFor(faults);
}

export function notFound(thing: string): Refusal {
  return new Refusal({ kind: 'notFound', message: `${thing} was not found.` });
}

export function forbidden(message: string): Refusal {
  return new Refusal({ kind: 'forbidden', message });
}

export function throttled(cause: string, retryAfterSeconds: number): Refusal {
  const message = `${cause} Try again in ${retryAfterSeconds} s.`;
  return new Refusal({ kind: 'throttled', message, retryAfterSeconds });
}

export function unavailable(part: string): Refusal {
  const message =
    `${part} is not answering, so the outcome is unknown. ` +
    'Send the request again, with the same Idempotency-Key if it had one.';
  return new Refusal({ kind: 'unavailable', message });
}

export function isRefusal(error: unknown, kind: RefusalKind): error is Refusal {
  return error instanceof Refusal && error.data.kind === kind;
}

/** Optimistic locking. A caller who sends no version, or -1, overwrites whatever is there. */
export function requireVersion(thing: string, current: number, sent: number | undefined): void {
  if (sent === undefined || sent === -1 || sent === current) return;
  const message = `${thing} is at version ${current}, not ${sent}. Read it again and repeat the change.`;
  throw new Refusal({ kind: 'conflict', message });
}

/** Says which file, or which part of one, a refusal is about. */
export function locateRefusal(place: string, error: unknown): unknown {
  if (!isRefusal(error, 'invalid')) return error;
  return invalidFor(
    (error.data.faults ?? []).map((each) => ({ ...each, message: `${place}: ${each.message}` })),
  );
}

export function withRefusalLocation<T>(place: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw locateRefusal(place, error);
  });
}

/** The messages of all of its faults, where its own has the first few. */
export function causesOf({ data }: Refusal): string {
  return data.faults?.map(({ message }) => message).join(' ') ?? data.message;
}

/** What is stored for a failure that is no refusal, whose own message may quote a client's data. */
export const UNEXPECTED_ERROR = "An unexpected error; see the worker's log.";

/** Why work failed for good. The message may quote a client's data, and the code never does. */
export function causeOfFailure(refusal: Refusal | undefined): { code: string; message: string } {
  if (!refusal) return { code: 'UNEXPECTED', message: UNEXPECTED_ERROR };
  const { faults, kind, message } = refusal.data;
  return { code: faults?.[0]?.code ?? kind.replace(/[A-Z]/, '_$&').toUpperCase(), message };
}
