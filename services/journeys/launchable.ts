import { unique } from '../../domain/collections.ts';
import { blockingControls } from '../../domain/journeys/launch-control.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { compareText } from '../../domain/scalars.ts';
import { listActive } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { factsOfEntity, getEntity } from '../entities/index.ts';
import { schemasFor } from './read.ts';

/** The active types of journey. For an entity, those that fit it, each with the launch controls in its way. */
export async function listJourneyTypes(
  ctx: Context,
  entityId?: string,
): Promise<{ journeyType: string; blockedBy: { name: string; description?: string }[] }[]> {
  const typesOf = (schemas: SchemaVersion[]): string[] =>
    unique(schemas.map(({ content }) => content.type)).sort(compareText);
  if (entityId === undefined)
    return typesOf(await listActive(ctx, 'journeySchema')).map((journeyType) => ({
      journeyType,
      blockedBy: [],
    }));
  const facts = await factsOfEntity(ctx, await getEntity(ctx, entityId));
  const controls = (await listActive(ctx, 'launchControl')).map(({ content }) => content);
  return typesOf(await schemasFor(ctx, facts)).map((journeyType) => ({
    journeyType,
    blockedBy: controls.filter((control) => blockingControls([control], journeyType, facts).length > 0),
  }));
}
