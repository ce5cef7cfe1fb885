import { limits } from '../limits.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  List,
  Name,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import { Aliases, SearchCriteria } from './criteria.ts';
import { matchStatuses } from './match.ts';
import { Settings } from './provider.ts';

// The `data` of each request to an adapter. On the wire, every member's name begins with a capital.

const Long = Text(limits.value);
const additionalSettings = described(Settings, 'The settings of the configuration set.');
const ofRecord = {
  legalEntityId: described(Id, 'The id of the party, if the batch gave one. Monitoring always has one.'),
};
const party = {
  entityId: described(Id, 'Names the party in this exchange. Return it with the result of a search.'),
  searchCriteria: SearchCriteria,
  entityAliases: described(Aliases, 'The other names to search for.'),
};

export const CaseIds = described(
  List(Shape({ source: Text(), name: Text(), value: Text() }, { entityAliasId: Text() })),
  "The adapter's own ids for the party, such as its cases at the vendor. They come back with each decision.",
);

export const BatchIds = described(
  List(Shape({}, { source: Text(), name: Text(), value: Text() })),
  "The adapter's own ids for the batch. They come back with its decisions.",
);

const Decided = Shape(
  {
    matchId: Id,
    providerId: Name,
    status: OneOf(matchStatuses),
    subsidiaryFields: described(Dictionary(Long), 'As the hit gave them, with their keys unchanged.'),
  },
  { externalId: described(Long, 'As the hit gave it.'), reason: Long, comments: Long },
);

export const adapterRequests = {
  Screen: Shape(
    { entities: List(Shape(party, ofRecord), limits.batchEntities), additionalSettings },
    { journeyId: Id, processId: Text() },
  ),
  ResolveMatches: Shape({
    entities: List(
      Shape({ entityId: party.entityId, externalIds: CaseIds, matchesData: List(Decided) }, ofRecord),
    ),
    batchExternalIds: BatchIds,
    additionalSettings,
  }),
  OngoingScreening: Shape(
    {
      ...party,
      enable: described(Flag, 'Whether to start or to stop watching.'),
      additionalSettingsForEnable: described(
        Settings,
        'The settings of the configuration set. Empty for a stop.',
      ),
    },
    ofRecord,
  ),
  OngoingScreeningUpdate: Shape(party, ofRecord),
  Test: Shape({ additionalSettings }),
};

export type AdapterRequestType = keyof typeof adapterRequests;
export type AdapterRequest<Type extends AdapterRequestType> = Static<(typeof adapterRequests)[Type]>;
