import type { Kind } from '../configuration/kind.ts';

export const riskModels: Kind = {
  noun: 'risk model',
  plural: 'Risk models',
  purpose: 'A risk model says which facts about a client count, and how much.',
  address: '/configuration/risk/models',
  commands: '/riskcommand/api/risk-model',
  queries: '/riskquery/api/risk-model',
  shortSubmit: true,
  idName: 'id',
  permission: 'RiskConfiguration',
  identity: [{ member: 'name', label: 'Name' }],
};

export const scoreSets: Kind = {
  ...riskModels,
  noun: 'set of scores',
  plural: 'Scores',
  purpose: 'Scores say how risky each value is, such as each country.',
  address: '/configuration/risk/scores',
  commands: '/riskcommand/api/risk-configuration',
  queries: '/riskquery/api/risk-configuration',
};

export const thresholdSets: Kind = {
  ...riskModels,
  noun: 'set of thresholds',
  plural: 'Thresholds',
  purpose: 'Thresholds turn a rating into a category, such as Low or High.',
  address: '/configuration/risk/thresholds',
  commands: '/riskcommand/api/threshold-model',
  queries: '/riskquery/api/threshold-model',
};
