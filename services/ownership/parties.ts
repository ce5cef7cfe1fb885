import { findChanges, findParties, findReverifiedParties, findPartyDrafts } from '../../db/associations.ts';
import { unique } from '../../domain/collections.ts';
import type { EntityType } from '../../domain/entities/properties.ts';
import type { Context } from '../context.ts';
import { loadStructure, namesOf } from './structure.ts';

export interface NamedParty {
  entityId: string;
  hidden: boolean;
  name?: string;
  type?: EntityType;
  entityDraftId?: string;
  isDraftBehind?: boolean;
}

/** An entity and everyone above it. With a journey, also those whose ties it removes. */
export async function listParties(ctx: Context, entityId: string, journeyId?: string): Promise<NamedParty[]> {
  const { db, caller } = ctx;
  const { types } = await loadStructure(ctx, entityId, journeyId);
  const changes = journeyId === undefined ? [] : await findChanges(db, journeyId);
  const drafts = journeyId === undefined ? [] : await findPartyDrafts(db, journeyId);
  const ahead = new Set(journeyId === undefined ? [] : await findReverifiedParties(db, journeyId));
  const changed = changes.flatMap(({ tie, base }) => tie ?? base ?? []);
  const ids = unique([...types.keys(), ...changed.flatMap((tie) => [tie.sourceId, tie.targetId])]);
  const names = await namesOf(ctx, ids, journeyId);
  const draftIds = new Map(drafts.map((each) => [each.entityId, each.draftId]));
  return (await findParties(db, caller, ids)).map(({ id, type, hidden }) => ({
    entityId: id,
    hidden,
    ...(!hidden && {
      type,
      name: names.get(id),
      entityDraftId: draftIds.get(id),
      isDraftBehind: ahead.has(id),
    }),
  }));
}
