import { mediaTypes } from '../../domain/download.ts';
import { limits } from '../../domain/limits.ts';
import { Flag, Id, Integer, List, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { exportBods, importBods } from '../../services/bods/index.ts';
import { route } from '../http/route.ts';

export const bodsRoutes = [
  route({
    method: 'post',
    path: '/api/v1/bods/import',
    summary: 'Import ownership in the Beneficial Ownership Data Standard',
    permission: 'AssociationEdit',
    upload: true,
    large: true,
    status: 202,
    response: Shape({
      records: List(
        Shape({ recordId: Text(), entityId: Id, name: Text(), isSubject: Flag }),
        limits.bodsStatements,
      ),
      associations: Shape({ created: Integer(), updated: Integer(), removed: Integer() }),
    }),
    async handle(ctx, { file, warn }) {
      const imported = await importBods(ctx, file);
      warn(imported.warnings);
      return imported;
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/bods',
    summary: 'Export ownership in the Beneficial Ownership Data Standard',
    permission: 'AssociationAccess',
    params: Shape({ entityId: Id }),
    query: Shape({}, { format: OneOf(['json', 'jsonl']) }),
    status: 200,
    download: [mediaTypes.json, mediaTypes.jsonl],
    handle: (ctx, { params, query }) => exportBods(ctx, params.entityId, query.format ?? 'json'),
  }),
];
