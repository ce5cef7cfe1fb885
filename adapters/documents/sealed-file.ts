import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { Key, Vault } from '../vault.ts';
import { inBlocks, type Bytes } from './bytes.ts';

// docs/reference/documents.md describes the format. Stored files outlive every release: never change version 1.
const MAGIC = Buffer.from('ANTD\x01', 'latin1');
const SALT_BYTES = 16;
const TAG_BYTES = 16;
export const HEADER_BYTES = MAGIC.length + SALT_BYTES;
export const CHUNK_BYTES = 64 * 1024;
export const SEALED_CHUNK_BYTES = CHUNK_BYTES + TAG_BYTES;

function keyOf(dataKey: Key, name: string, header: Buffer): Buffer {
  return Buffer.from(dataKey.digest('document key', `${header.toString('hex')} ${name}`), 'base64url');
}

function nonceOf(position: number, last: boolean): Buffer {
  const nonce = Buffer.alloc(12);
  nonce.writeUInt32BE(position, 7);
  nonce.writeUInt8(Number(last), 11);
  return nonce;
}

function damaged(name: string, cause: string): Error {
  return new Error(`The stored file ${name} ${cause}. Restore it from a backup.`);
}

/** The key depends on `name`, so the result opens under that name alone. */
export async function* sealFile(
  vault: Vault,
  name: string,
  plain: Bytes,
  salt: Buffer = randomBytes(SALT_BYTES),
): AsyncGenerator<Buffer> {
  const header = Buffer.concat([MAGIC, salt]);
  const key = keyOf(vault.ring().active, name, header);
  yield header;
  let position = 0;
  for await (const { block, last } of inBlocks(plain, CHUNK_BYTES)) {
    const cipher = createCipheriv('aes-256-gcm', key, nonceOf(position++, last));
    yield cipher.update(block);
    cipher.final();
    yield cipher.getAuthTag();
  }
}

function openChunk(key: Buffer, nonce: Buffer, chunk: Buffer): Buffer | undefined {
  if (chunk.length < TAG_BYTES) return undefined;
  const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
  const plain = decipher.setAuthTag(chunk.subarray(-TAG_BYTES)).update(chunk.subarray(0, -TAG_BYTES));
  try {
    decipher.final();
    return plain;
  } catch {
    return undefined;
  }
}

/** Gives a chunk only once it has proved genuine and in its place, so a damaged file never comes out whole. */
export async function* openFile(vault: Vault, name: string, sealed: Bytes): AsyncGenerator<Buffer> {
  let keys: Buffer[] | undefined;
  let position = 0;
  for await (const { block, last } of inBlocks(sealed, SEALED_CHUNK_BYTES, HEADER_BYTES)) {
    if (!keys) {
      if (last || !MAGIC.equals(block.subarray(0, MAGIC.length)))
        throw damaged(name, 'is cut short, or is in a format that this version does not know');
      // The header names no data key. The first chunk shows which it was.
      keys = vault.ring().all.map((dataKey) => keyOf(dataKey, name, block));
      continue;
    }
    const nonce = nonceOf(position++, last);
    let plain: Buffer | undefined;
    const key: Buffer | undefined = keys.findLast((each) => (plain = openChunk(each, nonce, block)));
    if (!key || !plain) throw damaged(name, `was altered, cut short or swapped, at chunk ${position}`);
    keys = [key];
    yield plain;
  }
}
