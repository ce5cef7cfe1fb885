// Usage: node scripts/record-histories.js LABEL
// Runs a few journeys on a throw-away `anteroom dev`, and saves their histories for the replay test.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { connectApi } from '../dist/cli/api-client.js';
import { connectionFile, readConnection } from '../dist/cli/connection.js';
import { journeyWorkflowId } from '../dist/domain/journeys/protocol.js';
import { HISTORIES, TEST_ONLY_KEY } from './lib/histories.js';
import { cases, launchOnboarding, until } from './lib/history-cases.js';
import { root } from './lib/script.js';

const [label = ''] = process.argv.slice(2);
const fileOf = (name) => join(HISTORIES, `${label}-${name}.json`);
if (!/^\w[\w.]*$/.test(label) || Object.keys(cases).some((name) => existsSync(fileOf(name)))) {
  console.error('Give a label that no saved history has, such as the version: record-histories.js 0.2.0');
  process.exit(1);
}

const dataDir = mkdtempSync(join(tmpdir(), 'anteroom-histories-'));
const ownServers = { DATABASE_URL: '', TEMPORAL_ADDRESS: '', TEMPORAL_NAMESPACE: '', ANTEROOM_BASE_URL: '' };
const dev = spawn(
  process.execPath,
  [join(root, 'bin', 'anteroom.js'), 'dev', '--no-demo', '--port', '0', '--data-dir', dataDir],
  {
    env: { ...process.env, ...ownServers, ANTEROOM_SECRET_KEY: TEST_ONLY_KEY.toString('base64') },
    stdio: ['ignore', 'ignore', 'inherit'],
  },
);
const ended = once(dev, 'close');

try {
  await until(() => {
    if (dev.exitCode !== null) throw new Error('`anteroom dev` did not start.');
    return existsSync(connectionFile(dataDir));
  });
  const access = await readConnection(dataDir);
  const api = await connectApi(access);
  const connection = await Connection.connect({ address: access.temporalAddress });
  for (const [name, { drive, endsAs }] of Object.entries(cases)) {
    const journey = await launchOnboarding(api);
    await drive(journey);
    const workflow = new Client({ connection }).workflow.getHandle(journeyWorkflowId(journey.journeyId));
    await until(async () => (await workflow.describe()).status.name === endsAs);
    const { events } = JSON.parse(historyToJSON(await workflow.fetchHistory()));
    const lines = events.map((event) => JSON.stringify(event));
    writeFileSync(fileOf(name), `{"events":[\n${lines.join(',\n')}\n]}\n`);
    console.log(`${fileOf(name)}: ${events.length} events`);
  }
  await connection.close();
} finally {
  dev.kill('SIGINT');
  await ended;
  rmSync(dataDir, { recursive: true, force: true });
}
