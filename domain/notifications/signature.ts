import { createHmac, timingSafeEqual } from 'node:crypto';

/** The header `x-fenx-signature` of a webhook's delivery, and of a call to a service. */
export function signatureOf(secret: Uint8Array, body: string | Uint8Array): string {
  return `sha256=${createHmac('sha256', secret).update(body).digest('hex').toUpperCase()}`;
}

export function isSignatureOf(secret: Uint8Array, body: string | Uint8Array, signature = ''): boolean {
  const [given, expected] = [Buffer.from(signature), Buffer.from(signatureOf(secret, body))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
