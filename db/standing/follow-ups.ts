import type { Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type FollowUpRow = Row<'followUps'>;

export async function saveFollowUp(db: Db, row: FollowUpRow): Promise<void> {
  await db('followUps').insert(row).onConflict('journeyId').merge();
}

/** The follow-up whose journey this is, while nobody has said what follows. */
export async function findOpenQuestion(db: Db, nextJourneyId: string): Promise<FollowUpRow | undefined> {
  return db('followUps').where({ nextJourneyId, follows: null }).first();
}
