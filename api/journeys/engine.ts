import { Type } from '@sinclair/typebox';
import type { Facts } from '../../domain/conditions/facts.ts';
import { limits } from '../../domain/limits.ts';
import { Id, Integer, List, Name, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { schemasFor } from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';
import { factMembers, FlatValues, isFlat, readFacts } from '../policy/facts.ts';

/** The parameter may be repeated, as often as the limit on an address allows. */
const JourneyTypes = Type.Unsafe<string | string[]>({
  items: Text(limits.name),
  type: ['string', 'array'],
  maxLength: limits.name,
});

const SchemasShown = List(
  Shape(
    {
      journeySchemaId: Id,
      journeySchemaVersion: Integer(),
      name: Name,
      journeyType: Name,
      channelType: Text(),
    },
    { identifier: Text() },
  ),
);

const evaluating = {
  method: 'post',
  permission: 'JourneyAccess',
  query: Shape({}, { journeyTypeFilter: JourneyTypes }),
  status: 200,
  response: SchemasShown,
} as const;

async function fitting(
  ctx: Context,
  facts: Facts,
  filter: string | string[] = [],
): Promise<Static<typeof SchemasShown>> {
  const types = [filter].flat().filter(Boolean);
  return (await schemasFor(ctx, facts, types)).map(({ configurationId, number, content }) => ({
    ...content,
    journeySchemaId: configurationId,
    journeySchemaVersion: number,
    journeyType: content.type,
    channelType: content.channelType ?? 'Internal',
  }));
}

export const journeyEngineRoutes = [
  route({
    ...evaluating,
    path: '/journeylogicengine/api/engine/evaluate-journey-schema',
    oneVersion: true,
    claims: isFlat,
    summary: 'Find the journey schemas that fit flat values',
    body: FlatValues,
    handle: (ctx, { query, body }) => fitting(ctx, readFacts({ data: body }), query.journeyTypeFilter),
  }),
  route({
    ...evaluating,
    path: '/journeylogicengine/api/v2/engine/evaluate-journey-schema',
    summary: 'Find the journey schemas that fit this data',
    body: Shape({}, factMembers),
    handle: (ctx, { query, body }) => fitting(ctx, readFacts(body), query.journeyTypeFilter),
  }),
  route({
    method: 'delete',
    path: '/journeylogicengine/api/v2/cache/flush',
    summary: 'Flush the journey schema cache, which is never stale',
    operationId: 'flushJourneySchemaCache',
    permission: 'JourneyAccess',
    status: 200,
    handle: async () => undefined,
  }),
];
