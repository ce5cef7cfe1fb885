/**
 * The packages whose code looks for files beside itself, each with the files that Anteroom needs. The build copies
 * those into dist/vendor/, and refuses such a package until it is listed here.
 */
export const packageFiles = {
  '@grpc/grpc-js': [],
  '@temporalio/core-bridge': [],
  '@temporalio/worker': ['lib/workflow-log-interceptor.js'],
  knex: [],
  'libpg-query': ['wasm/libpg-query.wasm'],
  pdfkit: [],
  pdfmake: ['fonts/Roboto/Roboto-Regular.ttf', 'fonts/Roboto/Roboto-Medium.ttf'],
  pino: [],
  'source-map': ['lib/mappings.wasm'],
  'swagger-ui-dist': ['swagger-ui.css', 'swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt'],
  'thread-stream': [],
  'unicode-properties': ['data.trie'],
};

/** Modules of packages that are started as threads. Anteroom's own are named `thread.ts`. */
export const packageThreads = ['@temporalio/worker/lib/workflow/workflow-worker-thread.js'];

/** What packages load only for features that Anteroom does not use: other databases, and building workflows. */
export const neverLoaded = [
  /^(better-sqlite3|sqlite3|tedious|mysql2?|mariadb\/callback|oracledb|pg-native|pg-query-stream)$/,
  /@temporalio\/worker\/lib\/workflow\/bundler\.js$/,
];
