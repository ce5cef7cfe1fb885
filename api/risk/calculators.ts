import { Conditions, type Operand } from '../../domain/conditions/condition.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { limits } from '../../domain/limits.ts';
import { LookupValue } from '../../domain/lookups/lookup.ts';
import { invalid } from '../../domain/refusal.ts';
import { RiskCalculator } from '../../domain/risk/models.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  changeAndPublish,
  createAndPublish,
  deleteConfiguration,
  getActive,
  listActive,
} from '../../services/configuration/index.ts';
import { route } from '../http/route.ts';

const PATH = '/api/risk-calculator-options';
const required = {
  name: Name,
  riskCalculatorOption: Shape({ riskModelId: Id, configurationModelId: Id, thresholdModelId: Id }),
};
const optional = { conditions: Conditions, priority: Integer() };
const Sent = Shape(required, {
  ...optional,
  scopeParameters: described(
    Dictionary(LookupValue, limits.list),
    'Short for one condition: each datakey has its value.',
  ),
  alwaysReturnModel: described(Flag, 'Refused beside a condition. A calculator with none always applies.'),
  version: Integer(-1),
});
const Shown = named('RiskCalculator', Shape({ id: Id, version: Integer(), ...required }, optional));
const params = Shape({ id: Id });
const changing = { permission: 'RiskConfigurationApprove', status: 202 } as const;
const reading = { method: 'get', permission: 'RiskConfigurationAccess', status: 200 } as const;

function readCalculator({
  riskCalculatorOption: ids,
  scopeParameters = {},
  alwaysReturnModel,
  ...sent
}: Static<typeof Sent>): RiskCalculator {
  const operands = Object.entries(scopeParameters).map(([fieldName, value]): Operand => ({
    fieldName,
    operation: 'equal',
    value: [value],
  }));
  if (operands.length > 0 && sent.conditions?.length)
    throw invalid('scopeParameters', 'INVALID_VALUE', 'cannot be sent together with conditions.');
  if (alwaysReturnModel && (operands.length > 0 || sent.conditions?.length))
    throw invalid(
      'alwaysReturnModel',
      'NOT_SERVED',
      'cannot be sent together with a condition. A calculator with none always applies.',
    );
  return {
    ...sent,
    conditions: operands.length > 0 ? [{ operands }] : sent.conditions,
    riskModel: ids.riskModelId,
    riskConfiguration: ids.configurationModelId,
    thresholdModel: ids.thresholdModelId,
  };
}

function presentCalculator({
  configurationId,
  number,
  content,
}: Version<RiskCalculator>): Static<typeof Shown> {
  const riskCalculatorOption = {
    riskModelId: content.riskModel,
    configurationModelId: content.riskConfiguration,
    thresholdModelId: content.thresholdModel,
  };
  return { ...content, id: configurationId, version: number, riskCalculatorOption };
}

export const riskCalculatorRoutes = [
  route({
    ...changing,
    method: 'post',
    path: `/riskcommand${PATH}`,
    summary: 'Create a risk calculator',
    body: Sent,
    response: Shown,
    handle: async (ctx, { body }) =>
      presentCalculator(await createAndPublish(ctx, 'riskCalculator', readCalculator(body))),
  }),
  route({
    ...changing,
    method: 'put',
    path: `/riskcommand${PATH}/:id`,
    summary: 'Replace a risk calculator',
    params,
    body: Sent,
    response: Shown,
    handle: async (ctx, { params, body }) =>
      presentCalculator(
        await changeAndPublish(ctx, 'riskCalculator', { ...params, version: body.version }, () =>
          readCalculator(body),
        ),
      ),
  }),
  route({
    ...changing,
    method: 'delete',
    path: `/riskcommand${PATH}/:id`,
    summary: 'Delete a risk calculator',
    params,
    handle: (ctx, { params }) => deleteConfiguration(ctx, 'riskCalculator', params.id),
  }),
  route({
    ...reading,
    path: `/riskquery${PATH}`,
    summary: 'List the risk calculators',
    response: List(Shown),
    handle: async (ctx) => (await listActive(ctx, 'riskCalculator')).map(presentCalculator),
  }),
  route({
    ...reading,
    path: `/riskquery${PATH}/:id`,
    summary: 'Get a risk calculator',
    params,
    response: Shown,
    handle: async (ctx, { params }) => presentCalculator(await getActive(ctx, 'riskCalculator', params.id)),
  }),
];
