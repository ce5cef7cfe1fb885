import { allowedMediaTypes } from '../../domain/documents/file-types.ts';
import { Id, Integer, Shape, Text } from '../../domain/shapes/schema.ts';
import type { LiveContext } from '../../services/context.ts';
import { documentToken, download, downloadNow, upload } from '../../services/documents/index.ts';
import { openRoute, route } from '../http/route.ts';

export const UPLOADS = '/api/v1/documents/uploads';
export const DOWNLOADS = '/api/v1/documents/downloads';

export function uploadLink(ctx: LiveContext, baseUrl: string, documentId: string): string {
  return `${baseUrl}${UPLOADS}/${documentToken(ctx, 'upload', documentId)}`;
}

export const transferRoutes = [
  openRoute({
    method: 'put',
    path: `${UPLOADS}/:token`,
    summary: 'Upload the file of a document through its link',
    params: Shape({ token: Text() }),
    upload: true,
    streamed: true,
    status: 200,
    response: Shape({ size: Integer(0), sha256: Text() }),
    handle: (platform, { params, stream }) => upload(platform, params.token, stream),
  }),
  openRoute({
    method: 'get',
    path: `${DOWNLOADS}/:token`,
    summary: 'Download the file of a document through its link',
    params: Shape({ token: Text() }),
    streamed: true,
    status: 200,
    download: allowedMediaTypes,
    handle: (platform, { params }) => download(platform, params.token),
  }),
  route({
    method: 'get',
    path: '/api/v1/documents/:documentId/file',
    summary: 'Download the file of a document',
    permission: 'DocumentAccess',
    params: Shape({ documentId: Id }),
    streamed: true,
    status: 200,
    download: allowedMediaTypes,
    handle: (ctx, { params }) => downloadNow(ctx, params.documentId),
  }),
];
