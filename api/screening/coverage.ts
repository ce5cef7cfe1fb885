import { limits } from '../../domain/limits.ts';
import { checkKinds, uncoveredReasons } from '../../domain/screening/coverage.ts';
import { Corroboration, ListVersions } from '../../domain/screening/match-data.ts';
import { matchStatuses } from '../../domain/screening/match.ts';
import {
  Amount,
  described,
  Dictionary,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  confirmSearches,
  getCoverage,
  getCurrentMatches,
  getScreeningHistory,
} from '../../services/screening/index.ts';
import { route } from '../http/route.ts';

const COVERAGE = '/api/v1/screening/coverage';
const OF_ENTITY = '/api/v1/entities/:entityId/screening';
const reading = { method: 'get', permission: 'ScreeningAccess', status: 200 } as const;
const paging = { from: Integer(0), size: Integer(1, limits.page) };
const Reason = OneOf(uncoveredReasons);
const Long = Text(limits.value);

export const coverageRoutes = [
  route({
    ...reading,
    path: COVERAGE,
    summary: 'Get the screening coverage',
    query: Shape({}, { ...paging, reason: described(Reason, 'Lists only the parties with this reason.') }),
    response: Shape({
      required: described(Integer(), 'The live clients, and everyone above them.'),
      covered: described(
        Integer(),
        "Those of them that are screened with today's criteria, settings and lists.",
      ),
      listVersions: ListVersions,
      reasons: List(Shape({ reason: Reason, count: Integer() })),
      uncovered: List(
        Shape({ entityId: Id, reason: Reason, detail: Long }, { name: Text(), providerId: Name }),
        limits.page,
      ),
      unconfirmedSearches: described(
        List(Shape({ providerId: Name, searches: Integer() })),
        'The searches at outside providers that wait for a person to confirm their number.',
      ),
    }),
    handle: (ctx, { query: { from = 0, size = 100, reason } }) => getCoverage(ctx, { from, size, reason }),
  }),
  route({
    method: 'post',
    path: `${COVERAGE}/confirm`,
    summary: 'Confirm the searches that wait at an outside provider',
    permission: 'ScreeningConfigurationEdit',
    status: 202,
    body: Shape({
      providerId: Name,
      searches: described(Integer(1), 'The most that you agree to. If more are waiting, none is made.'),
    }),
    response: Shape({ searches: Integer() }),
    handle: async (ctx, { body }) => ({
      searches: await confirmSearches(ctx, body.providerId, body.searches),
    }),
  }),
  route({
    ...reading,
    path: `${OF_ENTITY}/history`,
    summary: 'List when an entity was screened, the latest first',
    params: Shape({ entityId: Id }),
    query: Shape({}, paging),
    response: Shape({
      items: List(
        Shape(
          {
            screenedAt: Instant,
            kind: OneOf(checkKinds),
            providerId: Name,
            settings: Dictionary(Long),
            listVersions: List(Shape({ list: Name, version: Integer() }), limits.page),
          },
          {
            batchId: Id,
            matches: described(Integer(), 'How many records were found. A request to watch has no result.'),
          },
        ),
        limits.page,
      ),
      totalItems: Integer(),
    }),
    async handle(ctx, { params, query: { from = 0, size = 100 } }) {
      const { items, total } = await getScreeningHistory(ctx, params.entityId, { from, size });
      return {
        totalItems: total,
        items: items.map((entry) => ({
          ...entry,
          listVersions: Object.entries(entry.versions).map(([list, version]) => ({ list, version })),
        })),
      };
    },
  }),
  route({
    ...reading,
    path: `${OF_ENTITY}/matches`,
    summary: 'List the current matches on an entity and its related parties',
    params: Shape({ entityId: Id }),
    query: Shape({}, { journeyId: Id }),
    response: Shape({
      items: List(
        Shape(
          {
            entityId: Id,
            providerId: Name,
            status: OneOf(matchStatuses),
            confirmed: described(Flag, 'It counts in the findings, even while a change to it is unresolved.'),
            categories: List(Long, limits.rows),
          },
          {
            entityName: Text(),
            listedName: Long,
            source: Long,
            matchScore: Amount,
            corroboration: Corroboration,
            reason: Long,
            decidedBy: Id,
            decidedAt: Instant,
            batchId: described(
              Id,
              'The latest batch that showed it for this entity. None has while its alert is due.',
            ),
            matchId: Id,
          },
        ),
        limits.batchEntities,
      ),
      hiddenCount: described(
        Integer(),
        "Unresolved or confirmed matches on parties outside the caller's access layers.",
      ),
    }),
    async handle(ctx, { params, query }) {
      const { items, hiddenCount } = await getCurrentMatches(ctx, params.entityId, query.journeyId);
      return {
        hiddenCount,
        items: items.map(({ hit: { data }, ...match }) => ({
          ...match,
          entityId: match.legalEntityId,
          entityName: match.name,
          listedName: data.name,
          source: data.providerSourceName,
          matchScore: data.matchScore,
          corroboration: data.corroboration,
          categories: data.categories ?? [],
        })),
      };
    },
  }),
];
