import { continueAsNew, setCurrentDetails, sleep, workflowInfo } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import { runSqlReportJob } from '../domain/jobs/run-sql-report.ts';
import { jobFailure, recordingCancellation, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

const WAITING = 'Waiting for one of the running reports to end';

export function runSqlReport(ref: JobRef): Promise<string> {
  // A wake-up has nothing to add: the step itself watches whether the report has been cancelled.
  listenForWakeUps();
  return recordingCancellation(runSqlReportJob, ref, async () => {
    while (!workflowInfo().continueAsNewSuggested) {
      setCurrentDetails("Running the query. The step's heartbeat has the number of rows written.");
      const outcome = await stepsOf(runSqlReportJob, 'Run the query and write its file').runQuery(ref);
      if (outcome.status === 'Failed')
        throw jobFailure('ReportFailed', 'The report has failed. Its status says why.');
      if (outcome.status !== 'Waiting') {
        const summary = outcome.status === 'Completed' ? `${outcome.rows} rows` : outcome.status;
        setCurrentDetails(summary);
        return summary;
      }
      setCurrentDetails(WAITING);
      await sleep('1s', { summary: WAITING });
    }
    return continueAsNew(ref);
  });
}
