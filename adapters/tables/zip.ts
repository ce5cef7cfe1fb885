import { promisify } from 'node:util';
import { crc32, inflateRaw } from 'node:zlib';
import type { Refusal } from '../../domain/refusal.ts';
import { pastLimit, tableLimits, unreadable } from './grid.ts';

const inflate = promisify(inflateRaw);
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const IN_ZIP64 = 0xffff_ffff;

interface Entry {
  stored: boolean;
  checksum: number;
  size: number;
  packed: Buffer;
}

export function damaged(cause: string): Refusal {
  return unreadable(`is a damaged XLSX workbook: ${cause}. Open it in a spreadsheet and save it again.`);
}

/** The size, packed size and offset of a directory record. Those too large for it follow in an extra field. */
function measuresOf(record: Buffer): number[] {
  let extra = 46 + record.readUInt16LE(28);
  const measures = [24, 20, 42].map((at) => record.readUInt32LE(at));
  if (!measures.includes(IN_ZIP64)) return measures;
  const end = extra + record.readUInt16LE(30);
  while (extra < end && record.readUInt16LE(extra) !== 1) extra += 4 + record.readUInt16LE(extra + 2);
  extra -= 4;
  return measures.map((value) => (value === IN_ZIP64 ? Number(record.readBigUInt64LE((extra += 8))) : value));
}

function directoryOf(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let at = zip.readUInt32LE(end < 0 ? -1 : end + 16);
  if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  const entries = new Map<string, Entry>();
  while (zip.readUInt32LE(at) === 0x02014b50) {
    const record = zip.subarray(at);
    const [size = 0, packedSize = 0, offset = 0] = measuresOf(record);
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    const name = record.toString('utf8', 46, 46 + record.readUInt16LE(28));
    entries.set(name.toLowerCase().replaceAll('\\', '/'), {
      stored: record.readUInt16LE(10) === 0,
      checksum: record.readUInt32LE(16),
      size,
      packed: zip.subarray(start, start + packedSize),
    });
    at += 46 + record.readUInt16LE(28) + record.readUInt16LE(30) + record.readUInt16LE(32);
  }
  return entries;
}

export interface Zip {
  has: (name: string) => boolean;
  read: (name: string) => Promise<Buffer>;
}

/** Unpacks only what is asked for, and never more than the archive declares or the limit allows. */
export function openZip(zip: Buffer, maxBytes: number = tableLimits.unpackedBytes): Zip {
  let entries: Map<string, Entry>;
  try {
    entries = directoryOf(zip);
  } catch {
    throw damaged('it is cut short');
  }
  let unpacked = 0;
  return {
    has: (name) => entries.has(name.toLowerCase()),
    async read(name) {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw damaged('a part of it is missing');
      if ((unpacked += entry.size) > maxBytes) throw pastLimit(maxBytes, 'unpacked byte');
      const bytes = entry.stored
        ? entry.packed
        : await inflate(entry.packed, { maxOutputLength: entry.size + 1 }).catch(() => undefined);
      if (bytes?.length === entry.size && crc32(bytes) === entry.checksum) return bytes;
      throw damaged('a part of it does not unpack as declared');
    },
  };
}
