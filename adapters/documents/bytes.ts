export type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

/**
 * The bytes in blocks of one size, of which the last may be shorter or, for no bytes, empty. All blocks share
 * their memory: be done with one before asking for the next.
 */
export async function* inBlocks(
  bytes: Bytes,
  size: number,
  firstSize = size,
): AsyncGenerator<{ block: Buffer; last: boolean }> {
  const room = Buffer.allocUnsafe(Math.max(size, firstSize));
  let [filled, wanted] = [0, firstSize];
  for await (const piece of bytes) {
    for (let from = 0; from < piece.length;) {
      if (filled === wanted) {
        yield { block: room.subarray(0, filled), last: false };
        [filled, wanted] = [0, size];
      }
      const copied = piece.copy(room, filled, from, Math.min(piece.length, from + wanted - filled));
      filled += copied;
      from += copied;
    }
  }
  yield { block: room.subarray(0, filled), last: true };
}

/** Passes nothing on until `inspect` has accepted the first `size` bytes, or all of a shorter stream. */
export async function* afterInspecting(
  bytes: Bytes,
  size: number,
  inspect: (head: Buffer) => Promise<void>,
): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (const piece of bytes) {
    if (!head) {
      yield piece;
      continue;
    }
    const copied = piece.copy(head, filled);
    filled += copied;
    if (filled < size) continue;
    await inspect(head);
    yield head;
    yield piece.subarray(copied);
    head = undefined;
  }
  if (!head) return;
  await inspect(head.subarray(0, filled));
  yield head.subarray(0, filled);
}
