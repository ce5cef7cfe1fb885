import { mediaTypes } from '../../domain/download.ts';
import { reasonFor } from '../../domain/impact/problems.ts';
import { compliances, impactOutcomes } from '../../domain/impact/verdict.ts';
import { analysedKinds } from '../../domain/impact/versions.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { Layers } from '../../domain/policy/field.ts';
import { fault } from '../../domain/refusal.ts';
import { described, Flag, Id, Integer, List, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { gapAndWarningKinds } from '../../domain/standing/gap.ts';
import { pageOfResults, reportAnalysis, resultsAsCsv, startAnalysis } from '../../services/impact/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { ending, job, version } from '../policy/job-shapes.ts';

const ANALYSES = '/api/v1/policy/impact-analyses';

const Count = Integer(0);
const Outcome = OneOf(impactOutcomes);
const Kind = described(OneOf(analysedKinds), 'What `setId` is the id of. By default, a policy.');
const filter = {
  outcome: described(Outcome, 'By default, every result except those of unaffected clients.'),
  datakey: Text(2 * limits.datakey + 1),
};

const Analysis = Shape(
  {
    ...job,
    kind: Kind,
    status: OneOf(jobStatuses),
    draftEdited: described(Flag, "The version's content differs from what was analysed."),
    activeConfigurationChanged: described(
      Flag,
      'The active policies, data groups, lookups, risk models or review rules have changed since.',
    ),
  },
  {
    ...ending,
    accessLayers: described(
      Layers,
      'The access layers of whoever started the analysis. Null means all layers.',
    ),
    progress: Shape({ done: Count, total: Count }),
    summary: Shape({
      affected: Count,
      compliantUntilNow: described(Count, 'The affected clients that are compliant today.'),
      notJudged: Count,
      unaffected: Count,
      byDatakey: List(
        Shape({ datakey: Text(), clients: Count, codes: List(Text()) }),
        Number.MAX_SAFE_INTEGER,
      ),
    }),
  },
);

const Result = Shape(
  {
    entityId: Id,
    name: Text(),
    entityType: EntityType,
    entityVersion: Count,
    outcome: Outcome,
    compliesToday: OneOf(compliances),
    problems: List(
      Shape(
        { kind: OneOf(gapAndWarningKinds), code: Text(), reason: Text(), ofRelatedParty: Flag },
        { datakey: Text(), jurisdiction: Text() },
      ),
      Number.MAX_SAFE_INTEGER,
    ),
  },
  { alternateId: Text() },
);

const COUNTS_WITHHELD = fault(
  'summary',
  'FORBIDDEN',
  'is left out, as it needs the permission EntityDataAccessAndSearch and the access layers of every field.',
);

export const impactRoutes = [
  route({
    method: 'post',
    path: ANALYSES,
    summary: 'Start an impact analysis',
    permission: 'PolicyConfigurationAccess',
    body: described(
      Shape(version, { kind: Kind }),
      'A version that is not published. Needs EntityDataAccessAndSearch too.',
    ),
    status: 202,
    response: Shape({ id: Id }),
    handle: async (ctx, { body }) => ({
      id: await startAnalysis(ctx, body.kind ?? 'policy', { id: body.setId, number: body.versionNumber }),
    }),
  }),
  route({
    method: 'get',
    path: `${ANALYSES}/:analysisId`,
    summary: 'Get an impact analysis',
    permission: 'PolicyConfigurationAccess',
    params: Shape({ analysisId: Id }),
    status: 200,
    response: Analysis,
    async handle(ctx, { params, warn }) {
      const report = await reportAnalysis(ctx, params.analysisId);
      if (!report.summary) warn([COUNTS_WITHHELD]);
      return { ...report, setId: report.policyId, accessLayers: report.layers };
    },
  }),
  route({
    method: 'get',
    path: `${ANALYSES}/:analysisId/results`,
    summary: 'List the results of an impact analysis',
    permission: 'PolicyConfigurationAccess',
    params: Shape({ analysisId: Id }),
    query: Shape({}, { ...filter, from: Count, size: Integer(0, limits.page) }),
    status: 200,
    response: Shape({ items: List(Result, limits.page), totalItems: Count }),
    async handle(ctx, { params, query }) {
      const page = { from: query.from ?? 0, size: query.size || 100 };
      const { items, totalItems } = await pageOfResults(ctx, params.analysisId, query, page);
      return {
        totalItems,
        items: items.map((item) => ({
          ...item,
          problems: item.problems.map((problem) => ({
            ...problem,
            kind: problem.kind ?? 'MissingData',
            ofRelatedParty: problem.ofParty ?? false,
            reason: reasonFor(problem),
          })),
        })),
      };
    },
  }),
  route({
    method: 'get',
    path: `${ANALYSES}/:analysisId/results.csv`,
    summary: 'Download the results of an impact analysis',
    permission: 'PolicyConfigurationAccess',
    params: Shape({ analysisId: Id }),
    query: Shape({}, filter),
    status: 200,
    download: [mediaTypes.csv],
    handle: (ctx, { params, query }) => resultsAsCsv(ctx, params.analysisId, query),
  }),
];
