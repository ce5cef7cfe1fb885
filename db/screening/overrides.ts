import type { Override } from '../../domain/screening/scope.ts';
import type { Db } from '../database.ts';
import type { AccessScope } from '../../domain/access/caller.ts';
import { visible } from '../access-scope.ts';

export async function findOverrides(db: Db, journeyId: string): Promise<Override[]> {
  return db('screeningOverrides').where({ journeyId }).orderBy('setAt').orderBy('entityId');
}

/** The journey must be locked. */
export async function saveOverrides(db: Db, overrides: readonly Override[]): Promise<void> {
  await db('screeningOverrides')
    .insert([...overrides])
    .onConflict(['journeyId', 'processId', 'entityId'])
    .merge();
}

/** The step of a journey that the caller may see, whose id lies in this range. */
export async function findStepInRange(
  db: Db,
  scope: AccessScope,
  range: [string, string],
): Promise<{ id: string; journeyId: string } | undefined> {
  return db('journeySteps as s')
    .join('journeys as j', 'j.id', 's.journeyId')
    .join('entities as e', 'e.id', 'j.entityId')
    .where('j.tenantId', scope.tenantId)
    .where(visible('j', scope))
    .where(visible('e', scope))
    .whereRaw('s.id between ? and ?', range)
    .first('s.id', 's.journeyId');
}
