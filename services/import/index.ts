import type { Area } from '../plug-ins.ts';

export { readColumns } from './columns.ts';
export { cancelImport } from './end.ts';
export { getImport } from './read.ts';
export { firstProblems, returnedRows } from './returned.ts';
export { advanceImport } from './run.ts';
export { startImport, type Started } from './start.ts';

/** Importing a client book from a file. */
export const importArea: Area = { name: 'import' };
