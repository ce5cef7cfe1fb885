import type { AccessScope } from '../domain/access/caller.ts';
import type { RiskAssessment } from '../domain/risk/assess.ts';
import type { Models } from '../domain/risk/models.ts';
import type { ModelPin } from '../domain/risk/risk.ts';
import type { Db } from './database.ts';
import { journeys } from './journeys.ts';

export interface StoredAssessment {
  taskId: string;
  journeyId: string;
  assessedAt: string;
  models: Record<keyof Models, ModelPin>;
  assessment: RiskAssessment;
}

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
    .first<StoredAssessment | undefined>('a.*');
}
