// The areas of services/ import each other one way only: in the order in which services/areas.ts lists them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const COMPOSITION = 'services/areas.ts';

function readOrder(root) {
  const source = readFileSync(join(root, COMPOSITION), 'utf8');
  const imports = source.matchAll(/import \{ (\w+) \} from '\.\/([\w-]+)\/index\.ts'/g);
  const folders = new Map([...imports].map(([, name, folder]) => [name, folder]));
  const [, listed = ''] = /compose\(\[(.*?)\]\)/s.exec(source) ?? [];
  return listed.split(',').map((name) => folders.get(name.trim()));
}

const areaOf = (parts) => (parts[0] === 'services' && parts.length > 2 ? parts[1] : undefined);

/** What is wrong with one file's import of another, if anything. Each is given as the parts of its path. */
export function areaProblem(root, importer, imported) {
  const [from, to] = [areaOf(importer), areaOf(imported)];
  const isService = importer[0] === 'services' && importer.join('/') !== COMPOSITION;
  if (isService && imported.join('/') === COMPOSITION)
    return `Nothing in services/ may import ${COMPOSITION}. Use the context's plugIns.`;
  if (to === undefined || to === from) return undefined;
  if (imported.slice(2).join('/') !== 'index.ts')
    return `Import the area ${to} through services/${to}/index.ts, and export there what you need.`;
  if (!isService) return undefined;
  if (from === undefined) return 'The files beside the areas are shared by all of them, and may import none.';
  const order = readOrder(root);
  const unlisted = [from, to].find((area) => !order.includes(area));
  if (unlisted) return `Add the area ${unlisted} to ${COMPOSITION}.`;
  if (order.indexOf(to) < order.indexOf(from)) return undefined;
  return `${from} comes before ${to} in ${COMPOSITION}, so it may not import it. Let ${to} plug in a hook.`;
}
