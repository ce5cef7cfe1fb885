import { readWritten, writeCsv } from '../../adapters/tables/write.ts';
import type { Vault } from '../../adapters/vault.ts';
import type { Db } from '../../db/database.ts';
import { findPiece, insertPiece, sizeOfPieces } from '../../db/imports.ts';
import { mediaTypes, type StreamedDownload } from '../../domain/download.ts';
import {
  REPORT_HEADERS,
  returnedOutcomes,
  type Import,
  type Plan,
  type Returned,
} from '../../domain/import/import.ts';
import { invalid } from '../../domain/refusal.ts';
import type { LiveContext } from '../context.ts';
import type { Result } from './apply-rows.ts';
import { getImport } from './read.ts';
import { planOf, PURPOSE } from './sealed.ts';

const BOM_BYTES = 3;
const PROBLEMS = 100;

/** Without the row numbers and reasons of an earlier import. */
function withoutReportColumns({ headers }: Plan, cells: readonly string[]): string[] {
  return cells.filter((_cell, place) => !REPORT_HEADERS.includes(headers[place] ?? ''));
}

export async function storeReturnedRows(
  db: Db,
  vault: Vault,
  job: Import,
  plan: Plan,
  results: readonly Result[],
): Promise<void> {
  for (const kind of returnedOutcomes) {
    const rows = results
      .filter(({ outcome }) => outcome === kind)
      .map(({ row, reason }) => [...withoutReportColumns(plan, row.cells), row.line, reason]);
    if (rows.length === 0) continue;
    const bytes = writeCsv(rows).subarray(BOM_BYTES);
    await insertPiece(db, job.id, {
      kind,
      firstRow: job.done,
      size: bytes.length,
      sealed: vault.seal(PURPOSE, bytes),
    });
  }
}

/** The rows as they were sent, each with its number and its reason: a file that can be corrected and imported. */
export async function returnedRows(ctx: LiveContext, id: string, kind: Returned): Promise<StreamedDownload> {
  const { db, vault } = ctx;
  const job = await getImport(ctx, id);
  if (job.status === 'InProgress')
    throw invalid('importId', 'IN_PROGRESS', 'has not ended. Ask again when it has.');
  const plan = planOf(vault, job);
  const header = writeCsv([[...withoutReportColumns(plan, plan.headers), ...REPORT_HEADERS]]);
  async function* bytes(): AsyncGenerator<Buffer> {
    yield header;
    for (
      let piece = await findPiece(db, id, kind);
      piece;
      piece = await findPiece(db, id, kind, piece.firstRow)
    )
      yield vault.open(PURPOSE, piece.sealed);
  }
  const size = header.length + (await sizeOfPieces(db, id, kind));
  return { name: `${kind}.csv`, mediaType: mediaTypes.csv, size, bytes: bytes() };
}

/** The first rejected rows, for a screen. */
export async function firstProblems(
  ctx: LiveContext,
  id: string,
): Promise<{ row: number; start: string; problem: string }[]> {
  const { db, vault } = ctx;
  await getImport(ctx, id);
  const rows: string[][] = [];
  let piece = await findPiece(db, id, 'rejected');
  for (; piece && rows.length < PROBLEMS; piece = await findPiece(db, id, 'rejected', piece.firstRow))
    rows.push(...readWritten(vault.open(PURPOSE, piece.sealed), PROBLEMS - rows.length));
  return rows.map((cells) => ({
    row: Number(cells.at(-2)),
    start: cells.slice(0, -2).filter(Boolean).slice(0, 2).join(', ').slice(0, 200),
    problem: cells.at(-1) ?? '',
  }));
}
