import {
  decisionStatuses,
  requirementStatuses,
  type DocumentRequirementType,
} from '../../domain/documents/requirement.ts';
import { limits } from '../../domain/limits.ts';
import {
  Flag,
  Id,
  Instant,
  List,
  named,
  Note,
  OneOf,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  decideById,
  decideByName,
  getRequirement,
  listRequirements,
  type SeenRequirement,
} from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';
import { COMMANDS, QUERIES, Short } from './shapes.ts';

const Status = OneOf(decisionStatuses);
const remarks = { comment: Note, deferUntil: Instant };

const RequirementShown = named(
  'DocumentRequirement',
  Shape(
    {
      id: Id,
      requirementId: Short,
      requirementName: Short,
      documentDataKey: Short,
      journeyId: Id,
      entityId: Id,
      isMandatory: Flag,
      isMet: Flag,
      status: OneOf(requirementStatuses),
      documentIds: List(Id, limits.page),
      history: List(
        Shape({ status: Status, lastUpdated: Instant }, { ...remarks, updatedBy: Id }),
        limits.page,
      ),
    },
    {
      ...remarks,
      category: Short,
      documentDescription: Note,
      acceptableDocumentDataKeys: List(Short),
      accessLayers: AccessLayers,
      hasRequiredAccessLayers: Flag,
    },
  ),
);

function presentRequirement(found: SeenRequirement): Presentable<Static<typeof RequirementShown>> {
  const { requirement, record, history, status } = found;
  const current = history.at(-1)?.status === status ? history.at(-1) : undefined;
  return {
    ...requirement,
    ...record,
    requirementId: requirement.id,
    requirementName: requirement.name,
    documentDataKey: requirement.datakey,
    acceptableDocumentDataKeys: requirement.acceptableDocuments,
    isMandatory: found.mandatory,
    isMet: found.met,
    status,
    comment: current?.comment,
    deferUntil: current?.deferUntil,
    documentIds: found.valid.map(({ id }) => id).filter((id) => found.seen.includes(id)),
    history: history.map((each) => ({ ...each, lastUpdated: each.at, updatedBy: each.by })),
    hasRequiredAccessLayers: true,
  };
}

function routesFor(type: DocumentRequirementType, segment: string, noun: string): Route[] {
  const reading = { method: 'get', permission: 'DocumentAccess', status: 200 } as const;
  const deciding = { permission: 'DocumentRequirementEdit', status: 202 } as const;
  const Requirements = List(RequirementShown, limits.requirements);
  return [
    route({
      ...reading,
      path: `${QUERIES}/${segment}/:journeyId`,
      summary: `List the ${noun}s of a journey`,
      params: Shape({ journeyId: Id }),
      response: Requirements,
      handle: async (ctx, { params }) =>
        (await listRequirements(ctx, { ...params, type })).map(presentRequirement),
    }),
    route({
      ...reading,
      path: `${QUERIES}/${segment}/entity/:entityId/journey/:journeyId`,
      summary: `List the ${noun}s of an entity in a journey`,
      params: Shape({ entityId: Id, journeyId: Id }),
      response: Requirements,
      handle: async (ctx, { params }) =>
        (await listRequirements(ctx, { ...params, type })).map(presentRequirement),
    }),
    route({
      ...reading,
      path: `${QUERIES}/${segment}/:journeyId/:requirementId`,
      summary: `Get the ${noun} by id`,
      params: Shape({ journeyId: Id, requirementId: Short }),
      response: RequirementShown,
      handle: async (ctx, { params: { journeyId, requirementId } }) =>
        presentRequirement(await getRequirement(ctx, { journeyId, type }, requirementId)),
    }),
    route({
      ...reading,
      path: `${QUERIES}/${segment}/journey/:journeyId/dataKey/:documentDataKey`,
      summary: `Get the ${noun} by datakey`,
      params: Shape({ journeyId: Id, documentDataKey: Short }),
      response: RequirementShown,
      handle: async (ctx, { params: { journeyId, documentDataKey } }) =>
        presentRequirement(await getRequirement(ctx, { journeyId, type }, documentDataKey)),
    }),
    route({
      ...deciding,
      method: 'post',
      path: `${COMMANDS}/${segment}`,
      summary: `Decide the ${noun} by name`,
      body: Shape(
        { journeyId: Id, entityId: Id },
        { requirementId: Short, documentDataKey: Short, status: Status, ...remarks },
      ),
      response: RequirementShown,
      async handle(ctx, { body: { journeyId, entityId, requirementId, documentDataKey, ...decision } }) {
        const name = documentDataKey || requirementId;
        return presentRequirement(await decideByName(ctx, { journeyId, entityId, type }, name, decision));
      },
    }),
    route({
      ...deciding,
      method: 'put',
      path: `${COMMANDS}/${segment}/:requirementModelId`,
      summary: `Decide the ${noun} by id`,
      params: Shape({ requirementModelId: Id }),
      body: Shape({ status: Status }, remarks),
      handle: (ctx, { params, body }) => decideById(ctx, params.requirementModelId, body),
    }),
  ];
}

export const documentRequirementRoutes = [
  ...routesFor('Document', 'documentrequirement', 'document requirement'),
  ...routesFor('eSignatureDocument', 'esignaturedocumentrequirement', 'signature requirement'),
];
