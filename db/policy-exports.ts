import type { JobRef } from '../domain/jobs/job.ts';
import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

/** `fileId` and `keptUntil` are null before the file is made, and after it is removed. */
export type PolicyExport = Row<'policyExports'> & { keptUntil: string | null };

export async function insertExport(
  db: Db,
  row: JobRef & Pick<PolicyExport, 'policyId' | 'versionNumber' | 'startedAt'>,
): Promise<void> {
  await db('policyExports').insert({ ...row, status: 'InProgress' });
}

export async function findExport(db: Db, { tenantId, id }: JobRef): Promise<PolicyExport | undefined> {
  return db('policyExports as x')
    .leftJoin('storedFiles as f', 'f.id', 'x.fileId')
    .where({ 'x.tenantId': tenantId, 'x.id': id })
    .first('x.*', 'f.keptUntil');
}

/** False when it has already ended. */
export async function endExport(
  db: Db,
  { id }: JobRef,
  ending: Pick<PolicyExport, 'status' | 'endedAt'> & { fileId?: string; error?: string },
): Promise<boolean> {
  return (await db('policyExports').where({ id, status: 'InProgress' }).update(ending)) > 0;
}
