import { limits } from '../limits.ts';
import { Anything, Id, List, OneOf, Shape, Text, type Static } from '../shapes/schema.ts';
import { MatchData } from './match-data.ts';

export const Callback = Shape(
  {
    id: Text(limits.name),
    tenant: Text(limits.name),
    providerId: Text(limits.name),
    type: OneOf([
      'Screen',
      'OngoingScreeningGetResults',
      'ResolveMatches',
      'Test',
      'OngoingScreening',
      'OngoingScreeningUpdate',
    ]),
    status: OneOf(['Success', 'Error']),
  },
  {
    errorDetails: Shape({}, { source: Text(), errorCode: Text(), message: Text(limits.value) }),
    response: Anything,
  },
);
export type Callback = Static<typeof Callback>;

// `matchesData` is required, so that a misspelt member is never read as "no match".
const matchesData = List(MatchData, limits.batchEntities);

export const ScreenResults = Shape({
  response: Shape({
    entities: List(
      Shape(
        { entityId: Id, matchesData },
        { externalIds: List(Shape({ source: Text(), name: Text(), value: Text() })) },
      ),
      limits.batchEntities,
    ),
  }),
});

export const OngoingResults = Shape({
  response: Shape({ entities: List(Shape({ legalEntityId: Id, matchesData }), limits.batchEntities) }),
});
