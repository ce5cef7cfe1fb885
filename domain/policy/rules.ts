import type { TProperties, TUnsafe } from '@sinclair/typebox';
import { memoize } from '../collections.ts';
import { compileOperand, type Predicate } from '../conditions/compile.ts';
import { Condition } from '../conditions/condition.ts';
import type { Facts } from '../conditions/facts.ts';
import { limits } from '../limits.ts';
import { ascending } from '../ordering.ts';
import { Amount, Dictionary, Flag, Integer, List, Note, Shape, Text, type Static } from '../shapes/schema.ts';

const Count = Integer(0);
const range = { minValue: Amount, maxValue: Amount };

/** Every validation rule, with its parameters. */
export const ruleParameters = {
  mandatory: {},
  readOnly: {},
  specialCharacters: { permitted: List(Text(limits.name)) },
  noNumbers: {},
  onlyInteger: {},
  noNegative: {},
  onlyDecimal: {},
  regex: { regexValue: Text(limits.pattern), isCaseSensitive: { ...Flag, default: true } },
  characterLimit: range,
  numberLimit: range,
  noFutureDates: {},
  noPastDates: {},
  dateLimit: { minDate: Text(40), maxDate: Text(40) },
  multiSelectLimit: range,
  collectionMinimumCount: { overall: Count, byType: Dictionary(Count) },
  collectionMaximumCount: { overall: Count, byType: Dictionary(Count) },
  externalProvider: { providerId: Text(limits.name) },
} satisfies Record<string, TProperties>;

export type RuleName = keyof typeof ruleParameters;
export const ruleNames = Object.keys(ruleParameters) as RuleName[];

/** The rules that may depend on conditions. */
export const dynamicRuleNames: readonly RuleName[] = [
  'mandatory',
  'readOnly',
  'regex',
  'multiSelectLimit',
  'dateLimit',
];

/** A choice among several: the first whose condition holds wins, by priority and then by position. */
export interface Case {
  when?: Condition;
  priority?: number;
}

type Parameters<N extends RuleName> = {
  [P in keyof (typeof ruleParameters)[N]]?: (typeof ruleParameters)[N][P] extends { static: infer T }
    ? T
    : never;
};

export type RuleCase<N extends RuleName> = Case & { message?: string } & Parameters<N>;

/** A static rule is one case with no condition; a dynamic rule has a case for each condition. */
export type Rules = { [N in RuleName]?: RuleCase<N>[] };

const caseMembers = { when: Condition, priority: Integer(), message: Note };

export const Rules = Shape(
  {},
  Object.fromEntries(
    ruleNames.map((name) => [
      name,
      List(Shape({}, { ...caseMembers, ...ruleParameters[name] }), limits.ruleCases),
    ]),
  ),
) as unknown as TUnsafe<Rules>;

export const ConditionalValue = Shape(
  { when: Condition },
  { value: Text(limits.value), priority: Integer() },
);
export type ConditionalValue = Static<typeof ConditionalValue>;

const inPriority = memoize((cases: readonly Case[]): { each: Case; holds?: Predicate }[] =>
  cases
    .toSorted(ascending((each) => each.priority))
    .map((each) => ({ each, holds: each.when && compileOperand(each.when) })),
);

export function firstCase<C extends Case>(cases: readonly C[] | undefined, facts: Facts): C | undefined {
  if (cases === undefined) return undefined;
  return inPriority(cases).find(({ holds }) => holds?.(facts) ?? true)?.each as C | undefined;
}

export function staticCase<C extends Case>(cases: readonly C[] | undefined): C | undefined {
  return cases?.find((each) => each.when === undefined);
}
