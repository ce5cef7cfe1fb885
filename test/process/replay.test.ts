import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PATIENCE_MS, root } from '../support/anteroom.ts';
import { describedJobs } from '../support/schedules.ts';
import { cleanUp, scratch } from './fixtures/embedded.ts';

const BUNDLE = join(root, 'dist/workflow-bundle.js');
const HISTORIES = join(root, 'test/histories');
const names = readdirSync(HISTORIES);

function replay(bundle: string) {
  const script = join(__dirname, 'fixtures/replay.js');
  return JSON.parse(
    execFileSync(process.execPath, [script, bundle], { encoding: 'utf8', timeout: PATIENCE_MS }),
  );
}

afterAll(cleanUp);

test('every saved history replays against the workflow as it is now', () => {
  expect(names.length).toBeGreaterThanOrEqual(8);
  expect(replay(BUNDLE)).toEqual(Object.fromEntries(names.map((name) => [name, null])));
});

test('every job that is described has its workflows and its steps', async () => {
  const printed = execFileSync(process.execPath, [join(__dirname, 'fixtures/composition.js')], {
    encoding: 'utf8',
  });
  const { jobs, workflows } = JSON.parse(printed);
  const described = await describedJobs();
  expect(jobs.sort()).toEqual(described.map(({ name }) => name).sort());
  const scheduled = described.flatMap(({ schedules = [] }) =>
    schedules.flatMap(({ workflow }: any) => workflow ?? []),
  );
  expect(workflows).toEqual(expect.arrayContaining([...jobs, ...scheduled]));
  expect(new Set(workflows).size).toBe(workflows.length);
});

test('a workflow that calls another activity fails the replay', () => {
  const changed = join(scratch(), 'bundle.js');
  writeFileSync(
    changed,
    readFileSync(BUNDLE, 'utf8').replace(/activities\[.*service.*?\]/, 'activities.other'),
  );
  expect(replay(changed)).toMatchObject({
    '0.1.0-completed.json': expect.stringMatching(/^DeterminismViolationError/),
    '0.1.0-cancelled.json': null,
  });
});

test('an analysis or an export that takes another step fails the replay', () => {
  const changed = join(scratch(), 'bundle.js');
  const code = readFileSync(BUNDLE, 'utf8').replace('PAGES_IN_A_RUN = 20', 'PAGES_IN_A_RUN = 19');
  writeFileSync(changed, code.replace('await removeFile(file)', ''));
  expect(replay(changed)).toMatchObject({
    '0.1.0-impact-continued.json': expect.stringMatching(/^DeterminismViolationError/),
    '0.1.0-export-removed.json': expect.stringMatching(/^DeterminismViolationError/),
    '0.1.0-impact-completed.json': null,
  });
});

test.each(names)('%s holds no host, path or client data', (name) => {
  const texts: string[] = [];
  JSON.parse(readFileSync(join(HISTORIES, name), 'utf8'), (key, value) => {
    if (key === 'identity' && value)
      expect(value).toMatch(/^(anteroom-[\da-f]{8}|history-service|temporal-scheduler-[\w/-]+)$/);
    if (typeof value === 'string') texts.push(key === 'data' ? atob(value) : value);
    return value;
  });
  expect(texts.join('\n')).not.toMatch(/file:\/\/|node_modules|\/dist\/|Example Anvils|withdrew|Filled in/);
});
