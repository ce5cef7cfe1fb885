import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { isolatedDeclarationSync } from 'rolldown/experimental';
import { dist, root } from './script.js';

const SOURCE = join(root, 'client');

/** The declarations refer to the generated types where they are, so that a build needs no generator. */
function declarationOf(name) {
  const { code, errors } = isolatedDeclarationSync(name, readFileSync(join(SOURCE, name), 'utf8'));
  if (errors.length > 0) throw new Error(`client/${name}: ${errors[0].message}`);
  const text = code
    .replace('./generated.d.ts', '../../client/generated.js')
    .replace(/(from "\.\/\w+)\.ts"/g, '$1.js"');
  return [join(dist, 'client', name.replace(/\.ts$/, '.d.ts')), text];
}

/** `anteroom/client`, as one file that needs only Node, with its declarations. Gives them by their paths. */
export async function bundleClient() {
  const bundle = await rolldown({ cwd: root, platform: 'node', input: join(SOURCE, 'index.ts') });
  const { output } = await bundle.generate({ format: 'esm' });
  await bundle.close();
  const sources = readdirSync(SOURCE).filter((name) => !name.endsWith('.d.ts'));
  return new Map([[join(dist, 'client', 'index.js'), output[0].code], ...sources.map(declarationOf)]);
}
