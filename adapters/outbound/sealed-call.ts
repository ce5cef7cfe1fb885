import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { SealedMessage } from '../../domain/jobs/service-call.ts';

// `sealed` is Base64 of a nonce, the AES-256-GCM ciphertext of the JSON, and its tag.
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Each direction has its own key, so that a request cannot be passed off as its answer. */
type Direction = 'request' | 'answer';

function keyOf(secret: string, direction: Direction): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', `anteroom call ${direction}`, 32));
}

export function sealMessage(
  secret: string,
  direction: Direction,
  id: string,
  message: object,
): SealedMessage {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', keyOf(secret, direction), nonce).setAAD(Buffer.from(id));
  const text = Buffer.concat([cipher.update(JSON.stringify(message)), cipher.final()]);
  return { id, sealed: Buffer.concat([nonce, text, cipher.getAuthTag()]).toString('base64') };
}

/** Undefined unless it was sealed with this secret, in this direction, for the call with this id. */
export function openMessage(secret: string, direction: Direction, { id, sealed }: SealedMessage): unknown {
  try {
    const bytes = Buffer.from(sealed, 'base64');
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', keyOf(secret, direction), nonce, {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(id)).setAuthTag(bytes.subarray(-TAG_BYTES));
    const text = bytes.subarray(NONCE_BYTES, -TAG_BYTES);
    return JSON.parse(Buffer.concat([decipher.update(text), decipher.final()]).toString());
  } catch {
    return undefined;
  }
}
