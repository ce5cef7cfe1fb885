import { continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import { importClientsJob, type ImportProgress } from '../domain/jobs/import-clients.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import { jobFailure, readsOf, recordingCancellation, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

function describe({ status, done, rows, counts }: ImportProgress): string {
  const outcomes = Object.entries(counts ?? {}).flatMap(([outcome, count]) =>
    count > 0 ? `${count} ${outcome}` : [],
  );
  return [`${status}: ${done} of ${rows} rows`, ...outcomes].join(', ');
}

export function importClients(ref: JobRef): Promise<string> {
  // A wake-up has nothing to add: each step reads whether the import has been cancelled.
  listenForWakeUps();
  return recordingCancellation(importClientsJob, ref, async () => {
    let progress = await readsOf(importClientsJob).readImport(ref);
    while (progress.status === 'InProgress') {
      setCurrentDetails(describe(progress));
      if (workflowInfo().continueAsNewSuggested) return continueAsNew(ref);
      const label = `From row ${progress.done + 1} of ${progress.rows}`;
      progress = await stepsOf(importClientsJob, label).applyRows(ref);
    }
    setCurrentDetails(describe(progress));
    if (progress.status === 'Failed') throw jobFailure('ImportFailed', describe(progress));
    return describe(progress);
  });
}
