import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Vault } from '../../adapters/vault.ts';
import type { StoredCall } from '../../db/calls.ts';
import type { Change } from '../context.ts';

const PURPOSE = 'call callback';

/** It is stored, and not signed, because it must outlast any rotation of the keys. */
export function newCallbackToken({ vault }: Change): Buffer {
  if (!vault) throw new Error('A call was started in a change that has no keys.');
  return vault.seal(PURPOSE, randomBytes(32));
}

/** The secret end of a call's `callbackUrl`. */
export function callbackTokenOf(vault: Vault, { id, sealedToken }: StoredCall): string {
  return `${id}.${vault.open(PURPOSE, sealedToken).toString('base64url')}`;
}

export function isTokenOf(vault: Vault, call: StoredCall, token: string): boolean {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(hash(token), hash(callbackTokenOf(vault, call)));
}
