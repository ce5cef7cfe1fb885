import type { DataConverter, Payload } from '@temporalio/common';
import type { Vault } from '../vault.ts';

const PURPOSE = 'workflow payload';
const ENCRYPTED = Buffer.from('binary/encrypted');
const JSON_PLAIN = Buffer.from('json/plain');
const CONFIDENTIAL = Buffer.from('{"confidential":');

function startsWith(bytes: Uint8Array | null | undefined, prefix: Buffer): bytes is Uint8Array {
  return Boolean(bytes && prefix.equals(bytes.subarray(0, prefix.length)));
}

/** Encrypts the payloads that are marked `Confidential`. The rest stay readable in the Temporal UI. */
export function dataConverter(vault: Vault): DataConverter {
  const encode = (payload: Payload): Payload =>
    startsWith(payload.data, CONFIDENTIAL)
      ? { metadata: { encoding: ENCRYPTED }, data: vault.seal(PURPOSE, payload.data) }
      : payload;
  const decode = (payload: Payload): Payload =>
    startsWith(payload.metadata?.encoding, ENCRYPTED) && payload.data
      ? { metadata: { encoding: JSON_PLAIN }, data: vault.open(PURPOSE, payload.data) }
      : payload;
  return {
    payloadCodecs: [
      {
        encode: (payloads) => Promise.resolve(payloads.map(encode)),
        decode: (payloads) => Promise.resolve(payloads.map(decode)),
      },
    ],
  };
}
