export interface Fault {
  /** A datakey, or a path into the request. */
  field: string;
  code: string;
  message: string;
}

interface Refusal {
  data?: unknown;
  messages?: { message: string }[] | null;
}

/** The API's refusal. Its status is 0 when no answer came. */
export class Problem extends Error {
  readonly faults: Fault[];
  readonly data: unknown;

  constructor(
    readonly status: number,
    { data, messages }: Refusal = {},
  ) {
    const noResponse = 'Anteroom is not answering. Check your connection and try again.';
    super(
      messages?.map(({ message }) => message).join(' ') ?? (status === 401 ? 'Sign in again.' : noResponse),
    );
    this.data = data;
    const listed = (Array.isArray(data) ? data : []) as Record<string, string | undefined>[];
    this.faults = listed.map(({ propertyName = '', errorCode = '', errorMessage = '' }) => ({
      field: propertyName,
      code: errorCode,
      message: errorMessage,
    }));
  }
}

export function hasStatus(error: unknown, status: number): error is Problem {
  return error instanceof Problem && error.status === status;
}

/** The message without the name of its field, for showing beside that field. */
export function causeOf({ field, message }: Fault): string {
  if (!message.startsWith(`${field}: `)) return message;
  return message.slice(field.length + 2).replace(/^./u, (first) => first.toUpperCase());
}

/** For faults that were stored as one text, as a task's error is: each sentence without its field's path. */
export function causesIn(text: string): string {
  return text.replace(/(?<=^|\. )[a-z][\w.-]*: (\S)/g, (_path, first: string) => first.toUpperCase());
}
