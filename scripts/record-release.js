// Usage: npm run record-release [-- --replace]
// Saves under test/releases/VERSION what every later version must still honour: a backup of a small
// installation, the API's answers for its records, and the OpenAPI document.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { version } from '../build/cli/version.js';
import { kindNames } from '../build/domain/configuration/kinds.js';
import { TEST_ONLY_KEY } from './lib/histories.js';
import { builtOpenApi } from './lib/openapi.js';
import { readAnswers } from './lib/release-answers.js';
import { makeReleaseData } from './lib/release-data.js';
import { RELEASES, writePacked } from './lib/releases.js';
import { root, runScript } from './lib/script.js';
import { withThrowawayDev } from './lib/throwaway-dev.js';

const secretKey = TEST_ONLY_KEY.toString('base64');
const ownStore = { ANTEROOM_DOCUMENTS_DIR: '', ANTEROOM_S3_URL: '' };

async function record(dev, folder) {
  const { access, dataDir, db } = dev;
  const made = await makeReleaseData(dev);
  const { rows } = await db.query('select distinct kind from configuration_versions');
  const lacking = kindNames.filter((name) => !rows.some(({ kind }) => kind === name));
  if (lacking.length > 0) throw new Error(`Add to scripts/lib/release-data.js: ${lacking.join(', ')}.`);

  const answers = await readAnswers(dev);
  const backup = join(dataDir, 'backup');
  execFileSync(
    process.execPath,
    [join(root, 'bin', 'anteroom.js'), 'backup', backup, '--data-dir', dataDir],
    {
      env: { ...process.env, ...ownStore, DATABASE_URL: access.databaseUrl },
      stdio: 'inherit',
    },
  );
  rmSync(folder, { recursive: true, force: true });
  cpSync(backup, join(folder, 'backup'), { recursive: true });
  const { tenantId, clientId, clientSecret } = access;
  writePacked(folder, 'answers', {
    secretKey,
    client: { tenantId, clientId, clientSecret },
    ...made,
    ...answers,
  });
  writePacked(folder, 'openapi', await builtOpenApi());
  writePacked(folder, 'openapi-fenx', await builtOpenApi('fenx'));
}

runScript(async () => {
  const { replace } = parseArgs({ options: { replace: { type: 'boolean' } } }).values;
  const folder = join(RELEASES, version);
  if (existsSync(folder) && !replace)
    throw new Error(`${version} is recorded already. Only while it is unreleased, add: -- --replace`);
  await withThrowawayDev((dev) => record(dev, folder), { ...ownStore, ANTEROOM_SECRET_KEY: secretKey });
  console.log(`Recorded ${folder}`);
});
