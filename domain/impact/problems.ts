import { mapValues, own } from '../collections.ts';
import { isCollection, type Properties, type Row } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { assess, formOf, missingData, type Subject } from '../policy/assess.ts';
import type { RuleContext } from '../policy/check-rules.ts';
import { checkValues } from '../policy/check-values.ts';
import { evaluate } from '../policy/evaluate.ts';
import { rowForm, type Form, type ReferenceData } from '../policy/form.ts';
import { locate } from '../policy/locate.ts';
import { isRefusal, UNEXPECTED_ERROR } from '../refusal.ts';
import type { GapKind } from '../standing/gap.ts';

/** What is wrong with a record, in the policy's words alone. With no datakey, it concerns the whole record. */
export interface Problem {
  datakey?: string;
  jurisdiction?: string;
  code: string;
  /** Absent for the client's own data. */
  kind?: GapKind;
  ofParty?: true;
}

export interface LocatedProblem extends Problem {
  /** Holds row ids, which callers choose, so it is never stored. */
  path: string;
}

/** The values of the fields that apply. Policy has no say on one that is hidden or left over. */
function governedValues(form: Form, values: Properties, data: ReferenceData): Properties {
  const facts = form.factsFor(values);
  const fields = new Map(
    evaluate(form.entries, facts).map(({ placed: { field } }) => [field.datakey, field]),
  );
  return mapValues(values, (value, datakey) => {
    const field = fields.get(datakey);
    if (!field) return undefined;
    const group = field.dataGroup === undefined ? undefined : data.dataGroup(field.dataGroup);
    if (!group || !isCollection(value)) return value;
    const inner = rowForm(group, facts, '');
    return { ...value, rows: mapValues(value.rows, (row) => governedValues(inner, row, data) as Row) };
  });
}

function findProblems(subject: Subject, stored: Properties, { now, matches }: RuleContext): LocatedProblem[] {
  const { data } = subject;
  // As when a draft is opened: defaults and conditional values fill what they can.
  const assessment = assess(subject, stored);
  const { properties, inScope } = assessment;
  const form = formOf(subject, inScope);

  // A pattern that runs out of time would be reported as broken, so it passes here and is reported apart.
  const doubts = new Set<string>();
  const patient: RuleContext['matches'] = (...test) =>
    matches(...test) ?? Boolean(doubts.add('PATTERN_TIMEOUT'));
  const edit = {
    sent: governedValues(form, properties, data),
    before: {},
    after: properties,
    creating: true,
  };
  const wrong = checkValues(form, edit, { now, data, matches: patient }, () => '');
  if (wrong.length >= limits.faults) doubts.add('TOO_MANY_PROBLEMS');

  const faults = [...missingData(subject, assessment), ...wrong];
  const entries = faults.length > 0 ? evaluate(form.entries, form.factsFor(properties)) : [];
  const applying = entries.map(({ placed }) => placed);
  return [
    ...faults.map(({ field: path, code }) => {
      const { datakey, jurisdiction } = locate(path, applying, data) ?? {};
      return { path, code, datakey, jurisdiction };
    }),
    ...[...doubts].map((code) => ({ path: '', code })),
  ];
}

/** What a verified record lacks, and which of its values would be refused if they were entered now. */
export function problemsOf(subject: Subject, stored: Properties, world: RuleContext): LocatedProblem[] {
  try {
    return findProblems(subject, stored, world);
  } catch (error) {
    if (!isRefusal(error, 'invalid')) throw error;
    return [{ path: '', code: error.data.faults?.[0]?.code ?? 'UNEXPECTED' }];
  }
}

/** Why a check could not be made. */
const doubtReasons: Record<string, string> = {
  NO_ACTIVE_VERSION: 'Its lookup, linked lookup or data group has no active version. Publish that first.',
  EXTERNAL_PROVIDER: 'Only an external provider can check the value, and an analysis calls none.',
  PATTERN_TIMEOUT: 'A pattern ran out of time. Simplify it, and avoid look-around and back-references.',
  TOO_MANY_PROBLEMS: `Checking stopped after ${limits.faults} wrong values.`,
  UNSETTLED: 'Conditional values keep changing each other, or the policies in scope. Break the cycle.',
  TOO_LARGE: 'The ownership structure is larger than the limit.',
  REQUIRED: 'The threshold model has no thresholds.',
  UNEXPECTED: UNEXPECTED_ERROR,
};

const breachReasons: Record<string, string> = {
  MANDATORY: 'It is mandatory and has no value.',
  WRONG_TYPE: "The value does not fit the field's type.",
  INVALID_VALUE: 'A choice is made twice.',
  NOT_IN_LOOKUP: 'A choice is not in the lookup.',
  NOT_LINKED: 'A choice does not go with its parent field.',
  CARDINALITY: 'The data group holds one row only.',
  COLLECTION_MINIMUM_COUNT: 'It has too few rows.',
  COLLECTION_MAXIMUM_COUNT: 'It has too many rows.',
  REGEX: 'The value does not match the pattern.',
};

export function isDoubt({ code }: Problem): boolean {
  return own(doubtReasons, code) !== undefined;
}

const gapReasons: Record<string, string> = {
  'MissingDocument MANDATORY': 'It is mandatory and has no document.',
  'MissingDocument REJECTED': 'Its document was rejected.',
  'MissingDocument DEFERRAL_ENDED': 'Its deferral has ended.',
  'ExpiredDocument EXPIRED': 'Its document has expired.',
  'Ownership PARTY_COUNT': 'The client does not have the number of parties that it asks for.',
  'Ownership UNEXPLAINED_OWNERSHIP': "Too much of the client's ownership is unexplained.",
  'RiskOutOfDate RISEN': "The client's risk category would rise.",
  'RiskOutOfDate UNRATED': 'The client has no risk rating.',
  'ReviewOverdue OVERDUE': "The client's review would be overdue.",
  'ReviewOverdue REVIEW_SOONER': "The client's review would be due sooner.",
};

export function reasonFor({ code, kind, ofParty }: Problem): string {
  const rule = code.toLowerCase().replaceAll('_', ' ');
  const reason =
    own(gapReasons, `${kind ?? ''} ${code}`) ??
    own(doubtReasons, code) ??
    own(breachReasons, code) ??
    `The value breaks the rule "${rule}".`;
  return ofParty ? `For a related party: ${reason}` : reason;
}
