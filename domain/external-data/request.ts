import type { Actor } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import { mapValues, own, type Dict } from '../collections.ts';
import { nameOf } from '../entities/name.ts';
import type { EntityType, Properties } from '../entities/properties.ts';
import type { JobStatus } from '../jobs/job.ts';
import { limits } from '../limits.ts';
import { OtherName } from '../screening/other-names.ts';
import {
  Amount,
  Anything,
  described,
  Dictionary,
  Flag,
  Id,
  Integer,
  List,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';

const Short = Text(limits.lookupValue);
/** By datakey. */
const Data = Dictionary(Anything);

export const Found = Shape(
  { id: Short },
  {
    entityType: Short,
    fullName: Short,
    otherNames: List(OtherName),
    matchScore: Amount,
    data: Data,
    notice: described(Short, 'Why the record needs care, such as that the company is inactive.'),
  },
);
export type Found = Static<typeof Found>;

export const SearchResult = Shape(
  { results: List(Found, limits.page) },
  {
    total: described(
      Integer(0),
      'How many records the provider found. It may have given only the first ones.',
    ),
  },
);
export type SearchResult = Static<typeof SearchResult>;

export const Profile = Shape(
  { client: Found },
  {
    warnings: List(Text()),
    hierarchy: Shape(
      {},
      {
        associatedEntities: List(Found, limits.page),
        associations: List(
          Shape(
            { parentId: Short, childId: Short },
            {
              ownershipPercentage: { ...Amount, minimum: 0, maximum: 100 },
              associationType: Text(limits.name),
              isIndirect: Flag,
            },
          ),
          limits.rows,
        ),
      },
    ),
  },
);
export type Profile = Static<typeof Profile>;

export const Outcome = Shape({
  parties: List(
    Shape({ externalId: Short, entityId: Id, action: OneOf(['Created', 'Linked']) }),
    limits.page,
  ),
  warnings: List(Text(limits.value)),
});
export type Outcome = Static<typeof Outcome>;

export interface ExternalRequest {
  id: string;
  providerId: string;
  journeyId: string;
  type: 'Search' | 'Get';
  /** `searchCriteria`, or the `externalId` to get. */
  data: { searchCriteria?: Dict<string>; externalId?: string };
  actor: Actor;
  layers: AccessLayers | null;
  correlationId: string | null;
  status: JobStatus;
  error: string | null;
  result: SearchResult | Outcome | null;
  answerBy: string | null;
  createdAt: string;
}

export function typeOfFound({ entityType = '' }: Found): EntityType {
  if (/^(individual|person)$/i.test(entityType)) return 'Individual';
  return /^other$/i.test(entityType) ? 'Other' : 'Company';
}

/** Its data as properties. A country may be a code, and a date an instant. */
export function propertiesOfFound(
  { fullName = '', data = {} }: Found,
  type: EntityType,
  countryName: (code: string) => string | undefined,
): Properties {
  const cut = fullName.trim().lastIndexOf(' ') + 1;
  const name =
    type === 'Individual'
      ? { firstName: fullName.slice(0, cut).trim(), lastName: fullName.slice(cut).trim() }
      : { legalEntityName: fullName };
  return mapValues<unknown, string>({ ...name, ...data }, (value, datakey) => {
    const parts = [value]
      .flat()
      .flatMap((part) => (typeof part === 'string' || typeof part === 'number' ? String(part) : []));
    const plain = (text: string): string =>
      /^(country|nationalities)$/.test(datakey) && /^[A-Z]{2}$/.test(text)
        ? (countryName(text) ?? text)
        : text.replace(/^(\d{4}-\d\d-\d\d)T[\d:.]+Z?$/, '$1');
    return parts.map(plain).join('|') || undefined;
  });
}

/** Whether a record is surely the same party. A name alone never says so, nor a number that registers reuse. */
export function isSameParty(known: Properties, found: Properties): boolean {
  const text = (properties: Properties, datakey: string): string => {
    const value = datakey === 'name' ? nameOf(properties) : own(properties, datakey);
    return typeof value === 'string' ? value.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '') : '';
  };
  const compare = (datakey: string): boolean | undefined => {
    const [a, b] = [text(known, datakey), text(found, datakey)];
    return a && b ? a === b : undefined;
  };
  const [lei, number, country, name, birth] = [
    'lei',
    'registrationNumber',
    'country',
    'name',
    'dateOfBirth',
  ].map(compare);
  if (lei !== undefined) return lei;
  if (number !== undefined) return number && (country ?? name ?? false);
  return name === true && (Object.hasOwn(found, 'legalEntityName') ? country : birth) === true;
}
