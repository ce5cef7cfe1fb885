import type { Area } from '../plug-ins.ts';

export { searchByName } from './by-name.ts';
export { findDuplicates, findSameClients, searchForDuplicates } from './duplicates.ts';
export { countEntities, getEntities, listEntities, searchByProperties } from './lists.ts';
export { journeyCounts, matchCounts, reviewCounts, riskCounts } from './overview/dashboard.ts';
export { listClients, listJourneyRows, listReviewRows, withNames } from './overview/lists.ts';
export type { Page } from './view.ts';

/** Finding entities, and the lists and counts of the console. */
export const searchArea: Area = { name: 'search' };
