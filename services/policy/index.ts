import type { Area } from '../plug-ins.ts';

export { evaluatePolicies, evaluateRequirements, listRequirements, subjectOfFacts } from './evaluate.ts';
export { failExport, getExport, runExport, startExport } from './export.ts';
export { evaluateIdentification } from './identification.ts';
export {
  activeJurisdictions,
  findJurisdictions,
  resolveJurisdictions,
  type JurisdictionRef,
} from './jurisdictions.ts';

/** Evaluating and exporting policy, and participant identification. */
export const policyArea: Area = { name: 'policy' };
