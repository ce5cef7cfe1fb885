import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { testsThatExercise } from '../../scripts/lib/touched-tests.js';
import { root } from '../support/anteroom.ts';

const below = (folder: string) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`);

const named = (...names: string[]) => names.map((name) => `test/${name}.test.ts`);
const tests = named(
  ...['api/authorization', 'api/import', 'api/lookup-files', 'api/screening', 'api/screening-adapter'],
  ...['browser/home', 'browser/policies', 'browser/screening'],
  ...['process/dev', 'process/docs', 'process/embedded-users', 'process/import', 'process/replay'],
);

test.each([
  ['services/screening/run.ts', ['api/screening', 'api/screening-adapter']],
  ['db/imports.ts', ['api/import', 'process/import']],
  ['api/lookups/routes.ts', ['api/lookup-files']],
  ['services/access/layers.ts', ['api/authorization']],
  ['web/screening/Hits.tsx', ['browser/screening']],
  ['web/policy/Editor.tsx', ['browser/policies']],
  ['cli/embedded/postgres.ts', ['process/embedded-users']],
  ['workflows/journey.ts', ['api/screening', 'api/screening-adapter', 'process/replay']],
  ['docs/policy.md', ['process/docs']],
  ['LICENSE', []],
])('%s is checked by the tests of its area', (file, expected) => {
  expect(testsThatExercise(file, tests)).toEqual(named(...expected));
});

test.each([
  ['services/transact.ts', 'api'],
  ['services/constructor/a.ts', 'api'],
  ['package-lock.json', 'api'],
  ['web/ui/Table.tsx', 'browser'],
])('%s has no area with tests, so the whole %s suite checks it', (file, suite) => {
  expect(testsThatExercise(file, tests)).toEqual(tests.filter((each) => each.startsWith(`test/${suite}/`)));
});

test('every file of the product is checked by some test', () => {
  const all = below('test').filter((file) => file.endsWith('.test.ts'));
  const folders = 'activities adapters api baseline bin cli db domain services web worker workflows'.split(
    ' ',
  );
  const files = folders.flatMap(below);
  expect(files.filter((file) => testsThatExercise(file, all).length === 0)).toEqual([]);
});
