import { fault, type Fault } from './refusal.ts';

/** What the MAC of an adapter's message is taken over. Only the last covers the IV. */
export const macInputs = ['ciphertext', 'base64', 'ivAndCiphertext'] as const;
export type MacInput = (typeof macInputs)[number];

/** The fault never repeats the key. */
export function checkKey(field: string, key: string | undefined): Fault[] {
  return /^[A-Za-z0-9+/]{43}=$/.test(key ?? '')
    ? []
    : [fault(field, 'INVALID_KEY', 'must be 32 bytes in Base64, as from `openssl rand -base64 32`.')];
}
