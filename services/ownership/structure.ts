import { findAssociationsAbove, findChanges, findNameParts, findParties } from '../../db/associations.ts';
import type { Db } from '../../db/database.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { unique } from '../../domain/collections.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { limits } from '../../domain/limits.ts';
import type { Association } from '../../domain/ownership/association.ts';
import { leadingTo, withChanges, type Structure } from '../../domain/ownership/structure.ts';
import { invalid } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';

/** A structure, with the parties in it that the caller may not see. */
export interface SeenStructure extends Structure {
  hidden: ReadonlySet<string>;
}

export async function tiesAbove(db: Db, clientId: string, journeyId?: string): Promise<Association[]> {
  const changes = journeyId === undefined ? [] : await findChanges(db, journeyId);

  const starts = unique([clientId, ...changes.flatMap(({ tie }) => tie?.sourceId ?? [])]);
  const verified = await findAssociationsAbove(db, starts, limits.associations + 1);
  if (verified.length > limits.associations) {
    throw invalid(
      'associations',
      'TOO_LARGE',
      `the structure has more associations than the limit of ${limits.associations}.`,
    );
  }
  return leadingTo(clientId, withChanges(verified, changes));
}

/** Everything above an entity: as verified or, with a journey, as that journey would leave it. */
export async function loadStructure(
  ctx: Context,
  clientId: string,
  journeyId?: string,
): Promise<SeenStructure> {
  const { db, caller } = ctx;
  await getEntity(ctx, clientId);
  if (journeyId !== undefined) await getJourney(ctx, journeyId);
  const associations = await tiesAbove(db, clientId, journeyId);
  const parties = await findParties(
    db,
    caller,
    unique([clientId, ...associations.map(({ sourceId }) => sourceId)]),
  );
  return {
    clientId,
    associations,
    types: new Map(parties.map(({ id, type }) => [id, type])),
    hidden: new Set(parties.flatMap(({ id, hidden }) => (hidden ? id : []))),
  };
}

/** The names that the caller may see. */
export async function namesOf(
  ctx: Context,
  ids: Iterable<string>,
  journeyId?: string,
): Promise<Map<string, string>> {
  if (!ctx.caller.permissions.has('EntityDataAccessAndSearch')) return new Map();
  const rows = await findNameParts(ctx.db, ctx.caller, unique(ids), journeyId ?? null);
  const hidden = await hiddenFields(ctx);
  return new Map(rows.map(({ id, nameParts }) => [id, nameOf(concealProperties(hidden, nameParts))]));
}
