import type { Area } from '../plug-ins.ts';

export { preview } from './execute.ts';
export {
  cancelReport,
  downloadReport,
  getReport,
  reportHistory,
  reportLink,
  reportStatus,
  startReport,
} from './reports.ts';
export { reportingUrl, type ReportingSettings } from './role.ts';
export { runReport } from './run.ts';
export { cloneQuery, deleteQuery, getQuery, listQueries, loadQueries, saveQuery } from './saved-queries.ts';
export { getTable, listTables } from './schema.ts';

/** SQL reports. */
export const reportsArea: Area = { name: 'reports' };
