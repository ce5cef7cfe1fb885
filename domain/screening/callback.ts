import { limits } from '../limits.ts';
import { callbackMembers, callbackOptions } from '../providers.ts';
import { Anything, described, Id, List, NotServed, OneOf, Shape, type Static } from '../shapes/schema.ts';
import { BatchIds, CaseIds } from './adapter-requests.ts';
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
  {
    ...callbackOptions,
    uploadId: NotServed('send the results in `response`, in several callbacks if need be.'),
  },
);
export type Callback = Static<typeof Callback>;

// `matchesData` is required, so that a misspelt member is never read as "no match".
const matchesData = List(MatchData, limits.batchEntities);

export const ScreenResults = Shape({
  response: Shape(
    { entities: List(Shape({ entityId: Id, matchesData }, { externalIds: CaseIds }), limits.batchEntities) },
    { batchExternalIds: BatchIds },
  ),
});

// A refusal would lose the hits, so ids that cannot be kept only get a warning.
const notKept = described(Anything, 'It is not kept, and gets a warning.');

export const OngoingResults = Shape({
  response: Shape(
    {
      entities: List(
        Shape(
          { legalEntityId: Id, matchesData },
          {
            configurationSetId: described(Id, 'The set under which the hits were found.'),
            externalIds: notKept,
          },
        ),
        limits.batchEntities,
      ),
    },
    { batchExternalIds: notKept },
  ),
});
