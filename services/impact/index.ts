import type { Area } from '../plug-ins.ts';
import { impactAnalysisSteps } from './run.ts';

export { pageOfResults, reportAnalysis, resultsAsCsv } from './read.ts';
export { startAnalysis } from './start.ts';

/** What a draft policy, risk model or review rule would change for today's clients. */
export const impactArea: Area = { name: 'impact', jobs: [impactAnalysisSteps] };
