import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
} from 'node:crypto';
import type { JWK } from 'jose';

export const ALGORITHM = 'ES256';

export interface SigningKey {
  privateKey: KeyObject;
  publicKey: KeyObject;
  jwk: JWK & { kid: string };
}

export function generateSigningKey(): Buffer {
  return generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
    format: 'der',
    type: 'pkcs8',
  });
}

export function loadSigningKey(key: Buffer): SigningKey {
  const privateKey = createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  const publicKey = createPublicKey(privateKey);
  const { crv, kty, x, y } = publicKey.export({ format: 'jwk' });
  // The thumbprint of RFC 7638, which takes the members in this order.
  const jwk = { crv, kty, x, y };
  const kid = createHash('sha256').update(JSON.stringify(jwk)).digest('base64url');
  return { privateKey, publicKey, jwk: { ...jwk, kid, alg: ALGORITHM, use: 'sig' } };
}
