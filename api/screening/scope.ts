import { limits } from '../../domain/limits.ts';
import { described, Flag, Id, List, named, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import {
  getScope,
  overrideScope,
  overrideScopedEntities,
  type ScopedEntity,
} from '../../services/screening/index.ts';
import { route } from '../http/route.ts';

const editing = {
  path: '/screeningcommand/api/v3/scoped-entity',
  permission: 'ScreeningEdit',
  status: 202,
} as const;

const isInScopeByManualOverride = described(
  Flag,
  'True adds the entity to the screening, and false takes that back. The client and those above it cannot be taken out.',
);

const Shown = named(
  'ScopedEntity',
  Shape(
    {
      id: Id,
      legalEntityId: Id,
      entityName: Text(),
      journeyId: Id,
      processId: Id,
      isInScopeByScopingRulesRun: described(Flag, 'It is the client, or someone above it.'),
    },
    { isInScopeByManualOverride: described({ ...Flag, default: null }, 'Null if nobody has chosen.') },
  ),
);

function present({ entityId, required, included, ...scoped }: ScopedEntity): Static<typeof Shown> {
  return {
    ...scoped,
    legalEntityId: entityId,
    isInScopeByScopingRulesRun: required,
    isInScopeByManualOverride: included,
  };
}

export const scopeRoutes = [
  route({
    method: 'get',
    path: '/screeningquery/api/v3/scoped-entity/journey/:journeyId/process/:processId',
    summary: 'List the entities that a process screens',
    permission: 'ScreeningAccess',
    status: 200,
    params: Shape({ journeyId: Id, processId: Id }),
    response: List(Shown, limits.batchEntities),
    handle: async (ctx, { params }) => (await getScope(ctx, params.journeyId, params.processId)).map(present),
  }),
  route({
    ...editing,
    method: 'post',
    summary: "Add entities to a process's screening",
    body: Shape({
      journeyId: Id,
      processId: Id,
      scopedEntities: List(Shape({ legalEntityId: Id, isInScopeByManualOverride })),
    }),
    response: List(Shown),
    async handle(ctx, { body, warn }) {
      const choices = body.scopedEntities.map((each) => ({
        entityId: each.legalEntityId,
        included: each.isInScopeByManualOverride,
      }));
      const { scoped, warnings } = await overrideScope(ctx, body.journeyId, body.processId, choices);
      warn(warnings);
      return scoped.map(present);
    },
  }),
  route({
    ...editing,
    method: 'put',
    summary: 'Change whether scoped entities are screened',
    body: List(Shape({ id: Id, isInScopeByManualOverride })),
    async handle(ctx, { body, warn }) {
      const choices = body.map(({ id, isInScopeByManualOverride: included }) => ({ id, included }));
      warn(await overrideScopedEntities(ctx, choices));
    },
  }),
];
