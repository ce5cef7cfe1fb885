import { findPartyDrafts } from '../../db/associations.ts';
import { findEntities } from '../../db/entities.ts';
import { findOverrides } from '../../db/screening/overrides.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { unique } from '../../domain/collections.ts';
import type { Draft, EntityData } from '../../domain/entities/entity.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import { checkSubject } from '../../domain/screening/criteria.ts';
import { overridesIn, screeningProcessIds } from '../../domain/screening/scope.ts';
import { subjectOfEntity } from '../../domain/screening/subject-of-entity.ts';
import type { Context } from '../context.ts';
import { getDraft } from '../entities/index.ts';
import { loadStructure } from '../ownership/index.ts';
import type { Party } from './entities.ts';

export type KnownParty = Party & { legalEntityId: string };

const asSystem = (ctx: Context): Context => ({ ...ctx, caller: systemCaller(ctx.caller.tenantId) });

/** These entities as the journey of this draft knows them, whatever the caller may see. */
export async function partiesOf(given: Context, draft: Draft, ids: readonly string[]): Promise<KnownParty[]> {
  if (ids.length === 0) return [];
  const ctx = asSystem(given);
  const records = new Map<string, EntityData>(
    (await findEntities(ctx.db, ctx.caller, ids)).map((entity) => [entity.id, entity]),
  );
  for (const ref of await findPartyDrafts(ctx.db, draft.journeyId ?? ''))
    if (records.has(ref.entityId)) records.set(ref.entityId, await getDraft(ctx, ref));
  if (draft.status === 'InProgress' && records.has(draft.entityId)) records.set(draft.entityId, draft);
  return [...records].map(([legalEntityId, record]) => ({ legalEntityId, ...subjectOfEntity(record) }));
}

/** The client and everyone above it, as the journey knows them. */
export async function partiesToScreen(ctx: Context, draft: Draft): Promise<KnownParty[]> {
  const { types } = await loadStructure(asSystem(ctx), draft.entityId, draft.journeyId ?? '');
  return partiesOf(ctx, draft, unique([draft.entityId, ...types.keys()]));
}

/** Who cannot be searched for holds the client up, unless nobody could name them: an imported anonymous party. */
export function isSearchable(party: Party, clientId: string): boolean {
  return party.legalEntityId === clientId || checkSubject(party).length === 0;
}

/** Those who were put in a process's screening by hand. */
export async function includedParties(
  ctx: Context,
  planned: Pick<PlannedJourney, 'plan' | 'journey'> & { draft: Draft },
  processId: string,
): Promise<KnownParty[]> {
  const overrides = await findOverrides(ctx.db, planned.journey.id);
  const chosen = [...overridesIn(overrides, processId, screeningProcessIds(planned))];
  return partiesOf(
    ctx,
    planned.draft,
    chosen.flatMap(([entityId, included]) => (included ? entityId : [])),
  );
}
