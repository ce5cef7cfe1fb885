import { kinds } from '../../domain/configuration/kinds.ts';
import { mediaTypes } from '../../domain/download.ts';
import { described, Integer, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { exportFile, importFile, type FileKind } from '../../services/lookups/files.ts';
import { versionParams, versionRef } from '../configuration/version.ts';
import type { Wire } from '../configuration/wire.ts';
import { route, type Route } from '../http/route.ts';

/** The query of every route that takes a table. */
export const FileHints = Shape(
  {},
  {
    encoding: described(Text(40), 'Such as windows-1250, for a CSV file without a byte-order mark.'),
    separator: OneOf(['comma', 'semicolon', 'tab', 'pipe', 'none']),
    sheet: described(Text(100), 'The name of the sheet to read.'),
    headerLine: described(Integer(0), 'The line of the header, or 0 if there is none.'),
  },
);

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
        const hints = { ...query, encoding: query.encoding || undefined, sheet: query.sheet || undefined };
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
