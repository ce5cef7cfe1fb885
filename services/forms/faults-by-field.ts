import { guardedPatterns } from '../../adapters/patterns.ts';
import { findProvidedRows } from '../../db/providers.ts';
import { groupBy } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { missingData, type Subject } from '../../domain/policy/assess.ts';
import { judgeSave } from '../../domain/policy/judge-save.ts';
import type { Fault } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';

/**
 * What every policy of the subject finds wrong or missing in values that are not stored. A fault's key is its
 * datakey, or `datakey.rowId.datakey` in a data group. No provider is called.
 */
export async function faultsByField(
  ctx: Context,
  given: Subject,
  sent: Properties,
): Promise<ReadonlyMap<string, Fault[]>> {
  const subject = { ...given, imposed: given.policies.map(({ content }) => content.jurisdiction) };
  const provided = await findProvidedRows(ctx.db, ctx.caller);
  const world = { data: subject.data, now: new Date(), matches: guardedPatterns(), provided };
  const { faults, ...assessment } = judgeSave(subject, { sent }, world);
  return groupBy([...faults, ...missingData(subject, assessment)], ({ field }) => field);
}
