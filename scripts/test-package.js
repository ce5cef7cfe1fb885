// Usage: npm run test:package [-- SPEC]
// Installs the packed tarball, or SPEC (such as a git URL), in an empty folder, and tries `anteroom dev` there.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectApi } from '../dist/cli/api-client.js';
import { connectionFile, readConnection } from '../dist/cli/connection.js';
import { until } from './lib/history-cases.js';
import { root, runScript } from './lib/script.js';

// A user has neither this clone's npm settings nor its servers.
const OURS =
  /^(npm_(package|lifecycle|config_local_prefix|command)|NODE_PATH|DATABASE_URL|TEMPORAL_(?!CLI)|ANTEROOM_(?!TEMPORAL))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, env, stdio: 'inherit' });

function pack(folder) {
  npm(root, 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

async function check(access) {
  const api = await connectApi(access);
  const { items } = (await api('GET', '/api/v1/journeys')).data;
  assert.deepEqual(
    items.map(({ status }) => status),
    ['Done'],
  );
  const { data: entity } = await api('GET', `/entitydataquery/api/entity/${items[0].entityId}`);
  assert.ok(entity.version > 0, 'The demo company was not verified.');

  for (const path of ['/', '/docs']) {
    const page = await (await fetch(access.baseUrl + path, { headers: { Accept: 'text/html' } })).text();
    const files = [...page.matchAll(/(?:src|href)="(\/[^"]+\.(js|css))"/g)];
    assert.ok(files.length > 0, `${path} loads no script.`);
    for (const [, file, kind] of files) {
      const answer = await fetch(access.baseUrl + file);
      await answer.arrayBuffer();
      assert.match(
        `${answer.status} ${answer.headers.get('Content-Type')}`,
        kind === 'js' ? /^200 .*javascript/ : /^200 .*css/,
      );
    }
  }
}

async function tryDev(cwd) {
  const dataDir = join(cwd, '.anteroom');
  const dev = spawn(join(cwd, 'node_modules', '.bin', 'anteroom'), ['dev', '--short-demo', '--port', '0'], {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const ended = once(dev, 'close');
  try {
    await until(() => {
      if (dev.exitCode !== null) throw new Error('The installed `anteroom dev` did not start.');
      return existsSync(connectionFile(dataDir));
    });
    await check(await readConnection(dataDir));
  } finally {
    dev.kill('SIGINT');
    await ended;
  }
}

runScript(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-package-'));
  try {
    const spec = process.argv[2] ?? pack(folder);
    const empty = join(folder, 'empty');
    mkdirSync(empty);
    writeFileSync(join(empty, 'package.json'), '{"private": true}\n');
    // The tarball must work without install scripts. A clone needs its own, to be built.
    const scripts = process.argv[2] ? [] : ['--ignore-scripts'];
    npm(empty, 'install', spec, '--no-audit', '--no-fund', '--prefer-offline', ...scripts);
    await tryDev(empty);
    console.log('The installed package onboards the demo company and serves the console.');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
