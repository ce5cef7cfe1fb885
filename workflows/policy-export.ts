import { sleep } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import { policyExportJob } from '../domain/jobs/policy-export.ts';
import { recordingCancellation, stepsOf } from './lib/steps.ts';

// Running exports replay this code: change what it does only behind patched().

export async function policyExport(ref: JobRef): Promise<void> {
  const { renderPolicy, removeFile } = stepsOf(policyExportJob);
  const file = await recordingCancellation(policyExportJob, ref, () => renderPolicy(ref));
  if (!file) return;
  await sleep(Math.max(1, Date.parse(file.keptUntil) - Date.now()), { summary: 'Until the file expires' });
  await removeFile(file);
}
