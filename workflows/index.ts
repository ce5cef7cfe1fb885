export { clientImport } from './client-import.ts';
export { documentUpkeep } from './document-upkeep.ts';
export { impactAnalysis } from './impact-analysis.ts';
export { journey } from './journey.ts';
export { launchDueReviews } from './launch-due-reviews.ts';
export { listRefresh, refreshDueLists } from './list-refresh.ts';
export { policyExport } from './policy-export.ts';

export { nightlyScreening, ongoingScreening, screeningBatch, screeningRounds } from './screening.ts';

export { externalData, ingressEvents, webhookDelivery } from './integration.ts';

export { reconcile } from './reconcile.ts';
export { report } from './report.ts';
