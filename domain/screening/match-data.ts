import { limits } from '../limits.ts';
import {
  Amount,
  described,
  Dictionary,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import { Address } from './criteria.ts';

const Long = Text(limits.value);
const Texts = List(Long, limits.rows);
const Information = List(Shape({}, { title: Long, content: Texts }), limits.rows);
const Fields = List(Shape({}, { label: Long, value: Long }));

const Details = List(OneOf(['id', 'dateOfBirth', 'country', 'gender']));

/** The best supported first. */
export const corroborationLevels = ['Strong', 'Partial', 'None', 'Conflicting'] as const;

export const Corroboration = Shape({
  level: described(
    OneOf(corroborationLevels),
    '`Strong`: an id or the full date of birth is the same. `Partial`: the date of birth agrees as far as it is known. `Conflicting`: the date of birth or the IMO number differs.',
  ),
  agrees: Details,
  differs: Details,
});
export type Corroboration = Static<typeof Corroboration>;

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
    corroboration: described(
      Corroboration,
      'From the built-in provider: what the details beside the name say.',
    ),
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
    dateOfBirthList: Texts,
    citizenshipList: Texts,
    nationalityList: Texts,
    placeOfBirthList: Texts,
    idsList: List(
      Shape({}, { type: Long, value: Long, country: Long, label: Long, issueDate: Long, expiryDate: Long }),
      limits.rows,
    ),
    providerSourceUrls: List(Shape({}, { url: Long, label: Long, entityAliasId: Long })),
    categoryDetails: List(
      Shape(
        {},
        { kind: Long, rows: List(Shape({}, { fields: Fields, subRows: List(Fields) }), limits.rows) },
      ),
    ),
    associations: List(
      Shape(
        {},
        {
          externalId: Long,
          category: Long,
          fullName: Long,
          relationship: Long,
          relationshipGroup: Long,
          ownershipPercentage: Amount,
        },
      ),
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

const rankOf = ({ corroboration }: MatchData): number =>
  corroborationLevels.indexOf(corroboration?.level ?? 'None');

/** The order of matches everywhere: by corroboration, then by score. */
export function strongestFirst(a: MatchData, b: MatchData): number {
  return rankOf(a) - rankOf(b) || (b.matchScore ?? 0) - (a.matchScore ?? 0);
}

export const ListVersions = List(Shape({ list: Name, version: Integer(), importedAt: Instant }));
/** `stale` is set if the list was stale at the search. The API shows it in `StaleLists`. */
export type ListVersion = Static<typeof ListVersions>[number] & { stale?: { checkedAt: string } };

export const StaleLists = described(
  List(Shape({ list: Name, checkedAt: Instant })),
  'The lists that were stale at the search, each with when it had last been confirmed.',
);
