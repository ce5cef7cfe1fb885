import type { IncomingMessage, ServerResponse } from 'node:http';
import { isSignatureOf } from '../domain/notifications/signature.ts';
import { SignatureError } from './errors.ts';

/** As Node's `http` or as `fetch` has them. */
export type AnyHeaders = Headers | Record<string, string | string[] | undefined>;

/** For Node's `http`, or for Express before any body parser. */
export type Listener = (req: IncomingMessage, res: ServerResponse) => void;

export interface ListenerOptions {
  /** Hears of an error in the handler. The default is `console.error`. */
  onError?: (error: unknown) => void;
}

const MOST_BYTES = 32 * 1024 * 1024;

export function lowerCased(headers: AnyHeaders): Record<string, string> {
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), String(value ?? '')]));
}

export function requireSecret(secret: string): void {
  // An unset variable would otherwise let anyone sign with an empty key.
  if (!secret) throw new TypeError('The secret is empty.');
}

export function readSigned(secret: string, body: string | Uint8Array, headers: AnyHeaders): unknown {
  requireSecret(secret);
  if (typeof body !== 'string' && !(body instanceof Uint8Array))
    throw new TypeError('The signature covers the raw body. Pass it as it arrived, before any JSON parser.');
  if (!isSignatureOf(Buffer.from(secret), body, lowerCased(headers)['x-fenx-signature']))
    throw new SignatureError('The header x-fenx-signature does not fit the body and the secret.');
  return JSON.parse(Buffer.from(body).toString());
}

async function bodyOf(req: IncomingMessage): Promise<Buffer> {
  if (req.readableEnded)
    throw new TypeError('The body has been read already. Put this listener before any body parser.');
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of req as AsyncIterable<Buffer>) {
    if ((size += piece.length) > MOST_BYTES)
      throw new SignatureError('The body is larger than any that Anteroom sends.');
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Answers 401 to a message that is not signed, and 503 if `reply` throws, so that Anteroom sends it again. */
export function signedListener(
  secret: string,
  reply: (message: unknown) => Promise<{ status: number; body: object }>,
  { onError = console.error }: ListenerOptions = {},
): Listener {
  requireSecret(secret);
  return (req, res) => {
    bodyOf(req)
      .then((sent) => reply(readSigned(secret, sent, req.headers)))
      .then(({ status, body }) => ({ status, text: JSON.stringify(body) }))
      .then(
        ({ status, text }) => res.writeHead(status, { 'content-type': 'application/json' }).end(text),
        (error: unknown) => {
          res.writeHead(error instanceof SignatureError ? 401 : 503).end();
          if (!(error instanceof SignatureError)) onError(error);
        },
      );
  };
}
