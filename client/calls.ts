import { openMessage, sealMessage } from '../adapters/outbound/sealed-call.ts';
import { SignatureError } from './errors.ts';
import type { RequestSchema } from './operations.ts';
import { sendWithRetries, type RetryOptions } from './retry.ts';
import {
  readSigned,
  requireSecret,
  signedListener,
  type AnyHeaders,
  type Listener,
  type ListenerOptions,
} from './signed.ts';

export type CallRequest = RequestSchema<'CallRequest'>;
export type CallAnswer = RequestSchema<'CallAnswer'>;

/** The answer, or a promise to post it to the call's `callbackUrl`. */
export type CallReply = CallAnswer | { accepted: true; link?: string };

type Handler = (call: CallRequest) => CallReply | Promise<CallReply>;

interface Sealed {
  id: string;
  sealed: string;
}

/** It throws unless the call is signed. */
export function readCall(secret: string, body: string | Uint8Array, headers: AnyHeaders): CallRequest {
  return readSigned(secret, body, headers) as CallRequest;
}

/** A service with a `url`. A call can come more than once, with the same `id`. */
export function callListener(secret: string, handle: Handler, options?: ListenerOptions): Listener {
  const reply = async (message: unknown): Promise<{ status: number; body: object }> => {
    const body = await handle(message as CallRequest);
    return { status: 'accepted' in body ? 202 : 200, body };
  };
  return signedListener(secret, reply, options);
}

/** A service with a `taskQueue`. Register the result with your Temporal worker, under the service's name. */
export function callActivity(secret: string, handle: Handler): (input: Sealed) => Promise<Sealed> {
  requireSecret(secret);
  return async (input) => {
    const call = openMessage(secret, 'request', input);
    if (!call) throw new SignatureError('The call was not encrypted with this secret.');
    return sealMessage(secret, 'answer', input.id, await handle(call as CallRequest));
  };
}

/** Posts a late answer, and repeats it after an outage. */
export async function answerCall(
  callbackUrl: string,
  answer: CallAnswer,
  options?: RetryOptions,
): Promise<void> {
  const headers = { 'content-type': 'application/json' };
  await sendWithRetries(callbackUrl, { method: 'POST', headers, body: JSON.stringify(answer) }, options);
}
