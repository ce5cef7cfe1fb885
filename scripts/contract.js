// Usage: npm run contract [-- --write]
// Checks that the three OpenAPI documents and the list in docs/reference/routes.md are current, or writes them; then
// checks that the API breaks no release.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { breakingChanges } from './lib/breaking-changes.js';
import { builtAdapterContract, builtOpenApi } from './lib/openapi.js';
import { readPacked, releases } from './lib/releases.js';
import { routeList } from './lib/route-list.js';
import { root, runScript } from './lib/script.js';

const SHOWN = 50;

/** A line for each operation and each schema: small, and a diff still names what changed. */
function inLines(value, depth = 3) {
  if (depth === 0 || typeof value !== 'object' || value === null || Array.isArray(value))
    return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, each]) => `${JSON.stringify(key)}:${inLines(each, depth - 1)}`,
  );
  return `{\n${members.join(',\n')}\n}`;
}

runScript(async () => {
  const { write } = parseArgs({ options: { write: { type: 'boolean' } } }).values;
  const document = await builtOpenApi();
  const fenx = await builtOpenApi('fenx');
  const adapter = await builtAdapterContract();
  const generated = {
    'docs/reference/screening-adapter.openapi.json': () => `${JSON.stringify(adapter, null, 2)}\n`,
    'openapi.json': () => `${inLines(document)}\n`,
    'openapi-fenx.json': () => `${inLines(fenx)}\n`,
    'docs/reference/routes.md': (page) => {
      const list = /(?<=<!-- routes -->\n)[^]*(?=<!-- end -->)/;
      if (!list.test(page))
        throw new Error('docs/reference/routes.md needs the lines <!-- routes --> and <!-- end -->.');
      return page.replace(list, () => `\n${routeList(document)}\n\n`);
    },
  };
  const problems = [];
  for (const [name, update] of Object.entries(generated)) {
    const file = join(root, name);
    const found = existsSync(file) ? readFileSync(file, 'utf8') : '';
    if (write) writeFileSync(file, update(found));
    else if (found !== update(found))
      problems.push(`${name} is not current. Run: npm run contract -- --write`);
  }
  if (releases().length === 0) problems.push('test/releases holds no release to compare with.');
  for (const release of releases()) {
    // Release 0.1.0 had one dialect.
    const changes = Object.entries({ openapi: document, 'openapi-fenx': fenx })
      .filter(([name]) => name === 'openapi' || release !== '0.1.0')
      .flatMap(([name, current]) => breakingChanges(readPacked(release, name), current));
    if (changes.length === 0) continue;
    problems.push(
      `The API breaks callers of ${release} (${changes.length} in all):`,
      ...changes.slice(0, SHOWN),
    );
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log(`The contract is current, and breaks nothing of ${releases().join(', ')}.`);
});
