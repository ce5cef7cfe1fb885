import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { diskStore } from '../../../adapters/documents/disk-store.ts';
import { PART_BYTES, s3Store } from '../../../adapters/documents/s3-store.ts';
import { StoreOutage } from '../../../adapters/documents/store.ts';
import { startS3 } from '../../support/s3.ts';

let s3: Awaited<ReturnType<typeof startS3>>;
let folder: string;
beforeEach(async () => {
  s3 = await startS3();
  folder = mkdtempSync(join(tmpdir(), 'anteroom-store-'));
});
afterEach(() => {
  s3.stop();
  rmSync(folder, { recursive: true });
});

const onDisk = () =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());

describe.each([
  ['on disk', () => diskStore(folder), () => onDisk().length],
  ['in S3', () => s3Store(s3.settings), () => s3.objects.size + s3.uploads.size],
])('%s', (_name, store, kept) => {
  test.each([10, PART_BYTES, 2 * PART_BYTES + 1])(
    '%i bytes come back, until they are removed',
    async (size) => {
      const bytes = randomBytes(size);
      await store().put('a/b', [bytes.subarray(0, 7), bytes.subarray(7)]);
      expect([kept(), bytes.equals(await buffer(Readable.from(await store().get('a/b'))))]).toEqual([
        1,
        true,
      ]);
      await store().remove('a/b');
      await store().remove('a/b');
      expect(kept()).toBe(0);
      await expect(store().get('a/b')).rejects.toThrow(/ENOENT|NoSuchKey/);
    },
  );

  test('a file that breaks off leaves nothing', async () => {
    async function* broken() {
      yield randomBytes(PART_BYTES + 1);
      throw new Error('Broke off.');
    }
    await expect(store().put('a/b', broken())).rejects.toThrow('Broke off.');
    expect(kept()).toBe(0);
  });
});

test('a wrong S3 secret is an error that names the cause', async () => {
  const store = s3Store({ ...s3.settings, secretAccessKey: 'wrong' });
  await expect(store.put('a', [Buffer.of(1)])).rejects.toThrow(/403, SignatureDoesNotMatch.*ANTEROOM_S3/);
});

test('a busy S3 is asked three times, and is then an outage', async () => {
  s3.trouble.busy = 2;
  await s3Store(s3.settings).put('a', [Buffer.of(1)]);
  s3.trouble.busy = 3;
  await expect(s3Store(s3.settings).put('b', [Buffer.of(1)])).rejects.toThrow(StoreOutage);
  expect([...s3.objects.keys()]).toEqual(['/bucket/a']);
});

test('an S3 failure behind a 200 is a failure', async () => {
  s3.trouble.failsLate = true;
  await expect(s3Store(s3.settings).put('a', [randomBytes(PART_BYTES + 1)])).rejects.toThrow('InternalError');
  expect(s3.objects.size + s3.uploads.size).toBe(0);
});
