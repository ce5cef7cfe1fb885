import type { Area } from '../plug-ins.ts';
import { upgradeJourneysSteps } from './run.ts';

export { cancelBulkUpgrade, startBulkUpgrade } from './change.ts';
export { previewBulkUpgrade } from './preview.ts';
export { getBulkUpgrade, listBulkUpgrades, listUpgradeItems } from './read.ts';

/** Putting many open journeys on the active versions of their schemas. */
export const journeyUpgradesArea: Area = { name: 'journey-upgrades', jobs: [upgradeJourneysSteps] };
