import { limits } from '../limits.ts';
import { callbackMembers, callbackOptions } from '../providers.ts';
import { Id, List, OneOf, Shape, type Static } from '../shapes/schema.ts';
import { CaseIds } from './adapter-requests.ts';
import { MatchData } from './match-data.ts';

export const Callback = Shape(
  {
    ...callbackMembers,
    type: OneOf([
      'Screen',
      'OngoingScreeningGetResults',
      'ResolveMatches',
      'Test',
      'OngoingScreening',
      'OngoingScreeningUpdate',
    ]),
  },
  callbackOptions,
);
export type Callback = Static<typeof Callback>;

// `matchesData` is required, so that a misspelt member is never read as "no match".
const matchesData = List(MatchData, limits.batchEntities);

export const ScreenResults = Shape({
  response: Shape({
    entities: List(Shape({ entityId: Id, matchesData }, { externalIds: CaseIds }), limits.batchEntities),
  }),
});

export const OngoingResults = Shape({
  response: Shape({ entities: List(Shape({ legalEntityId: Id, matchesData }), limits.batchEntities) }),
});
