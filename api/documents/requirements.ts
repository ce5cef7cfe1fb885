import type { DocumentRequirementType } from '../../domain/documents/requirement.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { Id, List, NotServed, Shape } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import type { Context } from '../../services/context.ts';
import {
  decideById,
  decideByName,
  getRequirement,
  listRequirements,
  listRequirementsOfEntity,
} from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { readDecision, StatusSent } from './actions.ts';
import { isActedOn, remarks, requirementViews, type RequirementView } from './requirement-shapes.ts';
import { COMMANDS, QUERIES, Short } from './shapes.ts';

const NoEnvelope = NotServed('nothing is sent to a signing service. Upload the signed copy.');
const envelope = {
  envelopeId: NoEnvelope,
  dateSent: NoEnvelope,
  lastNotificationDate: NoEnvelope,
  signers: NoEnvelope,
};

interface Kind {
  type: DocumentRequirementType;
  segment: string;
  noun: string;
  notServed: object;
}

const documents: Kind = {
  type: 'Document',
  segment: 'documentrequirement',
  noun: 'document requirement',
  notServed: {},
};
const signatures: Kind = {
  type: 'eSignatureDocument',
  segment: 'esignaturedocumentrequirement',
  noun: 'signature requirement',
  notServed: envelope,
};

const reading = { method: 'get', permission: 'DocumentAccess', status: 200 } as const;
const deciding = { permission: 'DocumentRequirementEdit', status: 202 } as const;

function readingRoutes(
  { type, segment, noun }: Kind,
  { dialect, Shown, present, includes }: RequirementView,
): Route[] {
  const Requirements = List(Shown, limits.requirements);
  const list = async (ctx: Context, of: { journeyId: string; entityId?: string }): Promise<object[]> =>
    (await listRequirements(ctx, { ...of, type })).filter(includes).map(present);
  async function get(ctx: Context, journeyId: string, name: string): Promise<object> {
    const found = await getRequirement(ctx, { journeyId, type }, name);
    if (!includes(found)) throw notFound(`A decision or a document for the requirement ${quote(name)}`);
    return present(found);
  }
  return [
    route({
      ...reading,
      dialect,
      path: `${QUERIES}/${segment}/:journeyId`,
      summary: `List the ${noun}s of a journey`,
      params: Shape({ journeyId: Id }),
      response: Requirements,
      handle: (ctx, { params }) => list(ctx, params),
    }),
    route({
      ...reading,
      dialect,
      path: `${QUERIES}/${segment}/entity/:entityId/journey/:journeyId`,
      summary: `List the ${noun}s of an entity in a journey`,
      params: Shape({ entityId: Id, journeyId: Id }),
      response: Requirements,
      handle: (ctx, { params }) => list(ctx, params),
    }),
    route({
      ...reading,
      dialect,
      path: `${QUERIES}/${segment}/:journeyId/:requirementId`,
      summary: `Get the ${noun} by id`,
      params: Shape({ journeyId: Id, requirementId: Short }),
      response: Shown,
      handle: (ctx, { params }) => get(ctx, params.journeyId, params.requirementId),
    }),
    route({
      ...reading,
      dialect,
      path: `${QUERIES}/${segment}/journey/:journeyId/dataKey/:documentDataKey`,
      summary: `Get the ${noun} by datakey`,
      params: Shape({ journeyId: Id, documentDataKey: Short }),
      response: Shown,
      handle: (ctx, { params }) => get(ctx, params.journeyId, params.documentDataKey),
    }),
  ];
}

function ofEntityRoute({ dialect, Shown, present }: RequirementView): Route {
  return route({
    ...reading,
    dialect,
    path: `${QUERIES}/documentrequirement/entity/:entityId`,
    summary: 'List the document requirements of an entity that were acted on',
    params: Shape({ entityId: Id }),
    response: List(Shown, limits.requirements),
    handle: async (ctx, { params }) =>
      (await listRequirementsOfEntity(ctx, { ...params, type: 'Document' })).filter(isActedOn).map(present),
  });
}

function byNameRoute({ type, segment, noun, notServed }: Kind, view: RequirementView): Route {
  return route({
    ...deciding,
    dialect: view.dialect,
    method: 'post',
    path: `${COMMANDS}/${segment}`,
    summary: `Decide the ${noun} by name`,
    body: Shape(
      { journeyId: Id, entityId: Id },
      {
        requirementId: Short,
        documentDataKey: Short,
        status: StatusSent,
        ...remarks,
        accessLayers: AccessLayers,
        properties: NotServed(
          'a requirement has no properties. Send a comment, or set those of its document.',
        ),
        ...notServed,
      },
    ),
    response: view.Shown,
    async handle(ctx, { body, dialect }) {
      const { journeyId, entityId, status } = body;
      // With no decision, nothing would be there to read back in this dialect.
      if (!status && dialect === 'fenx')
        throw invalid('status', 'REQUIRED', 'is required. Send an action, such as "Submit for Approval".');
      const name = body.documentDataKey || body.requirementId;
      const decision = status && readDecision(status, body, dialect);
      return view.present(
        await decideByName(ctx, { journeyId, entityId, type }, name, decision, body.accessLayers),
      );
    },
  });
}

function byIdRoute({ segment, noun, notServed }: Kind): Route {
  return route({
    ...deciding,
    method: 'put',
    path: `${COMMANDS}/${segment}/:requirementModelId`,
    summary: `Decide the ${noun} by id`,
    params: Shape({ requirementModelId: Id }),
    body: Shape({ status: StatusSent }, { ...remarks, ...notServed }),
    handle: (ctx, { params, body, dialect }) =>
      decideById(ctx, params.requirementModelId, readDecision(body.status, body, dialect)),
  });
}

export const documentRequirementRoutes = [
  ...[documents, signatures].flatMap((kind) => [
    ...requirementViews.flatMap((view) => [...readingRoutes(kind, view), byNameRoute(kind, view)]),
    byIdRoute(kind),
  ]),
  ...requirementViews.map(ofEntityRoute),
];
