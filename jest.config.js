// Tests never run in the machine's own time zone. This one is west of UTC, by a part of an hour, and has summer
// time, so code that mistakes local time for UTC fails everywhere. Servers and browsers inherit it.
process.env.TZ = process.env.TEST_TZ ?? 'America/St_Johns';

function project(displayName, folders, servers) {
  return {
    displayName,
    testMatch: folders.map((folder) => `<rootDir>/test/${folder}/**/*.test.ts`),
    testEnvironment: '<rootDir>/test/support/environment.ts',
    // any-ascii is ESM only.
    transform: { '\\.ts$|(any-ascii|scripts.lib).*\\.js$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
    transformIgnorePatterns: ['/node_modules/(?!any-ascii/)'],
    modulePathIgnorePatterns: ['<rootDir>/build/', '<rootDir>/dist/', '<rootDir>/.anteroom/'],
    ...servers,
  };
}

// One `anteroom dev` for all the projects of a run; each file has a tenant of its own.
const sharedStack = {
  globalSetup: '<rootDir>/test/support/start-stack.ts',
  globalTeardown: '<rootDir>/test/support/stop-stack.ts',
};

// One PostgreSQL and one Temporal, for the files that do not kill them.
const sharedServers = {
  globalSetup: '<rootDir>/test/process/fixtures/start-shared-servers.ts',
  globalTeardown: '<rootDir>/test/process/fixtures/stop-shared-servers.ts',
};

// Each takes about a minute or more. `npm test` leaves them to `npm run test:slow`, and so stays under ten minutes.
const slow = [
  ...['authorization', 'screening-model', 'screening-alerts', 'screening-lost-hits'],
  ...['policy-impact', 'standing-restrictions', 'applications-checks'],
].map((name) => `<rootDir>/test/api/${name}.test.ts`);

export default {
  // Only ends a test that hangs. No test should come near it on a slow machine.
  testTimeout: 600_000,
  // A test spends part of its time waiting for a server, so two workers leave two cores partly idle.
  maxWorkers: 3,
  testSequencer: '<rootDir>/test/support/sequencer.js',
  projects: [
    project('unit', ['domain', 'adapters', 'contract', 'scripts']),
    { ...project('api', ['api'], sharedStack), testPathIgnorePatterns: slow },
    { ...project('slow', [], sharedStack), testMatch: slow },
    project('browser', ['browser'], sharedStack),
    project('data', ['data'], sharedStack),
    project('process', ['process'], sharedServers),
  ],
};
