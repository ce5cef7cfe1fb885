import { createHash } from 'node:crypto';
import { canonicalJson, groupBy, isDict, mapValues, unique, type Dict } from '../collections.ts';
import { PRIMARY_NAME, type Subject } from './criteria.ts';
import { strongestFirst, type MatchData } from './match-data.ts';

export const matchStatuses = ['Unresolved', 'Match', 'No Match'] as const;

export interface Resolution {
  status: (typeof matchStatuses)[number];
  reason: string | null;
  comments: string | null;
}

/** What a provider gives for one record. */
export interface Finding {
  data: MatchData;
  /** The provider says that the record changed then, in a way that needs another look. */
  revisedAt?: string | null;
  /** The provider reports no change that matters, so this is news only if the record was never found before. */
  onlyIfNew?: boolean;
}

export interface Hit extends Omit<Finding, 'onlyIfNew'> {
  recordKey: string;
  recordHash: string;
}

/** Something that was matched on and has changed since a decision. */
export interface Difference {
  of: 'Party' | 'Listed Record';
  field: string;
  before: string;
  after: string;
}

export interface Match extends Hit, Resolution {
  id: string;
  batchId: string;
  batchEntityId: string;
  providerId: string;
  configurationSetId: string;
  decidedBy: string | null;
  decidedAt: string | null;
  carriedFrom: string | null;
  toReturn: boolean;
  /** The match that held the party's decision before this one. */
  earlierId: string | null;
  changes: Difference[];
  /** A later copy in the same journey, which alone can be decided. */
  replacedBy: string | null;
}

function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value.map(withoutBlanks) : undefined;
  if (!isDict(value)) return value === '' ? undefined : value;
  const members = mapValues(value, withoutBlanks);
  return Object.keys(members).length > 0 ? members : undefined;
}

/** Stored decisions hold these hashes: a change to what goes into one voids them all. */
function hashOf(value: unknown): string {
  return createHash('sha256')
    .update(canonicalJson(withoutBlanks(value) ?? {}))
    .digest('base64url')
    .slice(0, 22);
}

export function criteriaHashOf({ criteria, aliases }: Subject): string {
  return hashOf({ criteria, aliases: aliases.map((alias) => hashOf({ ...alias, id: '' })).sort() });
}

/** They tell of one search, and not of the record. */
const OF_THE_SEARCH = [
  'matchScore',
  'corroboration',
  'explanation',
  'status',
  'reason',
  'comments',
  'externalIds',
  'entityAliasIds',
  'providerSourceUrl',
  'providerSourceUrls',
  'subsidiaryFields',
];

/** What a provider says of the record itself. */
export function contentOf(data: MatchData): Dict<unknown> {
  const passing = data.list === undefined ? OF_THE_SEARCH : [...OF_THE_SEARCH, 'sourcesInfo'];
  return mapValues(data, (value, key) => (passing.includes(key) ? undefined : value));
}

function aliasIdsOf({ entityAliasIds = [], externalIds = [] }: MatchData): string[] {
  const ids = [...entityAliasIds, ...externalIds.flatMap(({ entityAliasId }) => entityAliasId || [])];
  return ids.length > 0 ? ids : [PRIMARY_NAME];
}

/** One hit for each record, with every name that found it. Two records that share an id both stay. */
export function hitsOf(findings: readonly Finding[]): Hit[] {
  const hashed = findings
    .toSorted((a, b) => strongestFirst(a.data, b.data))
    .map((finding) => {
      const recordHash = hashOf(contentOf(finding.data));
      return {
        ...finding,
        recordHash,
        recordKey: hashOf([finding.data.list ?? '', finding.data.externalId || recordHash]),
      };
    });
  return [...groupBy(hashed, ({ recordKey }) => recordKey).values()].flatMap((sameId) => {
    const records = [...groupBy(sameId, ({ recordHash }) => recordHash).values()];
    return records.map((same): Hit => {
      const [best] = same;
      // A provider's "no match" stands only if it holds for every name.
      const agreed = same.every(({ data }) => data.status === best.data.status);
      return {
        recordHash: best.recordHash,
        recordKey: records.length > 1 ? best.recordKey + best.recordHash : best.recordKey,
        revisedAt:
          same
            .flatMap(({ revisedAt }) => revisedAt ?? [])
            .sort()
            .at(-1) ?? null,
        data: {
          ...best.data,
          ...(!agreed && { status: undefined, reason: undefined, comments: undefined }),
          entityAliasIds: unique(same.flatMap(({ data }) => aliasIdsOf(data))),
          externalIds: same.flatMap(({ data }) => data.externalIds ?? []),
        },
      };
    });
  });
}

/** Stands for the hash of a record that a search no longer finds. */
export const NOT_FOUND = 'not found';

/** A record that says nothing of its kind is taken for the worst. */
export function isSanction({ categories = [] }: Pick<MatchData, 'categories'>): boolean {
  return categories.length === 0 || categories.some((each) => /sanction/i.test(each));
}
