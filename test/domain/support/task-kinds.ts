import { collecting } from '../../../domain/journeys/task-kinds.ts';

/** Enough task types and services for the rules to be tested. The API tests use the real ones. */
export const taskKinds = {
  types: new Map([
    ['PolicyTask', collecting],
    ['ManualTask', { role: 'works' }],
    ['ReviewAndApprovalTask', { role: 'checks' }],
    ['ServiceTask', { role: 'checks', mayAutocomplete: true }],
  ]),
  services: new Map([
    ['verifyEntity', { verifies: true }],
    ['cancelJourney', { verifies: false }],
  ]),
};
