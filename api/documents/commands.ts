import type { Document } from '../../domain/documents/document.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  Flag,
  Id,
  Name,
  named,
  NotServed,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { LiveContext } from '../../services/context.ts';
import {
  cloneDocument,
  createDocument,
  deleteDocument,
  expireDocument,
  prepareUpload,
  setDocumentLayers,
  setFirstLink,
  showDocument,
  updateDocument,
} from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Request } from '../http/route.ts';
import {
  DescriptionSent,
  links,
  newDocumentIdentity,
  newDocumentMembers,
  readDescription,
  readLinks,
  readNewDocument,
  RequirementIds,
  STATUS_FOLLOWS,
} from './requests.ts';
import {
  COMMANDS,
  documentIdentity,
  documentMembers,
  DocumentShown,
  OfDocument,
  presentDocument,
  Short,
} from './shapes.ts';
import { uploadLink } from './transfer.ts';

const DOCUMENTS = `${COMMANDS}/documentmanagement`;
const editing = { method: 'put', permission: 'DocumentEdit', status: 202 } as const;

const ToUpload = named(
  'DocumentToUpload',
  Shape({ ...documentIdentity, signedUrlToUpload: Text() }, documentMembers),
);

async function withLink(
  ctx: LiveContext,
  { baseUrl, dialect }: Request,
  document: Document,
): Promise<Presentable<Static<typeof ToUpload>>> {
  const signedUrlToUpload = uploadLink(ctx, baseUrl, document.id);
  return { ...presentDocument(await showDocument(ctx, document), dialect), signedUrlToUpload };
}

export const documentCommandRoutes = [
  route({
    ...editing,
    method: 'post',
    path: DOCUMENTS,
    summary: 'Create a document',
    body: Shape(newDocumentIdentity, {
      ...links,
      ...newDocumentMembers,
      requirementModelId: Id,
      requestType: OneOf(['Entity']),
      autoClassify: NotServed('documents are not classified automatically. Send the documentType.'),
      metadata: NotServed('a document has one set of values. Send them in properties.'),
    }),
    response: ToUpload,
    async handle(ctx, request) {
      const { body } = request;
      const requirements = readLinks(
        body.documentRequirementIds,
        body.documentDataKey,
        body.requirementModelId,
      );
      return withLink(ctx, request, await createDocument(ctx, { ...readNewDocument(body), requirements }));
    },
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/updateFile`,
    summary: 'Renew the upload link of a document',
    body: Shape({ id: Id }, { fileName: Name }),
    response: ToUpload,
    handle: async (ctx, request) =>
      withLink(ctx, request, await prepareUpload(ctx, request.body.id, request.body.fileName)),
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/:documentId`,
    summary: 'Change a document',
    params: OfDocument,
    body: DescriptionSent,
    handle: (ctx, { params, body }) => updateDocument(ctx, params.documentId, readDescription(body)),
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/:documentId/requirement-ids`,
    summary: 'Link a document to requirements',
    params: OfDocument,
    body: RequirementIds,
    handle: (ctx, { params, body }) => updateDocument(ctx, params.documentId, { requirements: body }),
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/:documentId/datakey`,
    summary: 'Set the datakey of a document',
    params: OfDocument,
    body: Name,
    handle: (ctx, { params, body }) => setFirstLink(ctx, params.documentId, body),
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/:documentId/access-layers`,
    summary: 'Set the access layers of a document',
    params: OfDocument,
    body: Shape({ accessLayers: AccessLayers }),
    handle: (ctx, { params, body }) => setDocumentLayers(ctx, params.documentId, body.accessLayers),
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/:documentId/clone`,
    summary: 'Clone a document into a journey',
    params: OfDocument,
    // On this route alone, Fen-X writes the members with capitals.
    body: Shape(
      {},
      {
        ...links,
        journeyId: Id,
        JourneyId: Id,
        EntityId: Id,
        DocumentRequirementIds: RequirementIds,
        DocumentDataKey: Short,
        entityId: Id,
        accessLayers: AccessLayers,
        AccessLayers,
        requirementModelId: Id,
        skipStatusReset: NotServed(STATUS_FOLLOWS),
      },
    ),
    response: DocumentShown,
    async handle(ctx, { params, body, dialect }) {
      const ids = body.documentRequirementIds ?? body.DocumentRequirementIds;
      const clone = await cloneDocument(ctx, params.documentId, {
        requirements: readLinks(ids, body.documentDataKey ?? body.DocumentDataKey, body.requirementModelId),
        journeyId: body.journeyId ?? body.JourneyId,
        entityId: setId(body.entityId ?? body.EntityId),
        accessLayers: body.accessLayers ?? body.AccessLayers,
      });
      return presentDocument(await showDocument(ctx, clone), dialect);
    },
  }),
  route({
    ...editing,
    path: '/api/v1/documents/:documentId/expire',
    summary: 'Expire a document now',
    params: OfDocument,
    handle: (ctx, { params }) => expireDocument(ctx, params.documentId),
  }),
  route({
    method: 'delete',
    path: `${DOCUMENTS}/:documentId`,
    summary: 'Delete a document',
    permission: 'DocumentDelete',
    params: OfDocument,
    query: Shape({}, { skipStatusReset: Flag }),
    status: 202,
    async handle(ctx, { params, query }) {
      if (query.skipStatusReset)
        throw invalid('skipStatusReset', 'NOT_SERVED', `is not served by Anteroom: ${STATUS_FOLLOWS}`);
      await deleteDocument(ctx, params.documentId);
    },
  }),
];
