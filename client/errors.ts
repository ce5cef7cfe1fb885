/** One thing that was wrong with a request. */
export interface Fault {
  propertyName: string;
  errorCode: string;
  errorMessage: string;
}

interface RefusalBody {
  data?: unknown;
  messages?: { message: string }[] | null;
  message?: string;
  error_description?: string;
  error?: string;
}

function parsed(text: string): RefusalBody {
  try {
    return (JSON.parse(text) as RefusalBody | null) ?? {};
  } catch {
    return {};
  }
}

/** A request was refused, or still had no answer after every retry. */
export class AnteroomError extends Error {
  override name = 'AnteroomError';
  /** 0 if Anteroom could not be reached. */
  readonly status: number;
  /** Of a 400. */
  readonly faults: Fault[];
  /** The `data` of the refusal, such as the conflicts of a 409. */
  readonly data: unknown;
  /** Of a command. After a 503 or no answer, send the command again with this key. */
  idempotencyKey?: string;

  constructor(status: number, body: string, options?: ErrorOptions) {
    const { data, messages, message, error_description: description, error } = parsed(body);
    const said = messages?.map((each) => each.message).join(' ') ?? message ?? description ?? error ?? '';
    super(
      status === 0 ? 'Anteroom could not be reached.' : `Anteroom answered ${status}. ${said}`.trim(),
      options,
    );
    this.status = status;
    this.data = data;
    this.faults = Array.isArray(data) ? (data as Fault[]) : [];
  }
}

/** A message was not signed or encrypted with the secret that was given, so it may not be Anteroom's. */
export class SignatureError extends Error {
  override name = 'SignatureError';
}
