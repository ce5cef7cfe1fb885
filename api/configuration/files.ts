import { kindNames } from '../../domain/configuration/kinds.ts';
import { limits } from '../../domain/limits.ts';
import { Flag, Id, Integer, List, Note, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { applyFiles, diffFiles, exportFiles } from '../../services/configuration/index.ts';
import { route } from '../http/route.ts';
import { Status } from './version.ts';

const Files = List(
  Shape({ path: Text(1_000), text: Text(limits.configurationFileBytes) }),
  limits.configurationFiles,
);
const item = { kind: OneOf(kindNames), title: Text(), path: Text() };

// Files may hold any kind of configuration, so the operations also ask for the permissions of each kind.
export const configurationFileRoutes = [
  route({
    method: 'get',
    path: '/api/v1/configuration/export',
    summary: 'Export the published configuration as YAML files',
    permission: 'PolicyConfigurationAccess',
    status: 200,
    response: Shape({ files: Files }),
    async handle(ctx, { warn }) {
      const { files, warnings } = await exportFiles(ctx);
      warn(warnings);
      return { files };
    },
  }),
  route({
    method: 'post',
    path: '/api/v1/configuration/diff',
    summary: 'Compare YAML files with the published configuration',
    permission: 'PolicyConfigurationAccess',
    body: Shape({ files: Files }),
    large: true,
    status: 200,
    response: List(
      Shape({ ...item, action: OneOf(['create', 'update', 'none']), diff: Text() }),
      limits.configurationFiles,
    ),
    handle: (ctx, { body }) => diffFiles(ctx, body.files),
  }),
  route({
    method: 'post',
    path: '/api/v1/configuration/apply',
    summary: 'Apply YAML files',
    permission: 'PolicyConfigurationEdit',
    body: Shape({ files: Files }, { notes: Note, submitOnly: Flag }),
    large: true,
    status: 202,
    response: List(
      Shape({ ...item, id: Id, changed: Flag, versionNumber: Integer(), status: Status }),
      limits.configurationFiles,
    ),
    async handle(ctx, { body, warn }) {
      const { items, warnings } = await applyFiles(ctx, body.files, body);
      warn(warnings);
      return items;
    },
  }),
];
