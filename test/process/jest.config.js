import all from '../../jest.config.js';

// These start, stop and kill processes of their own.
export default {
  ...all.projects.find(({ displayName }) => displayName === 'unit'),
  rootDir: '../..',
  displayName: 'process',
  testTimeout: all.testTimeout,
  maxWorkers: all.maxWorkers,
  testMatch: ['<rootDir>/test/process/**/*.test.ts'],
};
