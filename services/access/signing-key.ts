import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK, type JWK } from 'jose';
import type { Vault } from '../../adapters/vault.ts';

export const ALGORITHM = 'ES256';
const PURPOSE = 'signing key';

export interface SigningKey {
  privateKey: KeyObject;
  publicKey: KeyObject;
  jwk: JWK & { kid: string };
}

export function generateSigningKey(vault: Vault): Buffer {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return vault.seal(PURPOSE, privateKey.export({ format: 'der', type: 'pkcs8' }));
}

export async function loadSigningKey(vault: Vault, sealed: Buffer): Promise<SigningKey> {
  const privateKey = createPrivateKey({ key: vault.open(PURPOSE, sealed), format: 'der', type: 'pkcs8' });
  const publicKey = createPublicKey(privateKey);
  const jwk = await exportJWK(publicKey);
  const kid = await calculateJwkThumbprint(jwk);
  return { privateKey, publicKey, jwk: { ...jwk, kid, alg: ALGORITHM, use: 'sig' } };
}
