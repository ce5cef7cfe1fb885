import { guardSave } from '../../domain/access/guard-save.ts';
import type { Dict } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { tieFacts, type Tie } from '../../domain/ownership/association.ts';
import { assess, subjectOfDetails } from '../../domain/policy/assess.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { acceptSave, judgementOfDraft, type Judgement } from '../entities/index.ts';

export async function judgementOfDetails(ctx: Context, party: Draft, tie: Tie): Promise<Judgement> {
  const { subject, pinsFor } = await judgementOfDraft(ctx, party);
  const { inScope } = assess(subject, party.properties, party.properties);
  return { pinsFor, subject: subjectOfDetails(subject, inScope, tieFacts([tie])) };
}

/** The tie with the details that were sent, if policy accepts them. */
export async function withDetails(
  change: Change,
  party: Draft,
  tie: Tie,
  sent: Dict<string>,
  before: Tie | null,
): Promise<Tie> {
  const allowed = guardSave(await hiddenFields(change), sent, before?.properties ?? {});
  const { properties } = await acceptSave(
    change,
    await judgementOfDetails(change, party, tie),
    { properties: allowed },
    before?.properties,
  );
  return { ...tie, properties: properties as Dict<string> };
}
