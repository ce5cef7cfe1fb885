// Usage: npm run test:package [-- --from tarball|git] [--with npm|pnpm|yarn|bun]
// Installs the working tree in an empty folder as a user would, and tries `anteroom dev` there. By default it
// installs with npm, both from the packed tarball and from a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { connectApi } from '../build/cli/api-client.js';
import { connectionFile, readConnection } from '../build/cli/connection.js';
import { until } from './lib/history-cases.js';
import { readJsonIfThere, root, runScript } from './lib/script.js';

// A user has neither this clone's npm settings nor its servers.
const OURS =
  /^(npm_(package|lifecycle|config_local_prefix|command)|NODE_PATH|DATABASE_URL|TEMPORAL_(?!CLI)|ANTEROOM_(?!TEMPORAL))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, stdio: 'inherit' });
const commandIn = (cwd) => join(cwd, 'node_modules', '.bin', 'anteroom');

/** Each puts the package into `folder`, and gives the arguments that install it from there. */
const sources = {
  tarball(folder) {
    run(root, 'npm', 'pack', '--pack-destination', folder, '--loglevel=error');
    // A tarball must work without install scripts.
    return [join(folder, readdirSync(folder)[0]), '--ignore-scripts'];
  },
  git(folder) {
    const repository = join(folder, 'anteroom.git');
    const author = [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
    ];
    const git = (...args) =>
      run(root, 'git', ...author, '--git-dir', repository, '--work-tree', root, ...args);
    run(folder, 'git', 'init', '--quiet', '--bare', repository);
    git('add', '--all');
    git('commit', '--quiet', '--no-verify', '--message', 'The working tree');
    return [`git+${pathToFileURL(repository)}`];
  },
};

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

/** Type-checks a user's program against the installed declarations, and runs it. */
function tryClient(cwd, dataDir) {
  copyFileSync(join(root, 'test', 'package', 'uses-client.mts'), join(cwd, 'uses-client.mts'));
  const options = [
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(root, 'node_modules', '@types'),
  ];
  run(
    cwd,
    process.execPath,
    join(root, 'node_modules', '@typescript', 'native', 'bin', 'tsc'),
    ...options,
    'uses-client.mts',
  );
  run(cwd, process.execPath, 'uses-client.mjs', connectionFile(dataDir));
}

async function tryDev(cwd) {
  const dataDir = join(cwd, '.anteroom');
  const dev = spawn(commandIn(cwd), ['dev', '--short-demo', '--port', '0'], { cwd, env });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) dev[stream].on('data', (text) => (printed[stream] += text));
  const ended = once(dev, 'close');
  try {
    await until(() => {
      assert.equal(dev.exitCode, null, `The installed \`anteroom dev\` did not start:\n${printed.stderr}`);
      assert.doesNotMatch(printed.stderr, /warning/);
      return existsSync(connectionFile(dataDir)) && printed.stdout.includes('The journey is done');
    });
    await check(await readConnection(dataDir));
    tryClient(cwd, dataDir);
  } finally {
    dev.kill('SIGINT');
    await ended;
  }
}

/** Whatever else a package manager installs may be an untested version, so Anteroom must run without it. */
function removeUnpinnedPackages(cwd) {
  const { name, dependencies, optionalDependencies } = readJsonIfThere(join(root, 'package.json'));
  const pinned = [name, ...Object.keys({ ...dependencies, ...optionalDependencies })];
  const { packages } = readJsonIfThere(join(cwd, 'package-lock.json'));
  for (const path of Object.keys(packages).filter(Boolean)) {
    if (!pinned.includes(path.split('node_modules/').at(-1)))
      rmSync(join(cwd, path), { recursive: true, force: true });
  }
}

async function tryPackage(source, manager) {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-package-'));
  try {
    const args = sources[source](folder);
    const empty = join(folder, 'empty');
    mkdirSync(empty);
    writeFileSync(join(empty, 'package.json'), '{"private": true}\n');
    writeFileSync(join(empty, '.npmrc'), 'audit=false\nfund=false\nprefer-offline=true\nloglevel=error\n');
    run(empty, manager, 'add', ...args);
    if (manager === 'npm') removeUnpinnedPackages(empty);
    await tryDev(empty);
    console.log(
      `Installed by ${manager} from ${source}, it onboards the demo company, serves the console and has its client library.`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

runScript(async () => {
  const { values } = parseArgs({
    options: { from: { type: 'string' }, with: { type: 'string', default: 'npm' } },
  });
  if (values.from && !Object.hasOwn(sources, values.from)) throw new Error('--from must be tarball or git.');
  for (const source of values.from ? [values.from] : Object.keys(sources))
    await tryPackage(source, values.with);
});
