import { groupBy } from '../collections.ts';
import { isDoubt, type LocatedProblem, type Problem } from './problems.ts';

export const impactOutcomes = ['Affected', 'NotJudged', 'Unaffected'] as const;
export const compliances = ['Yes', 'No', 'Unknown'] as const;

export interface Verdict {
  outcome: (typeof impactOutcomes)[number];
  compliesToday: (typeof compliances)[number];
  /** The problems that the draft adds, and the checks that could not be made under it. */
  problems: Problem[];
}

export const unjudgeable: Verdict = {
  outcome: 'NotJudged',
  compliesToday: 'Unknown',
  problems: [{ code: 'UNEXPECTED' }],
};

function byCodeAndPath(problems: readonly LocatedProblem[]): Map<string, LocatedProblem[]> {
  return groupBy(problems, ({ path, code }) => `${code} ${path}`);
}

function complianceOf(problems: readonly Problem[]): Verdict['compliesToday'] {
  if (problems.length === 0) return 'Yes';
  return problems.every(isDoubt) ? 'Unknown' : 'No';
}

/** One record's problems under the active policies, against those under the draft. */
export function compare(today: readonly LocatedProblem[], drafted: readonly LocatedProblem[]): Verdict {
  const known = byCodeAndPath(today);
  // Counted, since one rule can fail twice in one place: a second type of row may now be required.
  const added = [...byCodeAndPath(drafted)].flatMap(([place, found]) =>
    found.some(isDoubt) ? found : found.slice(known.get(place)?.length ?? 0),
  );
  const problems = [
    ...groupBy(added, ({ datakey, code, ofParty }) => JSON.stringify([code, datakey, ofParty])).values(),
  ].map(([{ path: _path, ...problem }]) => problem);
  const outcome = ({ Yes: 'Unaffected', No: 'Affected', Unknown: 'NotJudged' } as const)[
    complianceOf(problems)
  ];
  return { outcome, compliesToday: complianceOf(today), problems };
}
