import anyAscii from 'any-ascii';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { writeYaml } from '../../adapters/yaml.ts';
import { groupBy, sameData } from '../../domain/collections.ts';
import { toDocument, type ConfigurationFile } from '../../domain/configuration/document.ts';
import { kindNames, kinds, titleOf, type Kind } from '../../domain/configuration/kinds.ts';
import { alphanumeric } from '../../domain/ordering.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { namerOf, planFiles, readFamilies } from './plan.ts';

function slugOf(name: string): string {
  return (
    anyAscii(name)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 80)
      .replace(/^-|-$/g, '') || 'unnamed'
  );
}

/** A file for each published configuration, and a warning for each kind that the caller may not read. */
export async function exportFiles(ctx: Context): Promise<{ files: ConfigurationFile[]; warnings: Fault[] }> {
  const withheld = kindNames.filter((kind) => !ctx.caller.permissions.has(kinds[kind].permissions.read));
  const warnings = withheld.map((kind) =>
    fault(
      kinds[kind].folder,
      'LEFT_OUT',
      `left out, as they need the permission ${kinds[kind].permissions.read}.`,
    ),
  );
  const families = await readFamilies(ctx);
  const nameOf = namerOf(families.map((family) => ({ ...family, content: family.current.content })));
  const published = families
    .flatMap(({ kind, published: version }) =>
      version && !withheld.includes(kind) ? { kind, content: version.content } : [],
    )
    .sort(alphanumeric(({ kind, content }) => titleOf(kind, content)));

  // A slug has no underscore, so a number after one cannot lead to another's name.
  const byStem = groupBy(published, ({ kind, content }) => `${kinds[kind].folder}/${slugOf(content.name)}`);
  const files = [...byStem].flatMap(([stem, alike]) =>
    alike.map(({ kind, content }, index) => ({
      path: `${stem}${index === 0 ? '' : `_${index + 1}`}.yaml`,
      text: writeYaml(toDocument(kind, content, nameOf, ctx.plugIns.taskKinds)),
    })),
  );
  return { files, warnings };
}

export interface Difference {
  kind: Kind;
  title: string;
  path: string;
  action: 'create' | 'update' | 'none';
  /** From what is published to what the file says, as a unified diff of their exported forms. */
  diff: string;
}

export async function diffFiles(ctx: Context, files: readonly ConfigurationFile[]): Promise<Difference[]> {
  const { items, documentOf } = await planFiles(ctx, files);
  const deadline = Date.now() + 2_000;
  return items.map(({ kind, path, content, published }) => {
    const about = { kind, path, title: titleOf(kind, content) };
    const [before, after] = [published && documentOf(kind, published.content), documentOf(kind, content)];
    if (sameData(before, after)) return { ...about, action: 'none', diff: '' };
    const options = {
      context: 3,
      timeout: Math.max(1, deadline - Date.now()),
      headerOptions: FILE_HEADERS_ONLY,
    };
    const diff = createTwoFilesPatch(
      'published',
      path,
      before ? writeYaml(before) : '',
      writeYaml(after),
      undefined,
      undefined,
      options,
    );
    return {
      ...about,
      action: before ? 'update' : 'create',
      diff: diff ?? 'The difference is too large to show.\n',
    };
  });
}
