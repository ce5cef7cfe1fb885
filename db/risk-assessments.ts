import type { AccessScope } from '../domain/access/caller.ts';
import type { Db } from './database.ts';
import { journeys } from './journeys.ts';
import type { Row } from './types/rows.ts';

export type StoredAssessment = Row<'riskAssessments'>;

export async function saveAssessment(db: Db, stored: StoredAssessment): Promise<void> {
  await db('riskAssessments').insert(stored).onConflict('taskId').merge();
}

export async function findAssessment(
  db: Db,
  scope: AccessScope,
  taskId: string,
): Promise<StoredAssessment | undefined> {
  return journeys(db, scope)
    .join('riskAssessments as a', 'a.journeyId', 'j.id')
    .where('a.taskId', taskId)
    .first('a.*');
}
