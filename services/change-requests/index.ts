import type { Area } from '../plug-ins.ts';
import { lapseRequestsOfJourney } from './close.ts';

export { approveRequest, rejectRequest, withdrawRequest } from './decide.ts';
export {
  askToLift,
  deleteProvider,
  editProvider,
  overrideRisk,
  rescheduleReview,
  switchMonitoring,
} from './guarded-changes.ts';
export { kindNames } from './kinds.ts';
export { listRequests } from './read.ts';

/** Changes that wait for a second person. */
export const changeRequestsArea: Area = {
  name: 'change-requests',
  hooks: { onJourneyEnd: lapseRequestsOfJourney },
};
