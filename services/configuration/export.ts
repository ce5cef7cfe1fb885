import { writeYaml } from '../../adapters/yaml.ts';
import { toDocument, type ConfigurationFile } from '../../domain/configuration/document.ts';
import { withFileNames } from '../../domain/configuration/file-names.ts';
import { kinds, titleOf, type Kind } from '../../domain/configuration/kinds.ts';
import { alphanumeric } from '../../domain/ordering.ts';
import type { Context } from '../context.ts';
import { namerOf, readFamilies } from './families.ts';

/** A file for each published configuration of these kinds, with today's version and those of later dates. */
export async function exportVersions(ctx: Context, wanted: readonly Kind[]): Promise<ConfigurationFile[]> {
  const families = (await readFamilies(ctx, new Date().toISOString())).map((family) => ({
    ...family,
    content: family.current.content,
    title: titleOf(family.kind, family.current.content),
    versions: [family.active ?? [], family.scheduled].flat(),
  }));
  const nameOf = namerOf(families);
  const published = families
    .filter(({ kind, versions }) => wanted.includes(kind) && versions.length > 0)
    .sort(alphanumeric(({ title }) => title));

  return withFileNames(published, ({ kind, content }) => [kinds[kind].folder, content.name]).map(
    ({ path, item: { kind, title, versions } }) => {
      const documents = versions.map(({ content, effectiveFrom }) => ({
        kind,
        effectiveFrom: effectiveFrom ?? undefined,
        versionOf: titleOf(kind, content) === title ? undefined : title,
        ...toDocument(kind, content, nameOf, ctx.plugIns.taskKinds),
      }));
      return { path, text: documents.map(writeYaml).join('---\n') };
    },
  );
}
