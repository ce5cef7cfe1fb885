import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type BodsRecord = Omit<Row<'bodsRecords'>, 'tenantId'>;

export async function findBodsRecords(db: Db, tenantId: string, keys: string[]): Promise<BodsRecord[]> {
  return db('bodsRecords')
    .where({ tenantId })
    .whereRaw('key = any(?)', [keys])
    .select('key', 'statedAt', 'entityId', 'associationIds');
}

export async function saveBodsRecords(
  db: Db,
  tenantId: string,
  records: readonly BodsRecord[],
): Promise<void> {
  for (let from = 0; from < records.length; from += 1_000) {
    await db('bodsRecords')
      .insert(records.slice(from, from + 1_000).map((each) => ({ ...each, tenantId })))
      .onConflict(['tenantId', 'key'])
      .merge();
  }
}
