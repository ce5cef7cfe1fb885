import { setImmediate } from 'node:timers/promises';

const SLICE_BYTES = 16 * 1024;

/** The bytes in pieces, between which other requests get their turn. */
export async function* inSlices(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    if (start > 0) await setImmediate();
    yield bytes.subarray(start, start + SLICE_BYTES);
  }
}
