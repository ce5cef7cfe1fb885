import type { Area } from '../plug-ins.ts';
import { updateDeclinedList } from './declined/entries.ts';
import { screeningSource } from './findings.ts';
import { endJourneyScreening } from './journey-end.ts';
import {
  initiateScreening,
  materialityTasks,
  resolutionTasks,
  screeningBlocksVerification,
} from './journey-tasks.ts';
import { disableOngoingScreening, enableOngoingScreening } from './monitoring.ts';
import { changeHooks } from './ongoing/note-changes.ts';
import { screeningRoundsSteps } from './ongoing/rounds.ts';
import { runOngoingScreeningSteps } from './ongoing/run-ongoing-screening.ts';
import { screeningReasonsToRefer } from './referral.ts';
import { screenBatchSteps } from './screen-batch.ts';

export { confirmSearches, getCoverage, getCurrentMatches, getScreeningHistory } from './coverage.ts';
export { createBatch } from './create-batch.ts';
export { removeDeclinedEntry } from './declined/entries.ts';
export { getDeclinedEntry, listDeclined } from './declined/read.ts';
export { searchAllLists } from './declined/search.ts';
export type { ShownMatch } from './earlier-decisions.ts';
export { assessMateriality, completeBatch, resolveMatches } from './decide.ts';
export {
  changeCriteria,
  getScreeningEntities,
  getScreeningEntity,
  saveCriteria,
  type Monitored,
  type Party,
} from './entities.ts';
export { findScreeningFindings, getScreeningFindings } from './findings.ts';
export { outdatedScreeningTasks } from './journey-tasks.ts';
export { findNamedParties, setMonitoring } from './monitoring.ts';
export { postponeScreening, screenAtOnce } from './ongoing/note-changes.ts';
export { listOngoingRuns, startOngoingRun } from './ongoing/runs.ts';
export {
  addConfigurationSet,
  addProvider,
  changeConfigurationSet,
  changeProvider,
  changeScreeningSettings,
  getScreeningSettings,
  isProviderMonitoring,
  removeProvider,
  stopProviderMonitoring,
  testProvider,
  type ProviderChange,
} from './providers/configure.ts';
export { listProviders, secretsOf } from './providers/read.ts';
export {
  dismissProviderWarnings,
  viewProvider,
  viewProviders,
  type ProviderView,
} from './providers/warnings.ts';
export {
  batchesOfEntity,
  entitiesOfBatch,
  entityOfBatch,
  matchOfBatch,
  openMatches,
  viewBatch,
  viewBatches,
  viewLatestBatch,
  type BatchView,
  type EntityWithMatches,
} from './read.ts';
export { receive } from './receptor.ts';
export { retryBatch } from './retry-batch.ts';
export { partiesToScreen } from './roster.ts';
export { overrideScope, overrideScopedEntities } from './scope/override.ts';
export { getScope, type ScopedEntity } from './scope/read.ts';

/** Screening batches, decisions on matches, and ongoing screening. */
export const screeningArea: Area = {
  name: 'screening',
  taskKinds: { ...resolutionTasks, ...materialityTasks },
  serviceTasks: {
    initiateScreening: {
      label: 'Screen the client and its parties',
      verifies: false,
      run: initiateScreening,
    },
    enableOngoingScreening: {
      label: 'Start ongoing screening',
      verifies: false,
      run: enableOngoingScreening,
    },
    disableOngoingScreening: {
      label: 'Stop ongoing screening',
      verifies: false,
      run: disableOngoingScreening,
    },
  },
  hooks: {
    ...changeHooks,
    async onJourneyEnd(change, journey, draft) {
      await endJourneyScreening(change, journey, draft);
      await updateDeclinedList(change, journey);
    },
    conditionSources: screeningSource,
    verificationFaults: screeningBlocksVerification,
    reasonsToRefer: screeningReasonsToRefer,
  },
  jobs: [screenBatchSteps, runOngoingScreeningSteps, screeningRoundsSteps],
};
