import { limits } from '../limits.ts';
import {
  Amount,
  described,
  Dictionary,
  Instant,
  Integer,
  List,
  Name,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import { Address } from './criteria.ts';

const Long = Text(limits.value);
const Texts = List(Long, limits.rows);
const Information = List(Shape({}, { title: Long, content: Texts }), limits.rows);

/** What a provider says of a record that it found. */
export const MatchData = Shape(
  {},
  {
    externalId: described(Text(limits.lookupValue), "The publisher's own id of the record."),
    externalIds: List(Shape({}, { entityAliasId: Long, value: Long })),
    entityAliasIds: described(
      List(Long),
      'The names that found it. `PrimaryName` is the name in the criteria.',
    ),
    providerId: Long,
    name: Long,
    aliases: Texts,
    aliasesList: List(Shape({}, { value: Long, type: Long }), limits.rows),
    gender: Long,
    dateOfBirth: Long,
    country: Long,
    entityType: Long,
    matchScore: described(Amount, 'From 0 to 100.'),
    providerSourceName: Long,
    providerSourceUrl: Long,
    addresses: List(Address, limits.rows),
    citizenship: Long,
    nationality: Long,
    placeOfBirth: Long,
    countryOfResidence: Long,
    registeredCountry: Long,
    additionalInfo: Information,
    sourcesInfo: Information,
    categories: Texts,
    sources: Texts,
    ids: Dictionary(Long),
    associations: List(
      Shape({}, { externalId: Long, category: Long, fullName: Long, relationship: Long }),
      limits.rows,
    ),
    status: described(Long, "A provider's own resolution."),
    reason: Long,
    comments: Long,
    subsidiaryFields: Dictionary(Long),
    richTextAdditionalDetails: Long,
    list: described(Long, 'From the built-in provider: the name of the list.'),
    explanation: described(Texts, 'From the built-in provider: how the score came about.'),
  },
);
export type MatchData = Static<typeof MatchData>;

export const ListVersions = List(Shape({ list: Name, version: Integer(), importedAt: Instant }));
export type ListVersion = Static<typeof ListVersions>[number];
