import type { Area } from '../plug-ins.ts';
import { resumeAfterUpload } from './amend.ts';
import { announceState } from './state.ts';

export { amendApplication } from './amend.ts';
export { showApplication, showApplicationOfJourney, waitForOutcome, type ShownApplication } from './read.ts';
export { stageFiles } from './stage.ts';
export { payloadsOfOutcomes } from './state.ts';
export { receiveApplication, submitApplication } from './submit.ts';

/** A new client in one request, and what was decided about it. */
export const applicationsArea: Area = {
  name: 'applications',
  hooks: { onJourneyStored: announceState, onFileUploaded: resumeAfterUpload },
};
