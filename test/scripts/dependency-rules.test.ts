import { dependencyProblems } from '../../scripts/lib/dependency-rules.js';

const locked = (name, version, more = {}) => ({ path: `node_modules/${name}`, name, version, ...more });
const sound = {
  engines: { node: '>=20.19' },
  dependencies: { '@temporalio/worker': '1.27.0' },
  optionalDependencies: { binaries: '18.0.0' },
  allowScripts: { binaries: false },
};
const packages = [
  locked('@temporalio/worker', '1.27.0', { engines: { node: '>= 20.3.0' } }),
  locked('binaries', '18.0.0', { hasInstallScript: true }),
];

test('pinned dependencies pass', () => {
  expect(dependencyProblems(sound, packages)).toEqual([]);
});

test.each(['^1.27.0', '~1.27.0', '>=1.27.0', '1.27', '1.27.x', '*', 'latest', '1.28.0'])(
  'the range %s is refused',
  (range) => {
    const loosened = { ...sound, dependencies: { '@temporalio/worker': range } };
    expect(dependencyProblems(loosened, packages)).toEqual([
      `@temporalio/worker is "${range}" in package.json. Pin it to the tested 1.27.0.`,
    ]);
  },
);

test.each([
  ['a loose optional dependency', { optionalDependencies: { binaries: '^18.0.0' } }, [], /Pin it/],
  [
    'a loose bundled dependency',
    { devDependencies: { knex: '^3.3.0' } },
    [locked('knex', '3.3.0')],
    /Pin it/,
  ],
  ['two versions of the Temporal SDK', {}, [locked('@temporalio/common', '1.28.0')], /1.27.0 and 1.28.0/],
  ['a package for a later Node.js', {}, [locked('new', '1.0.0', { engines: { node: '>=22' } })], /20\.19\.0/],
  [
    'an unreviewed install script',
    {},
    [locked('eager', '1.0.0', { hasInstallScript: true })],
    /allowScripts/,
  ],
])('%s is refused', (_case, changes, more, message) => {
  expect(dependencyProblems({ ...sound, ...changes }, [...packages, ...more])).toEqual([
    expect.stringMatching(message),
  ]);
});
