import { limits } from '../../domain/limits.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  Integer,
  List,
  Note,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { applyFiles, diffFiles, exportFiles, fileKinds } from '../../services/promotion/index.ts';
import { route } from '../http/route.ts';
import { Status } from './version.ts';

const Files = List(
  Shape({ path: Text(1_000), text: Text(limits.configurationFileBytes) }),
  limits.configurationFiles,
);
const options = {
  submitOnly: Flag,
  secrets: described(
    Dictionary(Text(limits.url), limits.configurationFiles),
    'The values of the secrets that the files name, by name.',
  ),
};
const item = { kind: OneOf(fileKinds), title: Text(), path: Text() };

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
    body: Shape({ files: Files }, options),
    large: true,
    status: 200,
    response: List(
      Shape({ ...item, action: OneOf(['create', 'update', 'none']), diff: Text() }),
      limits.configurationFiles,
    ),
    async handle(ctx, { body, warn }) {
      const { differences, warnings } = await diffFiles(ctx, body);
      warn(warnings);
      return differences;
    },
  }),
  route({
    method: 'post',
    path: '/api/v1/configuration/apply',
    summary: 'Apply YAML files',
    permission: 'PolicyConfigurationEdit',
    body: Shape({ files: Files }, { notes: Note, ...options }),
    large: true,
    status: 202,
    response: List(
      Shape({
        ...item,
        id: described(Id, "For a kind that has no versions, the tenant's id."),
        changed: Flag,
        versionNumber: described(Integer(), 'For a kind that has no versions, 0.'),
        status: Status,
      }),
      limits.configurationFiles,
    ),
    async handle(ctx, { body, warn }) {
      const { items, warnings } = await applyFiles(ctx, body);
      warn(warnings);
      return items;
    },
  }),
];
