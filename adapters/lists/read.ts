import { isUtf8 } from 'node:buffer';
import { sameData, unique } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { fault, locateRefusal, invalid } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { decodeText } from '../tables/decode.ts';
import { unreadable } from '../tables/grid.ts';
import type { FileHints } from '../tables/read.ts';
import { markedEncoding } from '../text.ts';
import { readAustralia } from './australia.ts';
import { readCanada } from './canada.ts';
import { readEu } from './eu.ts';
import { readFollowTheMoney } from './follow-the-money.ts';
import { ofacPartOf, readOfac } from './ofac.ts';
import { readOpenSanctionsCsv } from './opensanctions-csv.ts';
import { readOwnTable } from './own-table.ts';
import type { NamedFile, Reading } from './reading.ts';
import { readSwitzerland } from './switzerland.ts';
import { startOfWorkbook } from './table.ts';
import { readUk } from './uk.ts';
import { readUn } from './un.ts';
import { readUsCsl } from './us-csl.ts';

const SAMPLE_BYTES = 16 * 1024;
const OPENSANCTIONS_HEADER = /^"?id"?,"?schema"?,"?name"?,"?aliases"?,"?birth_date"?,/;

/** Enough to tell the format by, in any encoding. */
function startOf(bytes: Buffer): string {
  const text = bytes.toString('latin1', 0, SAMPLE_BYTES).replaceAll('\0', '');
  return text.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').trimStart();
}

function asUtf8(bytes: Buffer, encoding?: string): Buffer {
  const plain = (markedEncoding(bytes) ?? 'utf-8') === 'utf-8' && !bytes.includes(0) && isUtf8(bytes);
  return plain ? bytes : Buffer.from(decodeText(bytes, encoding).text);
}

/** By their root element. */
const XML_READERS = new Map<string, (xml: Buffer) => Promise<Reading>>([
  ['CONSOLIDATED_LIST', async (xml) => ({ format: 'UN XML', entries: await readUn(xml), warnings: [] })],
  ['export', async (xml) => ({ format: 'EU XML', entries: await readEu(xml), warnings: [] })],
  ['data-set', readCanada],
  ['swiss-sanctions-list', readSwitzerland],
]);

/** The publishers' tables, each with the headers that tell it from a firm's own. */
const TABLE_READERS: [signs: RegExp[], read: (bytes: Buffer, hints: FileHints) => Promise<Reading>][] = [
  [[/name.?6/i, /(group|designation).?type/i], readUk],
  [
    [
      /entity.?number/i,
      /alt.?names/i,
      /source.?list.?url|(treasury|state) department|industry and security/i,
    ],
    readUsCsl,
  ],
  [[/name.?of.?individual.?or.?entity/i, /name.?type/i], readAustralia],
];

async function readXml(bytes: Buffer, start: string, hints: FileHints): Promise<Reading> {
  const [, declared] = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start) ?? [];
  const [, root = ''] = /<(?:\w+:)?([a-z][\w-]*)/i.exec(start.replace(/<!--[^]*?-->/g, '')) ?? [];
  const read = XML_READERS.get(root);
  if (!read) {
    const what = /^html$/i.test(root) ? 'a web page' : `XML that starts with ${quote(root)}`;
    const cause = `is ${what}. The lists of the UN, the EU, Canada and Switzerland are read as XML, and those of the US and the UK as CSV.`;
    throw invalid('file', 'UNSUPPORTED_FORMAT', cause);
  }
  const utf8 = asUtf8(bytes, hints.encoding ?? (/^utf/i.test(declared ?? '') ? undefined : declared));
  return read(utf8.subarray(utf8.indexOf('<')));
}

function readAnyTable(bytes: Buffer, start: string, hints: FileHints): Promise<Reading> {
  const [, read = readOwnTable] =
    TABLE_READERS.find(([signs]) => signs.every((sign) => sign.test(start))) ?? [];
  return read(bytes, hints);
}

async function readFile(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const cells = await startOfWorkbook(bytes, hints);
  if (cells !== undefined) return readAnyTable(bytes, cells, hints);
  const start = startOf(bytes);
  if (start.startsWith('<')) return readXml(bytes, start, hints);
  if (/^(\[\s*)?{/.test(start)) return readFollowTheMoney(asUtf8(bytes, hints.encoding));
  // One with another separator is read as a firm's own table, which knows its headers.
  if (OPENSANCTIONS_HEADER.test(start)) return readOpenSanctionsCsv(asUtf8(bytes, hints.encoding));
  return readAnyTable(bytes, start, hints);
}

function readOfacFiles(files: NamedFile[]): Reading {
  const cause =
    "OFAC's file of aliases, alt.csv or cons_alt.csv, is missing, so those names are not searched.";
  const warnings = files.map(ofacPartOf).includes('aliases') ? [] : [fault('file', 'NO_ALIASES', cause)];
  return { format: 'OFAC CSV', entries: readOfac(files), warnings };
}

function requireValidEntries(reading: Reading): Reading {
  if (reading.entries.length === 0) throw unreadable('has no entries.');
  for (const [at, { id, names }] of reading.entries.entries()) {
    if (!id) throw unreadable(`is damaged: its entry number ${at + 1} has no id.`);
    if (id.length > limits.lookupValue)
      throw unreadable(`the id ${quote(id)} is longer than the limit of ${limits.lookupValue} characters.`);
    if (names.length === 0) throw unreadable(`is damaged: the entry ${quote(id)} has no name.`);
  }
  return reading;
}

function distinctEntries(readings: Reading[]): ListEntry[] {
  const byId = new Map<string, ListEntry>();
  for (const entry of readings.flatMap(({ entries }) => entries)) {
    const other = byId.get(entry.id);
    if (other && !sameData(other, entry)) {
      const names = listOf([other, entry].map(({ names: [primary] }) => primary?.name ?? ''));
      throw unreadable(`two different entries have the id ${quote(entry.id)}: ${names}.`);
    }
    byId.set(entry.id, entry);
  }
  return [...byId.values()];
}

/** The entries of a list's files, whose format is told by their content. No file is passed over. */
export async function readList(files: NamedFile[], hints: FileHints = {}): Promise<Reading> {
  // Any table of a number and a text looks like OFAC's comments.
  const isOfac = files.some((file) => (ofacPartOf(file) ?? 'comments') !== 'comments');
  const ofac = isOfac ? files.filter(ofacPartOf) : [];
  const readings = isOfac ? [readOfacFiles(ofac)] : [];
  for (const { name, bytes } of files.filter((file) => !ofac.includes(file))) {
    try {
      readings.push(requireValidEntries(await readFile(bytes, hints)));
    } catch (error) {
      throw files.length > 1 ? locateRefusal(name, error) : error;
    }
  }
  const formats = unique(readings.map(({ format }) => format));
  const [format] = formats;
  if (!format) throw invalid('file', 'REQUIRED', 'is required.');
  if (formats.length > 1)
    throw invalid(
      'file',
      'MIXED_FORMATS',
      `the files are ${listOf(formats)}. Import each as a list of its own.`,
    );
  return {
    format,
    entries: distinctEntries(readings),
    warnings: readings.flatMap(({ warnings }) => warnings),
    columns: readings[0]?.columns,
  };
}
