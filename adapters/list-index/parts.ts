// Plain data with typed arrays as a run of parts: first JSON with a stand-in for each array, then the arrays' bytes.
import { endianness } from 'node:os';
import type { Numbers } from '../../domain/matching/columns.ts';
import { MATCHER_VERSION } from '../../domain/matching/version.ts';

/** Parts can be read only by the matcher that wrote them, on a processor with the same byte order. */
export const INDEX_FORMAT = `${MATCHER_VERSION} ${endianness()}`;

/** Small enough that reading one holds up other requests for a few milliseconds only. */
const PART_BYTES = 1024 * 1024;
const TYPES = { Uint8Array, Uint16Array, Uint32Array, Int32Array };

interface StandIn {
  typedArray: keyof typeof TYPES;
  length: number;
}

const isStandIn = (value: unknown): value is StandIn =>
  typeof value === 'object' && value !== null && 'typedArray' in value;

function bytesOf({ buffer, byteOffset, byteLength }: Numbers): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Where the bytes of each part lie. A part may hold several small arrays. */
function* placesOfParts(arrays: readonly Numbers[]): Generator<Uint8Array[]> {
  let [pieces, room]: [Uint8Array[], number] = [[], PART_BYTES];
  for (let bytes of arrays.map(bytesOf)) {
    while (bytes.length >= room) {
      yield [...pieces, bytes.subarray(0, room)];
      [bytes, pieces, room] = [bytes.subarray(room), [], PART_BYTES];
    }
    pieces.push(bytes);
    room -= bytes.length;
  }
  if (room < PART_BYTES) yield pieces;
}

/** The data as JSON with stand-ins, and its arrays in the order of those. */
export function takeApart(data: object): { json: string; arrays: Numbers[] } {
  const arrays: Numbers[] = [];
  const json = JSON.stringify(data, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as Numbers;
    arrays.push(array);
    return { typedArray: array[Symbol.toStringTag], length: array.length } satisfies StandIn;
  });
  return { json, arrays };
}

export function* partsOf(data: object): Generator<Uint8Array> {
  const { json, arrays } = takeApart(data);
  yield Buffer.from(json);
  for (const pieces of placesOfParts(arrays)) yield Buffer.concat(pieces);
}

/** Reads straight into the arrays, so the data is never in memory twice. Undefined if a part is missing. */
export async function fromParts(read: (part: number) => Promise<Buffer | undefined>): Promise<unknown> {
  const json = await read(0);
  if (!json) return undefined;
  const arrays: Numbers[] = [];
  const data: unknown = JSON.parse(json.toString(), (_, value: unknown) => {
    if (!isStandIn(value)) return value;
    arrays.push(new TYPES[value.typedArray](value.length));
    return arrays.at(-1);
  });
  const parts = [...placesOfParts(arrays)].entries();
  const fill = async (): Promise<boolean> => {
    for (const [at, pieces] of parts) {
      const bytes = await read(at + 1);
      if (bytes?.length !== pieces.reduce((sum, { length }) => sum + length, 0)) return false;
      pieces.reduce((start, piece) => start + bytes.copy(piece, 0, start, start + piece.length), 0);
    }
    return true;
  };
  // Two at a time, so that the database sends one part while this process takes in the other.
  return (await Promise.all([fill(), fill()])).every(Boolean) ? data : undefined;
}
