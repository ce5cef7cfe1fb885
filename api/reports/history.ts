import { LayerType } from '../../domain/access/access-layer.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Report } from '../../domain/reports/report.ts';
import {
  described,
  Dictionary,
  Id,
  Instant,
  Integer,
  List,
  Name,
  Note,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { reportHistory } from '../../services/reports/index.ts';
import { Pager, readPager } from '../http/pager.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';
import { Sql } from './queries.ts';
import { presentReport, ReportShown } from './shapes.ts';

const Layers = described(List(Name), 'Only the runs of someone who held one of these layers.');
const Filters = Shape(
  {},
  {
    users: List(Id),
    queryId: Id,
    entityGeographicAccessLayers: Layers,
    entityBusinessRelatedAccessLayers: Layers,
    journeyGeographicAccessLayers: Layers,
    journeyBusinessRelatedAccessLayers: Layers,
    fieldGeographicAccessLayers: Layers,
    fieldBusinessRelatedAccessLayers: Layers,
  },
);
const PageOptions = Shape(
  {},
  {
    paginationToken: described({ ...Text(9), pattern: '^\\d*$' }, 'From the previous page.'),
    pageSize: Integer(0, limits.page),
    sortOrder: described(OneOf(['Ascending', 'Descending']), 'By date. The default is Descending.'),
  },
);
const Sent = Shape(
  {},
  { pager: Pager, pageOptions: described(PageOptions, 'Wins over pager.'), filters: Filters },
);

const paging = { paginationToken: described(Text(), 'For the next page. Null on the last one.') };
const History = Shape({ items: List(ReportShown, limits.page), totalItems: Integer() }, paging);
const FenxHistory = Shape(
  {
    items: List(
      Shape(
        {
          reportId: Id,
          status: OneOf(jobStatuses),
          runDate: Instant,
          sqlQuery: Sql,
          parameterValues: Dictionary(Text()),
        },
        {
          description: Note,
          runBy: Id,
          failedReason: Text(limits.value),
          accessLayers: described(
            List(Shape({ dataKey: Name, accessLayerType: LayerType }), 2 * limits.list),
            'Null is every layer.',
          ),
        },
      ),
      limits.page,
    ),
    totalItems: Integer(),
  },
  paging,
);

/** Whoever holds a layer holds it for entities, journeys and fields alike, so the three pairs ask the same thing. */
function readLayerFilters(filters: Static<typeof Filters>): Partial<AccessLayers>[] {
  return (['entity', 'journey', 'field'] as const).map((subject) => ({
    geographic: filters[`${subject}GeographicAccessLayers`],
    businessRelated: filters[`${subject}BusinessRelatedAccessLayers`],
  }));
}

async function findRuns(
  ctx: Context,
  { pager, pageOptions = {}, filters = {} }: Static<typeof Sent>,
  queryId = setId(filters.queryId),
): Promise<{ items: Report[]; totalItems: number; paginationToken: string | null }> {
  if ((setId(filters.queryId) ?? queryId) !== queryId)
    throw invalid('filters.queryId', 'INVALID_VALUE', 'differs from the query in the path.', filters.queryId);
  const usual = readPager(pager);
  const page = {
    from: pageOptions.paginationToken ? Number(pageOptions.paginationToken) : usual.from,
    size: pageOptions.pageSize || usual.size,
    oldestFirst: pageOptions.sortOrder === 'Ascending',
  };
  const filter = { queryId, users: filters.users, layers: readLayerFilters(filters) };
  const { items, total } = await reportHistory(ctx, filter, page);
  const next = page.from + page.size;
  return { items, totalItems: total, paginationToken: next < total ? String(next) : null };
}

function presentInFenx(report: Report): Presentable<Static<typeof FenxHistory>['items'][number]> {
  const { layers, error, parameters } = report;
  return {
    ...presentReport(report),
    failedReason: error,
    parameterValues: parameters,
    accessLayers: layers && [
      ...layers.geographic.map((dataKey) => ({ dataKey, accessLayerType: 'Geographic' as const })),
      ...layers.businessRelated.map((dataKey) => ({ dataKey, accessLayerType: 'BusinessRelated' as const })),
    ],
  };
}

const listing = { method: 'post', permission: 'ReportingAccess', status: 200, body: Sent } as const;
const ofQuery = {
  ...listing,
  path: '/reportsquery/api/v2/Query/:queryId/history',
  summary: 'List the runs of a saved query',
  params: Shape({ queryId: Id }),
};

export const historyRoutes = [
  route({
    ...ofQuery,
    response: History,
    async handle(ctx, { params, body }) {
      const page = await findRuns(ctx, body, params.queryId);
      return { ...page, items: page.items.map(presentReport) };
    },
  }),
  route({
    ...ofQuery,
    dialect: 'fenx',
    response: FenxHistory,
    async handle(ctx, { params, body }) {
      const page = await findRuns(ctx, body, params.queryId);
      return { ...page, items: page.items.map(presentInFenx) };
    },
  }),
  route({
    ...listing,
    path: '/api/v1/reports/history',
    summary: 'List the runs of every query',
    response: History,
    async handle(ctx, { body }) {
      const page = await findRuns(ctx, body);
      return { ...page, items: page.items.map(presentReport) };
    },
  }),
];
