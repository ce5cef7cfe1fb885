import { createHash, randomUUID } from 'node:crypto';
import { readMappings } from '../../adapters/import/columns.ts';
import type { BookOptions } from '../../adapters/import/read-book.ts';
import { readBookInThread } from '../../adapters/import/read-in-thread.ts';
import { countRunning, insertImport, insertPiece } from '../../db/imports.ts';
import { grantsOf, requireLayers, requirePermission } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import type { EntityType } from '../../domain/entities/properties.ts';
import { importFields } from '../../domain/import/fields.ts';
import { importClientsJob } from '../../domain/jobs/import-clients.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, throttled, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import { listActive } from '../configuration/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { judgementOf } from '../entities/index.ts';
import { wakeJob } from '../jobs.ts';
import { earlierResult, keyedToFiles, transact } from '../transact.ts';
import { PURPOSE, sealPlan } from './sealed.ts';

export interface ImportRequest extends Pick<BookOptions, 'hints' | 'dateOrder' | 'decimal'> {
  type: EntityType;
  /** Each is `COLUMN=datakey`. */
  map?: string[];
  journeyType?: string;
  dryRun?: boolean;
  screen?: boolean;
  accessLayers?: Partial<AccessLayers>;
}

export interface Started {
  id: string;
  rows: number;
  columns: { column: string; datakey: string }[];
  unmatched: string[];
  warnings: Fault[];
}

async function requireJourneyType(ctx: Context, type: string): Promise<void> {
  requirePermission(ctx.caller, 'JourneyCreate');
  const types = (await listActive(ctx, 'journeySchema')).map(({ content }) => content.type);
  if (types.includes(type)) return;
  const cause = `no active journey schema has the type ${quote(type)}.${didYouMean(type, types)}`;
  throw invalid('journey', 'NO_JOURNEY_SCHEMA', cause, type);
}

async function requireBelowImportLimit({ db, caller }: Context): Promise<void> {
  if ((await countRunning(db, caller.tenantId)) >= limits.runningImports)
    throw throttled(`A tenant runs up to ${limits.runningImports} imports at a time.`, 60);
}

/** What is wrong with the request is refused before the file is received, and with the file before any row is applied. */
export async function startImport(
  sender: LiveContext,
  request: ImportRequest,
  receive: () => Promise<Buffer[]>,
): Promise<Started> {
  const { type, journeyType, screen, dryRun = false, hints, dateOrder, decimal } = request;
  const accessLayers = completeLayers(request.accessLayers);
  requireLayers(sender.caller, accessLayers);
  if (journeyType !== undefined) await requireJourneyType(sender, journeyType);
  const fields = importFields(
    (await judgementOf(sender, { type })).subject,
    new Date().toISOString().slice(0, 10),
  );
  const mappings = readMappings(request.map ?? [], fields);
  await requireBelowImportLimit(sender);

  const chunks = await receive();
  const hash = chunks.reduce((sum, chunk) => sum.update(chunk), createHash('sha256'));
  const ctx = keyedToFiles(sender, [hash.digest('hex')]);
  const earlier = await earlierResult(ctx);
  if (earlier) return earlier.result as Started;
  const book = await readBookInThread(chunks, { fields, mappings, hints, dateOrder, decimal });
  const { headers, columns, unmatched, warnings, pages } = book;
  guardSave(await hiddenFields(ctx), Object.fromEntries(columns.map(({ datakey }) => [datakey, ''])));

  return transact(ctx, async (change) => {
    const { db, caller, now } = change;
    await requireBelowImportLimit(change);
    const id = randomUUID();
    const rows = pages.reduce((sum, page) => sum + page.rows, 0);
    await insertImport(db, caller.tenantId, {
      ...{ id, type, dryRun, rows },
      actor: caller.actor,
      grants: grantsOf(caller),
      correlationId: change.correlationId ?? null,
      status: 'InProgress',
      failure: null,
      done: 0,
      counts: { created: 0, updated: 0, unchanged: 0, repeated: 0, rejected: 0, journeys: 0 },
      sealedPlan: sealPlan(ctx.vault, { headers, columns, accessLayers, journeyType, screen }),
      createdAt: now,
      endedAt: null,
      keptUntil: null,
    });
    let firstRow = 0;
    for (const { rows: size, packed } of pages) {
      await insertPiece(db, id, { kind: 'page', firstRow, size, sealed: ctx.vault.seal(PURPOSE, packed) });
      firstRow += size;
    }
    change.record({
      type: 'import:started',
      resourceType: 'Import',
      resourceId: id,
      details: { type, rows, dryRun: Number(dryRun) },
    });
    wakeJob(change, importClientsJob, id, dryRun ? 'Check a client book' : 'Import a client book');
    const read = columns.map(({ place, datakey }) => ({ column: headers[place] ?? '', datakey }));
    return { id, rows, columns: read, unmatched, warnings };
  });
}
