import type { Area } from '../plug-ins.ts';
import { requireStaysClient } from './client-draft.ts';
import { serviceTasks } from './service-tasks.ts';
import { taskKinds } from './task-kinds.ts';

export { applyCommand } from './apply-command.ts';
export { clientDraftFor } from './client-draft.ts';
export { findTasks } from './inbox.ts';
export { launchSchema, launchType, schemasOfType, startJourneys } from './launch.ts';
export { listJourneyTypes } from './launchable.ts';
export { lifeCycleStatus } from './life-cycle.ts';
export { checkDeadlines, lockJourney, moveJourney, wakeupFor } from './move.ts';
export {
  getJourney,
  journeysOfEntity,
  journeysOfLaunch,
  loadPlan,
  schemasFor,
  showJourney,
  versionOfJourney,
  workflowOfJourney,
} from './read.ts';
export { requireReadyToVerify } from './ready-to-verify.ts';
export { resumeJourney } from './resume.ts';
export { failService, runService } from './run-service-task.ts';
export { sendCommand } from './send-command.ts';
export { cancelJourneys, reassignTasks } from './send-several.ts';
export { showApproval } from './show-approval.ts';
export { takeResult } from './take-result.ts';
export { conflictFaults, missingClientData } from './task-kinds.ts';
export { previewUpgrade, upgradeJourney, type Upgraded } from './upgrade.ts';
export { withinApprovals } from './within-approvals.ts';

/** The journey engine. */
export const journeysArea: Area = {
  name: 'journeys',
  taskKinds,
  serviceTasks,
  hooks: { onRoleOrLayersChange: requireStaysClient },
};
