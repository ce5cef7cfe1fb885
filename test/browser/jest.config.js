import all from '../../jest.config.js';

const api = all.projects.find(({ displayName }) => displayName === 'api');

export default {
  ...api,
  rootDir: '../..',
  displayName: 'browser',
  testTimeout: 300_000,
  maxWorkers: 2,
  testMatch: ['<rootDir>/test/browser/**/*.test.ts'],
};
