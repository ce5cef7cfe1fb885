import {
  dimensions,
  Endpoint,
  IdentificationRules,
  optionalRules,
  requiredRules,
} from '../../domain/identification/policy.ts';
import { limits } from '../../domain/limits.ts';
import { Anything, described, Flag, Integer, List, Name, Shape, Text } from '../../domain/shapes/schema.ts';
import { evaluateIdentification } from '../../services/policy/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';

const PATH = '/api/v1/identification';
const name = described(Name, 'The id of the provider.');

const policyWire = wire(
  {
    required: { name, ...requiredRules },
    optional: optionalRules,
    lite: { name },
    bulk: { ...requiredRules, ...optionalRules },
  },
  {
    kind: 'identificationPolicy',
    title: 'IdentificationPolicy',
    commandPath: `${PATH}/policies`,
    queryPath: `${PATH}/policies`,
    idName: 'policyId',
    blank: { name: '', supportedEndpoints: [], defaultSchema: '' },
    read: ({ name, supportedEndpoints, defaultSchema, overrides }) => ({
      name,
      supportedEndpoints,
      defaultSchema,
      overrides,
    }),
    present: ({ content }) => content,
  },
);

export const identificationRoutes = [
  ...configurationCommands(policyWire),
  ...configurationQueries(policyWire),
  route({
    method: 'post',
    path: `${PATH}/evaluate`,
    summary: 'Evaluate the identification of participants',
    permission: 'PolicyConfigurationAccess',
    body: Shape(
      { endpoint: Endpoint },
      {
        policy: IdentificationRules,
        providerId: Text(limits.name),
        ...dimensions,
        participantsIdentification: described(Anything, '{originator, beneficiary}, with any members.'),
      },
    ),
    status: 200,
    response: Shape(
      { inScope: Flag, valid: Flag, errors: List(Shape({ path: Text(), message: Text() })) },
      { overrideIndex: Integer(0), schema: requiredRules.defaultSchema },
    ),
    async handle(ctx, { body, warn }) {
      const verdict = await evaluateIdentification(ctx, body);
      warn(verdict.warnings);
      return verdict;
    },
  }),
];
