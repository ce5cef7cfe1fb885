import type { Area } from '../plug-ins.ts';
import { deleteExpiredImportsSteps } from './delete-expired-imports.ts';
import { importClientsSteps } from './import-clients.ts';

export { readColumns } from './columns.ts';
export { cancelImport } from './end.ts';
export { getImport } from './read.ts';
export { firstProblems, returnedRows } from './returned.ts';
export { startImport, type Started } from './start.ts';

/** Importing a client book from a file. */
export const importArea: Area = { name: 'import', jobs: [importClientsSteps, deleteExpiredImportsSteps] };
