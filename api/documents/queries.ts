import { Type } from '@sinclair/typebox';
import { allowedMediaTypes } from '../../domain/documents/file-types.ts';
import { Id, List, Shape, Text } from '../../domain/shapes/schema.ts';
import { downloadToken, getDocument, listDocuments } from '../../services/documents/index.ts';
import { route } from '../http/route.ts';
import { DocumentShown, OfDocument, presentDocument, QUERIES } from './shapes.ts';
import { DOWNLOADS } from './transfer.ts';

const DOCUMENTS = `${QUERIES}/documentmanagement`;
const reading = { method: 'get', permission: 'DocumentAccess', status: 200 } as const;
const Documents = Type.Array(DocumentShown);

export const documentQueryRoutes = [
  route({
    ...reading,
    path: `${DOCUMENTS}/:documentId`,
    summary: 'Get a document',
    params: OfDocument,
    response: DocumentShown,
    handle: async (ctx, { params }) => presentDocument(await getDocument(ctx, params.documentId)),
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/entity/:entityId`,
    summary: 'List the documents of an entity',
    params: Shape({ entityId: Id }),
    response: Documents,
    handle: async (ctx, { params }) => (await listDocuments(ctx, params)).map(presentDocument),
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/journey/:journeyId`,
    summary: 'List the documents of a journey',
    params: Shape({ journeyId: Id }),
    response: Documents,
    handle: async (ctx, { params }) => (await listDocuments(ctx, params)).map(presentDocument),
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/entity/:entityId/journey/:journeyId`,
    summary: 'List the documents of an entity in a journey',
    params: Shape({ entityId: Id, journeyId: Id }),
    response: Documents,
    handle: async (ctx, { params }) => (await listDocuments(ctx, params)).map(presentDocument),
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/signedurl/:documentId`,
    summary: 'Get the download link of a document',
    params: OfDocument,
    response: Text(),
    handle: async (ctx, { params, baseUrl }) =>
      `${baseUrl}${DOWNLOADS}/${await downloadToken(ctx, params.documentId)}`,
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/mimeTypesAllowed`,
    summary: 'List the media types allowed for documents',
    response: List(Text()),
    handle: async () => allowedMediaTypes,
  }),
];
