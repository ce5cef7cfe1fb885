import type { ExplainedCondition } from '../../domain/conditions/explain.ts';
import { limits } from '../../domain/limits.ts';
import { outcomes } from '../../domain/policy/explain.ts';
import { suggestDatakey } from '../../domain/policy/field.ts';
import { RequirementType, Target } from '../../domain/policy/policy.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Ref,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { explainPolicy } from '../../services/forms/index.ts';
import { readProperties } from '../entities/properties.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { factMembers, readFacts } from './facts.ts';

const Test = named(
  'ExplainedCondition',
  Shape(
    { condition: Text(), holds: Flag },
    { found: Text(), parts: List(Ref<ExplainedCondition>('ExplainedCondition')) },
  ),
);

const Explanation = Shape({
  policies: List(
    Shape({
      setId: Id,
      versionId: Id,
      versionNumber: Integer(),
      name: Name,
      jurisdiction: Name,
      inScope: Flag,
      reason: Text(),
      conditions: List(Test),
    }),
  ),
  requirements: List(
    Shape(
      {
        id: Text(),
        name: Name,
        datakey: Name,
        type: RequirementType,
        jurisdiction: Name,
        applies: Flag,
        outcome: OneOf(outcomes),
        reason: Text(),
        conditions: List(Test),
      },
      {
        category: Text(),
        isMandatory: Flag,
        isReadOnly: Flag,
        conditionalValue: Text(),
        winner: Shape({ id: Text(), name: Name, jurisdiction: Name }, { category: Text() }),
      },
    ),
    limits.requirements,
  ),
});

export const explainRoutes = [
  route({
    method: 'post',
    path: '/api/v1/policy/explain',
    summary: 'Explain why each requirement applies or not',
    permission: 'PolicyConfigurationAccess',
    body: Shape(
      {},
      {
        entityId: described(Id, 'Explain for this verified record. Needs EntityDataAccessAndSearch too.'),
        entityDraftId: described(
          Id,
          'Explain for this draft of it, by the policy versions that the draft pinned.',
        ),
        entityType: EntityType,
        ...factMembers,
        targetEntity: Target,
        categories: List(Name),
        requirementTypes: List(RequirementType),
      },
    ),
    status: 200,
    response: Explanation,
    handle: (ctx, { body }) =>
      explainPolicy(ctx, {
        entityId: body.entityId,
        draftId: body.entityDraftId,
        facts: readFacts(body),
        changes: readProperties(body.properties),
        selection: { target: body.targetEntity, categories: body.categories, types: body.requirementTypes },
      }),
  }),
  route({
    method: 'get',
    path: '/api/v1/policy/suggest-datakey',
    summary: "Suggest a datakey for a requirement's name",
    permission: 'PolicyConfigurationAccess',
    query: Shape({ name: Name }),
    status: 200,
    response: Shape({ datakey: Text() }),
    handle: async (_ctx, { query }) => ({ datakey: suggestDatakey(query.name) }),
  }),
];
