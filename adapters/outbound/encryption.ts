import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import type { MacInput } from '../../domain/adapter-keys.ts';
import type { Dict } from '../../domain/collections.ts';

/** The keys are Base64, and are used as the bytes that it stands for. */
export interface AdapterKeys {
  encryptionKey: string;
  authenticationKey: string;
  macInput: MacInput;
}

export interface Envelope {
  headers: Dict<string | string[] | undefined>;
  body: string;
}

const bytes = (base64: string): Buffer => Buffer.from(base64, 'base64');

function macOf({ authenticationKey, macInput }: AdapterKeys, iv: Buffer, base64: string): Buffer {
  const input = { ciphertext: [bytes(base64)], base64: [base64], ivAndCiphertext: [iv, bytes(base64)] };
  const hmac = createHmac('sha256', bytes(authenticationKey));
  for (const part of input[macInput]) hmac.update(part);
  return hmac.digest();
}

export function encrypt(
  keys: AdapterKeys,
  plain: string,
  iv: Buffer = randomBytes(16),
): Envelope & { headers: Dict<string> } {
  const cipher = createCipheriv('aes-256-cbc', bytes(keys.encryptionKey), iv);
  const body = Buffer.concat([cipher.update(plain), cipher.final()]).toString('base64');
  return {
    body,
    headers: {
      'x-encryption-iv': iv.toString('base64'),
      'x-authentication-mac': macOf(keys, iv, body).toString('base64'),
    },
  };
}

/** The JSON in a message, or undefined for every fault alike: telling them apart would help a forger. */
export function decrypt(keys: AdapterKeys, { headers, body }: Envelope, maxBytes: number): unknown {
  const header = (name: string): string => String(headers[name] ?? '');
  const [iv, mac] = [bytes(header('x-encryption-iv')), bytes(header('x-authentication-mac'))];
  // Some clients send the text as a JSON string.
  const base64 = body.trim().replace(/^"(.*)"$/s, '$1');
  const expected = macOf(keys, iv, base64);
  if (mac.length !== expected.length || !timingSafeEqual(mac, expected)) return undefined;
  try {
    const decipher = createDecipheriv('aes-256-cbc', bytes(keys.encryptionKey), iv);
    const plain = Buffer.concat([decipher.update(bytes(base64)), decipher.final()]);
    const packed = header('compression-algorithm').toLowerCase() === 'gzip';
    const json = packed ? gunzipSync(bytes(plain.toString()), { maxOutputLength: maxBytes }) : plain;
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json));
  } catch {
    return undefined;
  }
}
