import type { Dialect } from '../../domain/access/client.ts';
import { mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { staleListsIn } from '../../domain/lists/health.ts';
import {
  batchStatuses,
  batchTypes,
  hasFailed,
  isWaiting,
  searchStatuses,
  type Batch,
  type Search,
} from '../../domain/screening/batch.ts';
import { ListVersions, MatchData, StaleLists } from '../../domain/screening/match-data.ts';
import { withLists } from '../../domain/screening/match-lists.ts';
import { matchStatuses, type Match } from '../../domain/screening/match.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import type { BatchView, EntityWithMatches, ShownMatch } from '../../services/screening/index.ts';
import { presentProperties, PropertiesShown } from '../entities/properties.ts';
import type { Presentable } from '../http/present.ts';
import { ConfigurationSetShown } from './configuration.ts';
import { presentBirth, presentSubject, who } from './subjects.ts';

export const MatchShown = named(
  'ScreeningMatch',
  Shape(
    {
      id: Id,
      providerId: Name,
      status: OneOf(matchStatuses),
      entityAliasIds: List(Text()),
      matchData: MatchData,
    },
    {
      reason: Text(limits.value),
      comments: Text(limits.value),
      decidedBy: Id,
      decidedAt: Instant,
      entityUniqueId: described(Text(limits.lookupValue), "The provider's own id of the listed record."),
      lastActionedBy: Shape({ reusedFromPreviousBatch: Flag }, { id: Id, actionedOn: Instant }),
      carriedFromMatchId: described(Id, 'The earlier match whose decision still holds.'),
      replacedByMatchId: described(Id, 'A later copy in the same journey. Only that one can be decided.'),
      earlierDecision: described(
        Shape(
          { matchId: Id, status: OneOf(matchStatuses), decidedAt: Instant },
          { reason: Text(limits.value), comments: Text(limits.value), decidedBy: Id },
        ),
        'The decision on this party and record that was made on another match, perhaps for another client.',
      ),
      standingDecision: described(
        Shape(
          { matchId: Id, status: OneOf(matchStatuses) },
          { reason: Text(limits.value), comments: Text(limits.value), decidedBy: Id, decidedAt: Instant },
        ),
        'The decision that counts for this party and record today. Deciding the opposite overturns it for every client.',
      ),
      changes: described(
        List(Shape({ of: OneOf(['Party', 'Listed Record']), field: Text(), before: Text(), after: Text() })),
        'What was matched on, and has changed since the earlier decision.',
      ),
    },
  ),
);

export function presentMatch(
  { earlier, standing, ...match }: ShownMatch,
  dialect: Dialect,
): Presentable<Static<typeof MatchShown>> {
  const { data, decidedBy, decidedAt, carriedFrom } = match;
  return {
    ...match,
    matchData: withLists({
      ...data,
      ...(dialect === 'fenx' && { providerId: match.providerId }),
      dateOfBirth: presentBirth(data.dateOfBirth, dialect),
    }),
    entityUniqueId: data.externalId,
    lastActionedBy: decidedAt
      ? { id: decidedBy, actionedOn: decidedAt, reusedFromPreviousBatch: carriedFrom !== null }
      : null,
    entityAliasIds: match.data.entityAliasIds ?? [],
    carriedFromMatchId: match.carriedFrom,
    replacedByMatchId: match.replacedBy,
    standingDecision: standing && { ...standing, matchId: standing.id },
    earlierDecision: earlier && { ...earlier, matchId: earlier.id, decidedAt: earlier.decidedAt ?? '' },
  };
}

export const EntityShown = named(
  'ScreeningBatchEntity',
  Shape(
    {
      ...who,
      matches: List(MatchShown, limits.batchEntities),
      trueMatchesCount: Integer(),
      externalIds: List(Shape({ source: Text(), name: Text(), value: Text() }, { entityAliasId: Text() })),
      materialityAssessment: Dictionary(PropertiesShown),
    },
    { legalEntityId: Id },
  ),
);

export function presentEntity(
  entity: EntityWithMatches,
  dialect: Dialect,
): Presentable<Static<typeof EntityShown>> {
  return {
    ...presentSubject(entity, dialect),
    matches: entity.matches.map((match) => presentMatch(match, dialect)),
    trueMatchesCount: entity.matches.filter(({ status }) => status === 'Match').length,
    materialityAssessment: mapValues(entity.materiality, presentProperties),
  };
}

const counts = [
  'totalEntities',
  'totalScreeningsCompleted',
  'totalMatches',
  'unresolvedMatchesCount',
  'trueMatchesCount',
  'totalSanctions',
  'totalPEPs',
  'totalAdverseMedia',
] as const;

const Waiting = Shape(
  { attempts: Integer(), nextAttemptAt: Instant },
  { errorCode: Text(), message: described(Text(limits.value), 'Why the last attempt failed.') },
);

/** Fen-X names some members differently in the list of a legal entity's batches. */
const sameAs = <T extends TSchema>(schema: T, member: string): T =>
  described(schema, `The same as \`${member}\`.`);
const NeverSet = described(Text(), 'Always null, as no command sets it. Each match has its own decision.');

export const BatchShown = named(
  'ScreeningBatch',
  Shape(
    {
      id: Id,
      status: OneOf(batchStatuses),
      batchType: OneOf(batchTypes),
      createdDate: Instant,
      overriddenBatchIds: List(Id),
      externalIds: described(
        List(Shape({}, { source: Text(), name: Text(), value: Text() })),
        "The adapters' own ids for the batch.",
      ),
      batchId: sameAs(Id, 'id'),
      batchStatus: sameAs(OneOf(batchStatuses), 'status'),
      materialMatchesCount: sameAs(Integer(), 'trueMatchesCount'),
      hiddenMatchesCount: described(
        Integer(),
        "Unresolved or confirmed matches on parties outside the caller's access layers. No other count has them.",
      ),
      replacedMatchesCount: described(Integer(), 'Matches that have a later copy. No other count has them.'),
      providers: List(
        Shape(
          { id: Name, status: OneOf(searchStatuses), listVersions: ListVersions, staleLists: StaleLists },
          {
            configurationSetId: Id,
            configurationSet: ConfigurationSetShown,
            errorDetails: Shape({}, { source: Text(), errorCode: Text(), message: Text(limits.value) }),
            waiting: described(
              Waiting,
              'The provider is down or busy. Anteroom tries again by itself, for a day.',
            ),
          },
        ),
      ),
      entities: List(Shape(who, { legalEntityId: Id }), limits.batchEntities),
      ...(Object.fromEntries(counts.map((name) => [name, Integer()])) as Record<
        (typeof counts)[number],
        ReturnType<typeof Integer>
      >),
    },
    {
      journeyId: Id,
      processId: Text(),
      journeyMainLegalEntityId: described(Id, 'The client whose case this is.'),
      closedDate: Instant,
      batchClosedDate: sameAs(Instant, 'closedDate'),
      reviewDecision: NeverSet,
      reviewReason: NeverSet,
      reviewComments: NeverSet,
      launchError: described(Text(), 'Why its review journey has not been launched.'),
    },
  ),
);

function presentSearch(
  batch: Batch,
  search: Search,
): Presentable<Static<typeof BatchShown>['providers'][number]> {
  const { providerId, error, tries, dueAt } = search;
  return {
    ...search,
    id: providerId,
    configurationSetId: search.configurationSet?.id,
    staleLists: staleListsIn(search.listVersions),
    errorDetails: hasFailed(search) ? error : null,
    waiting: isWaiting(batch, search) ? { ...error, attempts: tries, nextAttemptAt: dueAt ?? '' } : null,
  };
}

export function presentBatch(view: BatchView, dialect: Dialect): Presentable<Static<typeof BatchShown>> {
  const { entities, searches, tallies } = view;
  const withStatus = (wanted: Match['status']): number =>
    tallies.filter(({ status }) => status === wanted).length;
  const inCategory = (pattern: RegExp): number =>
    tallies.filter(({ categories }) => categories?.some((each) => pattern.test(each))).length;
  return {
    ...view,
    batchType: view.type,
    createdDate: view.createdAt,
    closedDate: view.closedAt,
    journeyMainLegalEntityId: view.clientId,
    externalIds: searches.flatMap(({ externalIds }) => externalIds),
    batchId: view.id,
    batchStatus: view.status,
    batchClosedDate: view.closedAt,
    materialMatchesCount: withStatus('Match'),
    providers: searches.map((search) => presentSearch(view, search)),
    entities: entities.map((entity) => presentSubject(entity, dialect)),
    totalEntities: entities.length,
    totalScreeningsCompleted: entities.filter(({ searchedBy }) => searchedBy.length >= searches.length)
      .length,
    totalMatches: tallies.length,
    unresolvedMatchesCount: withStatus('Unresolved'),
    trueMatchesCount: withStatus('Match'),
    totalSanctions: inCategory(/sanction/i),
    totalPEPs: inCategory(/\bpep/i),
    totalAdverseMedia: inCategory(/media/i),
  };
}
