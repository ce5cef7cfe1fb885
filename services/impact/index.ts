import type { Area } from '../plug-ins.ts';

export { pageOfResults, reportAnalysis, resultsAsCsv } from './read.ts';
export { analysePage, failAnalysis } from './run.ts';
export { startAnalysis } from './start.ts';

/** What a draft policy would change for today's clients. */
export const impactArea: Area = { name: 'impact' };
