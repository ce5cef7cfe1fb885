import { kinds } from '../../domain/configuration/kinds.ts';
import { mediaTypes } from '../../domain/download.ts';
import { OneOf, Shape } from '../../domain/shapes/schema.ts';
import { exportFile, importFile, type FileKind } from '../../services/configuration/index.ts';
import { versionParams, versionRef } from '../configuration/version.ts';
import type { Wire } from '../configuration/wire.ts';
import { FileHints, readHints } from '../files/hints.ts';
import { route, type Route } from '../http/route.ts';

export function fileRoutes<K extends FileKind>(wire: Wire<K>): Route[] {
  const { kind } = wire;
  const { noun, permissions } = kinds[kind];
  const path = '/:id/version/:versionNumber/file';
  const params = Shape(versionParams);
  return [
    route({
      method: 'put',
      path: wire.commandPath + path,
      summary: `Import a file into a draft ${noun}`,
      permission: permissions.edit,
      params,
      query: FileHints,
      upload: true,
      large: true,
      status: 202,
      response: wire.Shown,
      async handle(ctx, { params, query, file, warn }) {
        const hints = readHints(query);
        const { version, warnings } = await importFile(ctx, kind, versionRef(params), { bytes: file, hints });
        warn(warnings);
        return wire.present(version);
      },
    }),
    route({
      method: 'get',
      path: wire.queryPath + path,
      summary: `Export a ${noun} version as a file`,
      permission: permissions.read,
      params,
      query: Shape({}, { format: OneOf(['csv', 'xlsx']) }),
      status: 200,
      download: [mediaTypes.csv, mediaTypes.xlsx],
      handle: (ctx, { params, query }) => exportFile(ctx, kind, versionRef(params), query.format ?? 'csv'),
    }),
  ];
}
