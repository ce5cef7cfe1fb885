import { mediaTypes } from '../../domain/download.ts';
import { Shape, Text } from '../../domain/shapes/schema.ts';
import { openLink, type FileLink } from '../../services/stored-files.ts';
import { openRoute } from '../http/route.ts';

const FILES = '/api/v1/files';

export function presentLink(baseUrl: string, link: FileLink): { url: string; expirationDate: string } {
  return { url: `${baseUrl}${FILES}/${link.token}`, expirationDate: link.expirationDate };
}

export const fileRoutes = [
  openRoute({
    method: 'get',
    path: `${FILES}/:token`,
    summary: 'Download a file through its link',
    params: Shape({ token: Text() }),
    status: 200,
    download: Object.values(mediaTypes),
    handle: (platform, { params }) => openLink(platform, params.token),
  }),
];
