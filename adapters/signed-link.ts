import { timingSafeEqual } from 'node:crypto';
import type { Key, Vault } from './vault.ts';

const PURPOSE = 'file link';

function tokenOf(key: Key, fileId: string, expiresAt: number, purpose: string): string {
  const claim = `${fileId}.${expiresAt}`;
  return `${claim}.${key.digest(purpose, claim)}`;
}

/** The secret part of a link: a file's id and the link's end, in epoch milliseconds, with their keyed hash. */
export function signLink(vault: Vault, fileId: string, expiresAt: number, purpose = PURPOSE): string {
  return tokenOf(vault.ring().active, fileId, expiresAt, purpose);
}

/** The file's id, unless the token was altered or has expired. */
export function verifyLink(vault: Vault, token: string, now: number, purpose = PURPOSE): string | undefined {
  const [fileId = '', expiresAt] = token.split('.');
  const given = Buffer.from(token);
  const intact = vault.ring().honoured.some((key) => {
    const genuine = Buffer.from(tokenOf(key, fileId, Number(expiresAt), purpose));
    return given.length === genuine.length && timingSafeEqual(given, genuine);
  });
  return intact && now < Number(expiresAt) ? fileId : undefined;
}
