import { unreadable } from '../tables/grid.ts';
import type { FileHints } from '../tables/read.ts';
import { ofacPartOf, readOfac } from './ofac.ts';
import { readOwnTable } from './own-table.ts';
import type { NamedFile, Reading } from './reading.ts';

/** The entries of a list's files, whose format is told by their content. */
export async function readList(files: NamedFile[], hints: FileHints = {}): Promise<Reading> {
  if (files.some(ofacPartOf)) return { format: 'OFAC CSV', entries: readOfac(files), warnings: [] };
  const reading = await readOwnTable(files[0]?.bytes ?? Buffer.alloc(0), hints);
  if (reading.entries.length === 0) throw unreadable('has no entries.');
  return reading;
}
