import { createHash, randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import {
  CHUNK_BYTES,
  HEADER_BYTES,
  openFile,
  SEALED_CHUNK_BYTES,
  sealFile,
} from '../../../adapters/documents/sealed-file.ts';
import { openVault } from '../../../adapters/vault.ts';

const vault = openVault(Buffer.alloc(32, 1));
const NAME = 'tenant/file';

function pieces(bytes: Buffer, size = 10_007) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
}
const seal = (plain: Buffer, salt?: Buffer, name = NAME) =>
  buffer(sealFile(vault, name, pieces(plain), salt));
const open = (sealed: Buffer) => buffer(openFile(vault, NAME, pieces(sealed)));

// Worked out from the description in docs/reference/documents.md. If this fails, stored documents can no longer be read.
test('version 1 of the format stays as it is', async () => {
  const salt = Buffer.alloc(16, 2);
  const vector = '414e5444010202020202020202020202020202020286ade31c65285af78c9e06e0800023c64192d667c626e4b1';
  expect((await seal(Buffer.from('Anteroom'), salt)).toString('hex')).toBe(vector);
  expect((await open(Buffer.from(vector, 'hex'))).toString()).toBe('Anteroom');
  const twoChunks = await seal(Buffer.alloc(65_537, 3), salt);
  expect(createHash('sha256').update(twoChunks).digest('hex')).toBe(
    'eeb62f1d00e333ecc6385dc64093252c637caeb0846c502750ac1796ffeb38c7',
  );
});

test.each([0, 1, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1, 3 * CHUNK_BYTES])(
  '%i bytes come back',
  async (size) => {
    const plain = randomBytes(size);
    expect(plain.equals(await open(await seal(plain)))).toBe(true);
  },
);

test('a damaged file gives only a true beginning, and then an error', async () => {
  const plain = randomBytes(3 * CHUNK_BYTES);
  const sealed = await seal(plain);
  const header = sealed.subarray(0, HEADER_BYTES);
  const [a, b, c] = pieces(sealed.subarray(HEADER_BYTES), SEALED_CHUNK_BYTES) as [Buffer, Buffer, Buffer];
  const flipped = (at: number) => Buffer.from(sealed).fill(sealed[at]! ^ 1, at, at + 1);
  const cases = {
    empty: [],
    'header only': [header],
    'cut between chunks': [header, a, b],
    'cut in a chunk': [sealed.subarray(0, -1)],
    'cut before a whole tag': [header, a, b.subarray(0, 5)],
    reordered: [header, b, a, c],
    'a chunk dropped': [header, a, c],
    extended: [sealed, c],
    'another version': [flipped(4)],
    'another salt': [flipped(9)],
    'a bit changed': [flipped(sealed.length - 100)],
    'another file': [await seal(plain, undefined, 'tenant/other')],
  };
  for (const [name, parts] of Object.entries(cases)) {
    const given: Buffer[] = [];
    const read = async () => {
      for await (const chunk of openFile(vault, NAME, parts)) given.push(chunk);
    };
    await expect(read()).rejects.toThrow('Restore it from a backup');
    const got = Buffer.concat(given);
    expect([name, got.length < plain.length, got.equals(plain.subarray(0, got.length))]).toEqual([
      name,
      true,
      true,
    ]);
  }
});
