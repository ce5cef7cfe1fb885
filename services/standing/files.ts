import { findAssociationsAbove } from '../../db/associations.ts';
import * as store from '../../db/standing/files.ts';
import { findRestrictions } from '../../db/standing/restrictions.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import { graphOf } from '../../domain/journeys/plan.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { limits } from '../../domain/limits.ts';
import type { Association, AssociationChange } from '../../domain/ownership/association.ts';
import { leadingDown, leadingTo, withChanges } from '../../domain/ownership/structure.ts';
import { notFound } from '../../domain/refusal.ts';
import type { ClientFile, PartyFile } from '../../domain/standing/file.ts';
import { publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';

const byEntity = <T extends { entityId: string }>(rows: readonly T[]): Map<string, T[]> =>
  groupBy(rows, ({ entityId }) => entityId);

const sourcesOf = (changes: readonly AssociationChange[]): string[] =>
  changes.flatMap(({ tie }) => tie?.sourceId ?? []);

async function loadParties({ db, caller }: Context, ids: string[]): Promise<Map<string, PartyFile>> {
  const documents = byEntity(await store.findDocumentsOfAll(db, ids));
  const records = byEntity(await store.findDecidedRequirements(db, ids));
  return new Map(
    (await store.findPartyFiles(db, caller.tenantId, ids)).map((party) => [
      party.id,
      Object.assign(party, {
        documents: documents.get(party.id) ?? [],
        records: records.get(party.id) ?? [],
      }),
    ]),
  );
}

async function tasksBySchema(ctx: Context, ids: string[]): Promise<Map<string, TaskDefinition[]>> {
  const schemas = await publishedVersions(ctx, 'journeySchema', ids);
  return new Map(
    schemas.map(({ id, content }) => [id, graphOf(content).tasks.map((each) => each.definition)]),
  );
}

function proposedTies(
  clientId: string,
  into: ReadonlyMap<string, Association[]>,
  changes: readonly AssociationChange[],
): Association[] {
  const verified = unique([clientId, ...sourcesOf(changes)]).flatMap((id) => leadingDown(id, into));
  return leadingTo(clientId, withChanges(verified, changes));
}

/**
 * The files of a page of entities, whatever the caller may see, in the same few queries however many there are.
 * A page whose structures are too large together is read in parts.
 */
export async function* loadFiles(ctx: Context, ids: readonly string[]): AsyncGenerator<ClientFile> {
  if (ids.length === 0) return;
  const { db } = ctx;
  const allJourneys = await store.findJourneysOfAll(db, ids);
  const open = allJourneys.filter(({ endedAt }) => endedAt === null);
  const allChanges = await store.findChangesOfAll(
    db,
    open.map(({ id }) => id),
  );
  const above = await findAssociationsAbove(db, [...ids, ...sourcesOf(allChanges)], limits.associations + 1);
  const isTooLarge = above.length > limits.associations;
  if (isTooLarge && ids.length > 1) {
    above.length = 0;
    yield* loadFiles(ctx, ids.slice(0, ids.length >> 1));
    yield* loadFiles(ctx, ids.slice(ids.length >> 1));
    return;
  }

  const ties = isTooLarge ? [] : above;
  const into = groupBy(ties, ({ targetId }) => targetId);
  const parties = await loadParties(
    ctx,
    unique([...ids, ...sourcesOf(allChanges), ...ties.map(({ sourceId }) => sourceId)]),
  );
  const tasks = await tasksBySchema(ctx, unique(open.map(({ schemaVersionId }) => schemaVersionId)));
  const journeys = byEntity(allJourneys);
  const changes = groupBy(allChanges, ({ journeyId }) => journeyId);
  const reviews = byEntity(await store.findReviewsOfAll(db, ids));
  const restrictions = byEntity(await findRestrictions(db, ids));
  for (const id of ids) {
    const client = parties.get(id);
    if (!client) continue;
    const own = journeys.get(id) ?? [];
    yield {
      client,
      parties,
      ties: isTooLarge ? undefined : leadingDown(id, into),
      proposedTies: own.flatMap((journey) => {
        const proposed = changes.get(journey.id);
        return proposed ? [proposedTies(id, into, proposed)] : [];
      }),
      journeys: own.map((journey) =>
        Object.assign(journey, {
          tasks: journey.endedAt === null ? (tasks.get(journey.schemaVersionId) ?? []) : [],
        }),
      ),
      reviews: reviews.get(id) ?? [],
      restrictions: restrictions.get(id) ?? [],
    };
  }
}

export async function loadFile(ctx: Context, id: string): Promise<ClientFile> {
  for await (const file of loadFiles(ctx, [id])) return file;
  throw notFound(`Entity ${id}`);
}
