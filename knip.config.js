import tools from './tools/package.json' with { type: 'json' };

export default {
  workspaces: {
    '.': {
      entry: [
        '*.config.js',
        'cli/main.ts',
        'client/index.ts',
        'workflows/*.ts',
        'bench/*.js',
        'scripts/*.js',
        'scripts/lib/lint-plugin.js',
        'examples/**/*.js',
        '**/thread.ts',
        '**/*-thread.ts',
        'test/**/*.test.ts',
        'test/support/*.js',
        'test/support/{environment,start-stack,stop-stack}.ts',
        'test/process/fixtures/{*.js,*-shared-servers.ts}',
      ],
      project: ['**/*.{ts,tsx,js}', '!{build,dist}/**'],
    },
    web: { entry: ['main.tsx'], project: ['**/*.{ts,tsx,js}'] },
  },
  // The tools are listed in a workspace, but used from the root.
  ignoreWorkspaces: ['tools'],
  // Only the bundle refers to Temporal's native library.
  ignoreDependencies: [...Object.keys(tools.devDependencies), '@temporalio/core-bridge'],
  ignoreExportsUsedInFile: true,
  ignoreBinaries: ['openssl', 'jest', 'knip', 'prettier'],
};
