import { listJourneys } from '../../db/journeys.ts';
import { unique } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import { blockingControls } from '../../domain/journeys/launch-control.ts';
import {
  excludesAnother,
  isOneAtATime,
  launchLimitsOn,
  type LaunchLimit,
} from '../../domain/journeys/launch-limits.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { compareText } from '../../domain/scalars.ts';
import { listActive } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { factsOfEntity, getEntity } from '../entities/index.ts';
import { schemasFor } from './read.ts';

/** An open journey counts even if the caller may not see it. */
export async function findLaunchLimits(
  ctx: Context,
  entity: Entity,
  type: string,
  unlessOpen = false,
): Promise<LaunchLimit[]> {
  const schemas = (await listActive(ctx, 'journeySchema')).map(({ content }) => content);
  const others =
    unlessOpen || isOneAtATime(type, schemas)
      ? await listJourneys(ctx.db, { ...ctx.caller, layers: null }, { entityId: entity.id })
      : [];
  const open = others.find((each) => !hasEnded(each) && excludesAnother(each.type, type, schemas));
  return launchLimitsOn(type, {
    offboarded: entity.offboardedAt !== null,
    openType: open?.type,
  });
}

interface JourneyType {
  journeyType: string;
  blockedBy: { name: string; description?: string }[];
}

/** The active types of journey. For an entity, those that fit it, each with what stands in the way of a launch. */
export async function listJourneyTypes(ctx: Context, entityId?: string): Promise<JourneyType[]> {
  const typesOf = (schemas: SchemaVersion[]): string[] =>
    unique(schemas.map(({ content }) => content.type)).sort(compareText);
  if (entityId === undefined)
    return typesOf(await listActive(ctx, 'journeySchema')).map((journeyType) => ({
      journeyType,
      blockedBy: [],
    }));
  const entity = await getEntity(ctx, entityId);
  const facts = await factsOfEntity(ctx, entity);
  const controls = (await listActive(ctx, 'launchControl')).map(({ content }) => content);
  const types: JourneyType[] = [];
  for (const journeyType of typesOf(await schemasFor(ctx, facts))) {
    const blocking = controls.filter((control) => blockingControls([control], journeyType, facts).length > 0);
    types.push({
      journeyType,
      blockedBy: [...(await findLaunchLimits(ctx, entity, journeyType)), ...blocking],
    });
  }
  return types;
}
