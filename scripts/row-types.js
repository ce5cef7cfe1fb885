// Usage: npm run row-types [-- --check]
// Writes db/types/generated.ts from a freshly migrated PostgreSQL, or with --check fails if the file would change.
// Either way, it fails if a raw query does not fit the schema.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createPatch } from 'diff';
import { format, resolveConfig } from 'prettier';
import { withMigratedDatabase } from './lib/migrated-database.js';
import { checkRawQueries } from './lib/raw-queries.js';
import { generateRowTypes } from './lib/row-types.js';
import { root, runScript } from './lib/script.js';

const NAME = 'db/types/generated.ts';

runScript(async () => {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  const [generated, { problems, checked, total }] = await withMigratedDatabase(async (url) => [
    await generateRowTypes(url),
    await checkRawQueries(url),
  ]);
  const filepath = join(root, NAME);
  const wanted = await format(generated, { ...(await resolveConfig(filepath)), filepath });
  if (!check) writeFileSync(filepath, wanted);
  const found = existsSync(filepath) ? readFileSync(filepath, 'utf8') : '';
  if (found !== wanted) {
    problems.push(
      createPatch(NAME, found, wanted, 'in the repository', 'from the migrations'),
      `${NAME} differs from the migrated schema. Run: npm run row-types`,
    );
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log(
    `${NAME} is current. ${checked} of ${total} raw queries can be prepared ahead, and all of those fit the schema.`,
  );
});
