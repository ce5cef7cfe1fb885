import { writeYaml } from '../../adapters/yaml.ts';
import type { ConfigurationFile } from '../../domain/configuration/document.ts';
import { withFileNames } from '../../domain/configuration/file-names.ts';
import { kindNames, kinds } from '../../domain/configuration/kinds.ts';
import { alphanumeric } from '../../domain/ordering.ts';
import { secretNameFor } from '../../domain/promotion/secrets.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { exportVersions } from '../configuration/index.ts';
import type { LiveContext } from '../context.ts';
import { resourceDocument } from './document.ts';
import { resourceKindNames, resourceKinds, type ResourceKindName } from './resource-kinds.ts';
import type { ResourceKind } from './resource.ts';

async function exportResources(ctx: LiveContext, kind: ResourceKindName): Promise<ConfigurationFile[]> {
  const { list, key, folder, noun } = resourceKinds[kind];
  const all = (await list(ctx)).sort(alphanumeric(({ content }) => key(content)));
  return withFileNames(all, ({ content }) => [
    folder,
    typeof content.name === 'string' ? content.name : key(content) || noun,
  ]).map(({ path, item }) => ({
    path,
    text: writeYaml(resourceDocument(kind, item, (member) => secretNameFor(path, member))),
  }));
}

/** A file for each configuration, and a warning for each kind that the caller may not read. */
export async function exportFiles(
  ctx: LiveContext,
): Promise<{ files: ConfigurationFile[]; warnings: Fault[] }> {
  const mayRead = ({ permissions }: Pick<ResourceKind, 'permissions'>): boolean =>
    ctx.caller.permissions.has(permissions.read);
  const warnings = [...Object.values(kinds), ...Object.values(resourceKinds)]
    .filter((traits) => !mayRead(traits))
    .map(({ folder, permissions }) =>
      fault(folder, 'LEFT_OUT', `left out, as they need the permission ${permissions.read}.`),
    );
  const files = await exportVersions(
    ctx,
    kindNames.filter((kind) => mayRead(kinds[kind])),
  );
  for (const kind of resourceKindNames.filter((each) => mayRead(resourceKinds[each])))
    files.push(...(await exportResources(ctx, kind)));
  return { files, warnings };
}
