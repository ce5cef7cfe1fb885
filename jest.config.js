const shared = {
  testEnvironment: 'node',
  // any-ascii is ESM only.
  transform: { '\\.ts$|(any-ascii|scripts.lib).*\\.js$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  transformIgnorePatterns: ['/node_modules/(?!any-ascii/)'],
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.anteroom/'],
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/test/{domain,adapters,contract}/**/*.test.ts'] },
    // One real stack, started once as a process; each file has a tenant of its own.
    {
      ...shared,
      displayName: 'api',
      testMatch: ['<rootDir>/test/api/**/*.test.ts'],
      globalSetup: '<rootDir>/test/support/start-stack.ts',
      globalTeardown: '<rootDir>/test/support/stop-stack.ts',
    },
  ],
};
