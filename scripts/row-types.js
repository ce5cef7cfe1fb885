// Usage: npm run row-types [-- --check]
// Writes db/types/generated.ts from a freshly migrated PostgreSQL. With --check, it fails if the file would change.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createPatch } from 'diff';
import { format, resolveConfig } from 'prettier';
import { withMigratedDatabase } from './lib/migrated-database.js';
import { generateRowTypes } from './lib/row-types.js';
import { root, runScript } from './lib/script.js';

const NAME = 'db/types/generated.ts';

runScript(async () => {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  const filepath = join(root, NAME);
  const generated = await withMigratedDatabase(generateRowTypes);
  const wanted = await format(generated, { ...(await resolveConfig(filepath)), filepath });
  if (!check) {
    writeFileSync(filepath, wanted);
    return console.log(`Wrote ${NAME}.`);
  }
  const found = existsSync(filepath) ? readFileSync(filepath, 'utf8') : '';
  if (found !== wanted) {
    const patch = createPatch(NAME, found, wanted, 'in the repository', 'from the migrations');
    throw new Error(`${patch}\n${NAME} differs from the migrated schema. Run: npm run row-types`);
  }
  console.log(`${NAME} matches the migrated schema.`);
});
