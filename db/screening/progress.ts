import { sql, type Db } from '../database.ts';

/** How many entities a batch has, and for how many of them each provider has answered. */
export async function countAnswered(
  db: Db,
  batchId: string,
): Promise<{ entities: number; answered: Map<string, number> }> {
  const groups = await sql<{ searchedBy: string[]; count: number }>(
    db,
    'select searched_by, count(*) from screening_batch_entities where batch_id = :batchId group by searched_by',
    { batchId },
  );
  const answered = new Map<string, number>();
  for (const { searchedBy, count } of groups)
    for (const providerId of new Set(searchedBy))
      answered.set(providerId, (answered.get(providerId) ?? 0) + count);
  return { entities: groups.reduce((sum, { count }) => sum + count, 0), answered };
}
