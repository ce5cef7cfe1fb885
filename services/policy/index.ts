import type { Area } from '../plug-ins.ts';
import { policyExportSteps } from './export.ts';

export { activeDataGroups, evaluateNewRow, judgeRow } from './data-groups.ts';
export {
  evaluateConditionalRequirements,
  evaluatePolicies,
  evaluateRequirements,
  listRequirements,
  subjectOfFacts,
  type RequirementQuery,
} from './evaluate.ts';
export { getExport, startExport } from './export.ts';
export { evaluateIdentification } from './identification.ts';
export {
  activeJurisdictions,
  findJurisdictions,
  policiesNamed,
  resolveJurisdictions,
  type JurisdictionRef,
} from './jurisdictions.ts';

/** Evaluating and exporting policy, and participant identification. */
export const policyArea: Area = { name: 'policy', jobs: [policyExportSteps] };
