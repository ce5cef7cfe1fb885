import {
  findAddition,
  findAssociation,
  findAssociationsBy,
  findChanges,
  findParties,
} from '../../db/associations.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { unique, type Dict } from '../../domain/collections.ts';
import { areDuplicates, mergeTie, tieOf, type Association } from '../../domain/ownership/association.ts';
import { withChanges } from '../../domain/ownership/structure.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { loadStructure } from './structure.ts';

/** A tie to a party that the caller may not see shows its shape, and none of its details. */
export async function concealAssociations(
  ctx: Context,
  associations: readonly Association[],
): Promise<Association[]> {
  const { db, caller } = ctx;
  if (caller.layers === null) return [...associations];
  const parties = await findParties(
    db,
    caller,
    unique(associations.flatMap(({ sourceId, targetId }) => [sourceId, targetId])),
  );
  const hidden = new Set(parties.flatMap(({ id, hidden }) => (hidden ? id : [])));
  const fields = await hiddenFields(ctx);
  return associations.map((each) => ({
    ...each,
    properties:
      hidden.has(each.sourceId) || hidden.has(each.targetId)
        ? {}
        : (concealProperties(fields, each.properties) as Dict<string>),
  }));
}

export async function associationsAbove(
  ctx: Context,
  entityId: string,
  journeyId?: string,
): Promise<Association[]> {
  return concealAssociations(ctx, (await loadStructure(ctx, entityId, journeyId)).associations);
}

export async function associationsFrom(ctx: Context, entityId: string): Promise<Association[]> {
  await getEntity(ctx, entityId);
  return concealAssociations(ctx, await findAssociationsBy(ctx.db, 'source', entityId));
}

/** The verified association, or else one that a journey is adding. It is found through the entity that it leads into. */
export async function findSeen({ db, caller }: Context, id: string): Promise<Association> {
  const verified = await findAssociation(db, caller.tenantId, id);
  const [association] = verified
    ? [verified]
    : withChanges([], [(await findAddition(db, caller, id)) ?? []].flat());
  const [target] = association ? await findParties(db, caller, [association.targetId]) : [];
  if (!association || target?.hidden !== false) throw notFound(`Association ${id}`);
  return association;
}

export async function getAssociation(ctx: Context, id: string): Promise<Association> {
  return (await concealAssociations(ctx, [await findSeen(ctx, id)]))[0] as Association;
}

export interface ProposedAssociation {
  verified?: Association;
  /** Undefined where the journey removes it. */
  proposed?: Association;
  conflicts: string[];
}

/** What verifying a journey's associations would change. */
export async function proposedAssociations(ctx: Context, journeyId: string): Promise<ProposedAssociation[]> {
  const proposals: ProposedAssociation[] = [];
  for (const change of await findChanges(ctx.db, journeyId)) {
    const verified = await findAssociation(ctx.db, ctx.caller.tenantId, change.id);
    const { conflicts } = mergeTie({
      base: change.base,
      draft: change.tie,
      verified: verified ? tieOf(verified) : null,
    });
    const [proposed] = withChanges(verified ? [verified] : [], [change]);
    proposals.push({ verified, proposed, conflicts });
  }
  return proposals;
}

/** An addition conflicts with a verified association that says the same, unless the journey changes that too. */
async function withDuplicates(
  { db }: Context,
  proposals: ProposedAssociation[],
): Promise<ProposedAssociation[]> {
  const changed = new Set(proposals.map(({ verified }) => verified?.id));
  const paired: ProposedAssociation[] = [];
  for (const proposal of proposals) {
    const added = proposal.verified ? undefined : proposal.proposed;
    const verified =
      added &&
      (await findAssociationsBy(db, 'target', added.targetId)).find(
        (each) => !changed.has(each.id) && areDuplicates(added, each),
      );
    paired.push(
      verified ? { verified, proposed: added, conflicts: ['the association as a whole'] } : proposal,
    );
  }
  return paired;
}

export async function getProposedAssociations(
  ctx: Context,
  entityId: string,
  journeyId: string,
  { pairDuplicates = false } = {},
): Promise<ProposedAssociation[]> {
  await getEntity(ctx, entityId);
  await getJourney(ctx, journeyId);
  const own = await proposedAssociations(ctx, journeyId);
  const proposals = pairDuplicates ? await withDuplicates(ctx, own) : own;
  const sides = proposals.flatMap(({ verified, proposed }) => [verified ?? [], proposed ?? []].flat());
  const seen = await concealAssociations(ctx, sides);
  const shown = new Map(sides.map((each, index) => [each, seen[index]]));
  return proposals.map(({ verified, proposed, conflicts }) => ({
    conflicts,
    verified: verified && shown.get(verified),
    proposed: proposed && shown.get(proposed),
  }));
}
