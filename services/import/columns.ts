import { readBookInThread } from '../../adapters/import/read-in-thread.ts';
import type { FileHints } from '../../adapters/tables/read.ts';
import type { EntityType } from '../../domain/entities/properties.ts';
import { importFields } from '../../domain/import/fields.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { judgementOf } from '../entities/index.ts';

interface Columns {
  columns: { column: string; datakey?: string; samples: string[] }[];
  fields: { datakey: string; name?: string }[];
}

/** What a file's columns would be read as, and what else they could fill. Nothing is stored. */
export async function readColumns(
  ctx: Context,
  type: EntityType,
  hints: FileHints,
  chunks: Buffer[],
): Promise<Columns> {
  const { datakeys: hidden } = await hiddenFields(ctx);
  const today = new Date().toISOString().slice(0, 10);
  const fields = importFields((await judgementOf(ctx, { type })).subject, today).filter(
    (field) => field.type !== 'dataGroup' && !hidden.has(field.datakey),
  );
  const {
    headers,
    columns,
    samples = [],
  } = await readBookInThread(chunks, { fields, mappings: [], hints, peek: true });
  return {
    fields: fields.map(({ datakey, labels }) => ({ datakey, name: labels[0] })),
    columns: headers
      .map((column, at) => ({
        column,
        datakey: columns.find(({ place }) => place === at)?.datakey,
        samples: samples[at] ?? [],
      }))
      .filter(({ column }) => column !== ''),
  };
}
