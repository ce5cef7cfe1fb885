import { timingSafeEqual } from 'node:crypto';
import type { Vault } from './vault.ts';

const PURPOSE = 'file link';

/** The secret part of a link: a file's id and the link's end, in epoch milliseconds, with their keyed hash. */
export function signLink(vault: Vault, fileId: string, expiresAt: number, purpose = PURPOSE): string {
  const claim = `${fileId}.${expiresAt}`;
  return `${claim}.${vault.digest(purpose, claim)}`;
}

/** The file's id, unless the token was altered or has expired. */
export function verifyLink(vault: Vault, token: string, now: number, purpose = PURPOSE): string | undefined {
  const [fileId = '', expiresAt] = token.split('.');
  const given = Buffer.from(token);
  const genuine = Buffer.from(signLink(vault, fileId, Number(expiresAt), purpose));
  const intact = given.length === genuine.length && timingSafeEqual(given, genuine);
  return intact && now < Number(expiresAt) ? fileId : undefined;
}
