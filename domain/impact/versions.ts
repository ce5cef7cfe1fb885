import type { judgingKinds } from '../standing/file.ts';

/** The kinds of configuration whose drafts can be analysed. */
export const analysedKinds = [
  'policy',
  'riskModel',
  'riskConfiguration',
  'thresholdModel',
  'reviewRule',
] as const;
export type AnalysedKind = (typeof analysedKinds)[number];

/** The ids of the versions that were active when an analysis started. Release 0.1.0 kept only some of the kinds. */
export type ActiveVersions = Partial<Record<(typeof judgingKinds)[number], string[]>>;
