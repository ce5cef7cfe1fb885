import { cellOf, readTable, type FileHints } from '../../../adapters/tables/read.ts';
import { writeXlsx } from '../../../adapters/tables/write-xlsx.ts';
import { writeCsv } from '../../../adapters/tables/write.ts';
import type { Contents } from '../../../domain/configuration/kinds.ts';
import type { Version } from '../../../domain/configuration/version.ts';
import { mediaTypes, type Download } from '../../../domain/download.ts';
import {
  childHeaders,
  linkFromLines,
  lookupFromLines,
  parentHeaders,
  rowsOfLink,
  rowsOfLookup,
  valueHeadersOf,
} from '../../../domain/lookups/file.ts';
import type { Link } from '../../../domain/lookups/link.ts';
import type { Lookup } from '../../../domain/lookups/lookup.ts';
import { fault, type Fault } from '../../../domain/refusal.ts';
import { listOf } from '../../../domain/wording.ts';
import { loadCatalog } from '../catalog.ts';
import { editDraft } from '../draft.ts';
import { getVersion, type VersionRef } from '../read.ts';
import type { Context } from '../../context.ts';

export type FileKind = 'lookup' | 'link';

interface Upload {
  bytes: Buffer;
  hints: FileHints;
}

type Reader<C> = (
  ctx: Context,
  upload: Upload,
  previous: C,
) => Promise<{ members: Partial<C>; warnings: Fault[] }>;

const readLookup: Reader<Lookup> = async (_ctx, { bytes, hints }, previous) => {
  const columns = { value: { names: valueHeadersOf(previous), required: true } };
  const table = await readTable(bytes, { ...hints, columns, allowBareList: true });
  const isFurther = (_cell: string, at: number): boolean =>
    at !== table.places.get('value') && Boolean(table.headers[at]);
  const lines = table.rows.map((row) => ({
    line: row.line,
    value: cellOf(table, row, 'value'),
    more: row.cells.filter(isFurther),
  }));
  const { members, warnings } = lookupFromLines(table.headers.filter(isFurther), lines, previous);
  return { members, warnings: [...table.warnings, ...warnings] };
};

const readLink: Reader<Link> = async (ctx, { bytes, hints }, previous) => {
  const { lookup } = await loadCatalog(ctx);
  const column = (names: readonly string[], id: string): { names: string[]; required: true } => ({
    names: [...names, lookup.get(id)?.content.name ?? []].flat(),
    required: true,
  });
  const columns = {
    parent: column(parentHeaders, previous.parentLookup),
    child: column(childHeaders, previous.childLookup),
  };
  const table = await readTable(bytes, { ...hints, columns });
  const { members, warnings } = linkFromLines(
    table.rows.map((row) => ({
      line: row.line,
      parent: cellOf(table, row, 'parent'),
      child: cellOf(table, row, 'child'),
    })),
  );
  const unused = table.headers.filter((header, at) => header && ![...table.places.values()].includes(at));
  const ignored = fault('file', 'COLUMN_IGNORED', `a linked lookup has no use for ${listOf(unused)}.`);
  return { members, warnings: [...table.warnings, ...(unused.length > 0 ? [ignored] : []), ...warnings] };
};

const formats: {
  [K in FileKind]: { read: Reader<Contents[K]>; rowsOf: (content: Contents[K]) => string[][] };
} = {
  lookup: { read: readLookup, rowsOf: rowsOfLookup },
  link: { read: readLink, rowsOf: rowsOfLink },
};

/** Replaces the values of a draft with those of a file. */
export async function importFile<K extends FileKind>(
  ctx: Context,
  kind: K,
  ref: VersionRef,
  upload: Upload,
): Promise<{ version: Version<Contents[K]>; warnings: Fault[] }> {
  // The file is read before the transaction, which locks all of the tenant's configuration.
  const { content } = await getVersion(ctx, kind, ref);
  const { members, warnings } = await formats[kind].read(ctx, upload, content);
  return { version: await editDraft(ctx, kind, ref, (draft) => ({ ...draft, ...members })), warnings };
}

export async function exportFile<K extends FileKind>(
  ctx: Context,
  kind: K,
  ref: VersionRef,
  format: 'csv' | 'xlsx',
): Promise<Download> {
  const { content, number } = await getVersion(ctx, kind, ref);
  const rows = formats[kind].rowsOf(content);
  return {
    name: `${content.name} v${number}.${format}`,
    mediaType: mediaTypes[format],
    bytes: format === 'csv' ? writeCsv(rows) : await writeXlsx(rows),
  };
}
