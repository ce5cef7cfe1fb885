import type { Area } from '../plug-ins.ts';
import { calculateRisk, refreshRisk } from './draft-risk.ts';
import { reassessMerged } from './models.ts';
import { partyRiskReasons } from './referral.ts';

export { assessInputs, getAssessment, type ModelRefs } from './assess.ts';
export { explainRisk } from './breakdown.ts';
export { applyLowering, planOverride, storeOverride, type OverrideRequest } from './override.ts';

/** Risk assessments and overrides. */
export const riskArea: Area = {
  name: 'risk',
  serviceTasks: { calculateRisk: { label: 'Calculate the risk', verifies: false, run: calculateRisk } },
  hooks: { refreshDraft: refreshRisk, refreshMerged: reassessMerged, reasonsToRefer: partyRiskReasons },
};
