import type { Area } from '../plug-ins.ts';
import { runSqlReportSteps } from './run-sql-report.ts';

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
export { cloneQuery, deleteQuery, getQuery, listQueries, loadQueries, saveQuery } from './saved-queries.ts';
export { getTable, listTables } from './schema.ts';

/** SQL reports. */
export const reportsArea: Area = { name: 'reports', jobs: [runSqlReportSteps] };
