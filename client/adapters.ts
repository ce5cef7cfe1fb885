import { decrypt, encrypt } from '../adapters/outbound/encryption.ts';
import { limits } from '../domain/limits.ts';
import { SignatureError } from './errors.ts';
import { lowerCased, requireSecret, type AnyHeaders } from './signed.ts';

/** As they are registered for the provider. The keys are Base64. */
export interface AdapterKeys {
  encryptionKey: string;
  authenticationKey: string;
  /** The default is `ciphertext`, as it is for a provider. */
  macInput?: 'ciphertext' | 'base64' | 'ivAndCiphertext';
}

function complete({
  encryptionKey,
  authenticationKey,
  macInput = 'ciphertext',
}: AdapterKeys): Required<AdapterKeys> {
  [encryptionKey, authenticationKey].forEach(requireSecret);
  return { encryptionKey, authenticationKey, macInput };
}

/** The body and the headers of an adapter's answer or callback. */
export function encryptAdapterMessage(
  keys: AdapterKeys,
  message: object,
): { body: string; headers: Record<string, string> } {
  return encrypt(complete(keys), JSON.stringify(message));
}

/** What Anteroom has sent an adapter. It throws unless the MAC fits. */
export function decryptAdapterMessage(
  keys: AdapterKeys,
  body: string | Uint8Array,
  headers: AnyHeaders,
): unknown {
  const envelope = { headers: lowerCased(headers), body: Buffer.from(body).toString() };
  const message = decrypt(complete(keys), envelope, limits.answerBytes);
  if (message === undefined) throw new SignatureError('The message does not fit the keys or the macInput.');
  return message;
}
