import type { Document } from '../../domain/documents/document.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  List,
  Name,
  named,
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
  documentToken,
  expireDocument,
  prepareUpload,
  setDocumentLayers,
  updateDocument,
  type Description,
} from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';
import {
  COMMANDS,
  documentIdentity,
  documentMembers,
  DocumentShown,
  OfDocument,
  presentDocument,
  Short,
} from './shapes.ts';
import { UPLOADS } from './transfer.ts';

const DOCUMENTS = `${COMMANDS}/documentmanagement`;
const editing = { method: 'put', permission: 'DocumentEdit', status: 202 } as const;

const RequirementIds = described(
  List(Short),
  "Each is a requirement's id, requirementId or documentDataKey.",
);
const links = { documentRequirementIds: RequirementIds, documentDataKey: Short };
const description = {
  ...links,
  documentType: Short,
  friendlyName: Short,
  isSignedCopy: Flag,
  expirationDate: Instant,
};
const DescriptionSent = Shape({}, description);

const ToUpload = named(
  'DocumentToUpload',
  Shape({ ...documentIdentity, signedUrlToUpload: Text() }, documentMembers),
);

function withLink(
  ctx: LiveContext,
  baseUrl: string,
  document: Document,
): Presentable<Static<typeof ToUpload>> {
  const signedUrlToUpload = `${baseUrl}${UPLOADS}/${documentToken(ctx, 'upload', document.id)}`;
  return { ...presentDocument(document), signedUrlToUpload };
}

function readLinks(ids: string[] | undefined, datakey: string | undefined): string[] | undefined {
  return datakey ? [datakey, ...(ids ?? [])] : ids;
}

function readDescription(sent: Static<typeof DescriptionSent>): Description {
  return {
    friendlyName: sent.friendlyName,
    documentType: sent.documentType,
    signed: sent.isSignedCopy,
    expiresAt: sent.expirationDate,
    requirements: readLinks(sent.documentRequirementIds, sent.documentDataKey),
  };
}

export const documentCommandRoutes = [
  route({
    ...editing,
    method: 'post',
    path: DOCUMENTS,
    summary: 'Create a document',
    body: Shape(
      { fileName: Name, entityId: Id },
      { ...description, journeyId: Id, accessLayers: AccessLayers, comesFromESignatureProvider: Flag },
    ),
    response: ToUpload,
    async handle(ctx, { body, baseUrl }) {
      const { fileName, entityId, journeyId, accessLayers } = body;
      const document = await createDocument(ctx, {
        ...readDescription(body),
        fileName,
        entityId,
        accessLayers,
        journeyId: setId(journeyId),
        signed: body.isSignedCopy || body.comesFromESignatureProvider,
      });
      return withLink(ctx, baseUrl, document);
    },
  }),
  route({
    ...editing,
    path: `${DOCUMENTS}/updateFile`,
    summary: 'Renew the upload link of a document',
    body: Shape({ id: Id }, { fileName: Name }),
    response: ToUpload,
    handle: async (ctx, { body, baseUrl }) =>
      withLink(ctx, baseUrl, await prepareUpload(ctx, body.id, body.fileName)),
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
      },
    ),
    response: DocumentShown,
    async handle(ctx, { params, body }) {
      const ids = body.documentRequirementIds ?? body.DocumentRequirementIds;
      const requirements = readLinks(ids, body.documentDataKey ?? body.DocumentDataKey);
      const request = { requirements, journeyId: body.journeyId ?? body.JourneyId, entityId: body.EntityId };
      return presentDocument(await cloneDocument(ctx, params.documentId, request));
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
    status: 202,
    handle: (ctx, { params }) => deleteDocument(ctx, params.documentId),
  }),
];
