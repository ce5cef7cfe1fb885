import { Type } from '@sinclair/typebox';
import { withoutEarlierClones } from '../../domain/documents/document.ts';
import { allowedMediaTypes } from '../../domain/documents/file-types.ts';
import { described, Flag, Id, List, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { downloadToken, getDocument, listDocuments, showDocument } from '../../services/documents/index.ts';
import { route, type Request } from '../http/route.ts';
import { DocumentShown, OfDocument, presentDocument, QUERIES } from './shapes.ts';
import { DOWNLOADS } from './transfer.ts';

const DOCUMENTS = `${QUERIES}/documentmanagement`;
const reading = { method: 'get', permission: 'DocumentAccess', status: 200 } as const;
const Documents = Type.Array(DocumentShown);

const Listing = Shape(
  {},
  { deduplicationEnabled: described(Flag, 'Of a document and its clones, list only the latest.') },
);

async function list(
  ctx: Context,
  { params, query, dialect }: Request<Parameters<typeof listDocuments>[1], Static<typeof Listing>>,
): Promise<ReturnType<typeof presentDocument>[]> {
  const documents = await listDocuments(ctx, params);
  const listed = query.deduplicationEnabled ? withoutEarlierClones(documents) : documents;
  return listed.map((each) => presentDocument(each, dialect));
}

export const documentQueryRoutes = [
  route({
    ...reading,
    path: `${DOCUMENTS}/:documentId`,
    summary: 'Get a document',
    params: OfDocument,
    response: DocumentShown,
    handle: async (ctx, { params, dialect }) =>
      presentDocument(await showDocument(ctx, await getDocument(ctx, params.documentId)), dialect),
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/entity/:entityId`,
    summary: 'List the documents of an entity',
    params: Shape({ entityId: Id }),
    query: Listing,
    response: Documents,
    handle: list,
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/journey/:journeyId`,
    summary: 'List the documents of a journey',
    params: Shape({ journeyId: Id }),
    query: Listing,
    response: Documents,
    handle: list,
  }),
  route({
    ...reading,
    path: `${DOCUMENTS}/entity/:entityId/journey/:journeyId`,
    summary: 'List the documents of an entity in a journey',
    params: Shape({ entityId: Id, journeyId: Id }),
    query: Listing,
    response: Documents,
    handle: list,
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
