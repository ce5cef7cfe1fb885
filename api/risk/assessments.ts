import type { TObject } from '@sinclair/typebox';
import { limits } from '../../domain/limits.ts';
import { LookupValue } from '../../domain/lookups/lookup.ts';
import type { GroupAssessment } from '../../domain/risk/assess.ts';
import { Algorithm, Score, type Models } from '../../domain/risk/models.ts';
import { pinsOf } from '../../domain/risk/risk.ts';
import { choicesOf } from '../../domain/scalars.ts';
import {
  Amount,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  Ref,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { overrideRisk } from '../../services/change-requests/index.ts';
import { assessInputs, explainRisk, getAssessment, type ModelRefs } from '../../services/risk/index.ts';
import { route } from '../http/route.ts';

const rated = { riskRating: Amount, weight: Amount, weightedRiskRating: Amount };
const Groups = List(Ref<GroupAssessment>('RiskFactorGroupAssessment'));
named(
  'RiskFactorGroupAssessment',
  Shape(
    { riskFactorGroupName: Name },
    {
      ...rated,
      riskFactorAssessments: List(
        Shape(
          { riskFactorName: Name },
          { ...rated, inputs: List(Shape({}, { value: Text(), riskLevel: Amount }), limits.properties) },
        ),
      ),
      childRiskFactorGroupAssessments: Groups,
    },
  ),
);

const modelMembers = {
  riskModelId: Id,
  riskModelVersionNumber: Integer(0),
  riskConfigurationModelId: Id,
  riskConfigurationModelVersionNumber: Integer(0),
  thresholdModelId: Id,
  thresholdModelVersionNumber: Integer(0),
};

const AssessmentShown = named(
  'RiskAssessment',
  Shape(
    { entityRiskCategory: Name, riskFactorGroupAssessments: Groups, ...modelMembers },
    {
      entityRiskRating: Amount,
      nextReviewPeriod: Integer(),
      unscoredValues: List(Shape({ riskFactorName: Name }, { value: Text() }), limits.properties),
      assessed: Instant,
    },
  ),
);

function presentModels({
  riskModel,
  riskConfiguration,
  thresholdModel,
}: Record<keyof Models, { id: string; number: number }>): Static<TObject<typeof modelMembers>> {
  return {
    riskModelId: riskModel.id,
    riskModelVersionNumber: riskModel.number,
    riskConfigurationModelId: riskConfiguration.id,
    riskConfigurationModelVersionNumber: riskConfiguration.number,
    thresholdModelId: thresholdModel.id,
    thresholdModelVersionNumber: thresholdModel.number,
  };
}

function refOf(id: string | undefined, number: number | undefined): ModelRefs['riskModel'] {
  return { id: setId(id), number: number || undefined };
}

export const riskAssessmentRoutes = [
  route({
    method: 'post',
    path: '/riskquery/api/risk-assessment',
    summary: 'Assess the risk of some values',
    permission: 'RiskAssessmentAccess',
    body: Shape(
      {},
      {
        ...modelMembers,
        inputData: List(Shape({ name: Name }, { value: LookupValue, weight: Score }), limits.properties),
        overrideScores: List(Shape({ name: Name, score: Score })),
        riskFactorSelectedAlgorithms: List(
          Shape({ factorName: Name, riskLevelCalculationAlgorithm: Algorithm }),
        ),
      },
    ),
    status: 200,
    response: AssessmentShown,
    async handle(ctx, { body, warn }) {
      const refs = {
        riskModel: refOf(body.riskModelId, body.riskModelVersionNumber),
        riskConfiguration: refOf(body.riskConfigurationModelId, body.riskConfigurationModelVersionNumber),
        thresholdModel: refOf(body.thresholdModelId, body.thresholdModelVersionNumber),
      };
      const inputs = (body.inputData ?? []).flatMap((input) =>
        choicesOf(input.value ?? '').map((value) => ({ ...input, value })),
      );
      const { models, warnings, ...assessment } = await assessInputs(ctx, refs, inputs, {
        scores: new Map(body.overrideScores?.map(({ name, score }) => [name, score])),
        algorithms: new Map(
          body.riskFactorSelectedAlgorithms?.map((each) => [
            each.factorName,
            each.riskLevelCalculationAlgorithm,
          ]),
        ),
      });
      warn(warnings);
      return { ...assessment, ...presentModels(pinsOf(models)) };
    },
  }),
  route({
    method: 'get',
    path: '/riskquery/api/risk-assessment/:riskTaskId',
    summary: 'Get the risk assessment of a calculateRisk task',
    permission: 'RiskAssessmentAccess',
    params: Shape({ riskTaskId: Id }),
    status: 200,
    response: AssessmentShown,
    async handle(ctx, { params }) {
      const { assessment, models, assessedAt } = await getAssessment(ctx, params.riskTaskId);
      return { ...assessment, ...presentModels(models), assessed: assessedAt };
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/risk',
    summary: 'Explain the risk of an entity or of its draft',
    permission: 'RiskAssessmentAccess',
    params: Shape({ entityId: Id }),
    query: Shape({}, { draftId: Id }),
    status: 200,
    response: Shape(
      { thresholds: List(Shape({ name: Name, minimumValue: Amount, maximumValue: Amount })) },
      {
        calculated: Shape({ category: Name }, { level: Amount, reviewPeriod: Integer() }),
        override: Shape(
          { category: Name, reason: Text(), at: Instant },
          { level: Amount, reviewPeriod: Integer(), by: Id },
        ),
        assessment: AssessmentShown,
      },
    ),
    async handle(ctx, { params, query }) {
      const explained = await explainRisk(ctx, params.entityId, query.draftId);
      if (!explained) return { thresholds: [] };
      const { risk, models, assessment } = explained;
      return {
        ...risk,
        thresholds: models.thresholdModel.content.thresholds,
        assessment: { ...assessment, ...presentModels(pinsOf(models)) },
      };
    },
  }),
  route({
    method: 'put',
    path: '/entitydatacommand/api/v2/entity/:entityId/draft/:draftId/risk',
    summary: 'Override the risk of a draft',
    permission: 'RiskOverride',
    params: Shape({ entityId: Id, draftId: Id }),
    body: Shape(
      { reason: { ...Name, maxLength: limits.note } },
      { riskLevel: Score, riskCategory: Name, version: Integer(-1) },
    ),
    status: 202,
    async handle(ctx, { params, body, warn }) {
      warn(await overrideRisk(ctx, params, { ...body, level: body.riskLevel, category: body.riskCategory }));
    },
  }),
];
