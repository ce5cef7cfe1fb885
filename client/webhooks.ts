import type { RequestSchema } from './operations.ts';
import {
  readSigned,
  signedListener,
  type AnyHeaders,
  type Listener,
  type ListenerOptions,
} from './signed.ts';

/** A notification. Its `eventType` decides the type of its `payload`. */
export type AnteroomEvent = RequestSchema<'Event'>;

export type EventOf<Type extends AnteroomEvent['eventType']> = Extract<AnteroomEvent, { eventType: Type }>;

function eventsIn(message: unknown): AnteroomEvent[] {
  return [message].flat() as AnteroomEvent[];
}

/** The events of one delivery: one, or several if the webhook sends batches. It throws unless they are signed. */
export function readWebhook(secret: string, body: string | Uint8Array, headers: AnyHeaders): AnteroomEvent[] {
  return eventsIn(readSigned(secret, body, headers));
}

/** Handles each event in turn. An event can come more than once, with the same `id`. */
export function webhookListener(
  secret: string,
  handle: (event: AnteroomEvent) => unknown,
  options?: ListenerOptions,
): Listener {
  const reply = async (message: unknown): Promise<{ status: number; body: object }> => {
    for (const event of eventsIn(message)) await handle(event);
    return { status: 200, body: {} };
  };
  return signedListener(secret, reply, options);
}
