import type { TProperties, TUnsafe } from '@sinclair/typebox';
import { mapValues, own, type Dict } from '../../domain/collections.ts';
import { conditionMembers, type Condition } from '../../domain/conditions/condition.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { limits } from '../../domain/limits.ts';
import {
  firstCase,
  ruleNames,
  ruleParameters,
  staticCase,
  type Case,
  type RuleName,
  type Rules,
} from '../../domain/policy/rules.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { Flag, Integer, List, named, Note, Shape, Text } from '../../domain/shapes/schema.ts';
import { presentCondition } from './conditions.ts';
import { FlagNotServed } from './not-served.ts';

// Fen-X spells one model of validation in two ways: `validationData`, with static rules only, and
// `validationRulesV2`. This file turns both into rules, and rules into both.

type AnyCase = Case & { message?: string } & Dict<unknown>;
type Values = Dict<unknown> & { errorMessage?: string };
type FirstSpelling = Dict<Dict<unknown> & { active?: boolean; message?: string }>;
interface SecondRule {
  isActive?: boolean;
  staticRule?: Values;
  dynamicRules?: (Condition & { priority?: number; value?: Values })[];
}
type SecondSpelling = Partial<Record<RuleName, SecondRule>> & { timeZoneId?: string };

const renamed: Partial<Record<RuleName, Dict<string>>> = {
  specialCharacters: { permitted: 'excludedCharacters' },
  collectionMinimumCount: { overall: 'overallMinimumCount', byType: 'requiredTypesMinCount' },
  collectionMaximumCount: { overall: 'overallMaximumCount', byType: 'requiredTypesMaxCount' },
};

const firstRuleNames = ruleNames.filter((name) => name !== 'readOnly');
const firstName = (name: RuleName): string => (name === 'mandatory' ? 'isMandatory' : name);

/** Each parameter of a rule: its own name, and its name on the wire. */
function spellings(name: RuleName): [string, string][] {
  return Object.keys(ruleParameters[name]).map((key) => [key, own(renamed[name], key) ?? key]);
}

function toWire<T>(name: RuleName, parameters: Dict<T>): Record<string, T> {
  return Object.fromEntries(spellings(name).map(([key, wire]) => [wire, parameters[key] as T]));
}

function fromWire(name: RuleName, values: Dict<unknown> = {}): Dict<unknown> {
  const parameters = Object.fromEntries(spellings(name).map(([key, wire]) => [key, values[wire]]));
  // Fen-X writes the bounds of a date as timestamps.
  return mapValues(parameters, (value) =>
    name === 'dateLimit' && typeof value === 'string' ? value.replace(/T.*/, '') || undefined : value,
  );
}

const parametersOf = (name: RuleName): TProperties => toWire(name, ruleParameters[name] as TProperties);

const groupProvider = FlagNotServed('a provider checks one value. Use externalProvider on each field.');

export const ValidationData = named(
  'ValidationData',
  Shape(
    {},
    {
      ...Object.fromEntries(
        firstRuleNames.map((name) => [
          firstName(name),
          Shape({}, { active: Flag, message: Note, ...parametersOf(name) }),
        ]),
      ),
      externalDataGroupProvider: Shape({}, { active: groupProvider }),
    },
  ),
) as TUnsafe<FirstSpelling>;

function secondRuleShape(name: RuleName): TProperties[string] {
  const values = Shape({}, { errorMessage: Note, ...parametersOf(name) });
  const dynamicRule = Shape({}, { ...conditionMembers, priority: Integer(), value: values });
  return Shape({}, { isActive: Flag, staticRule: values, dynamicRules: List(dynamicRule, limits.ruleCases) });
}

export const ValidationRulesV2 = named(
  'ValidationRulesV2',
  Shape(
    {},
    {
      ...Object.fromEntries(ruleNames.map((name) => [name, secondRuleShape(name)])),
      timeZoneId: Text(100),
      externalDataGroupProvider: Shape({}, { isActive: groupProvider }),
      conditionalLimit: Shape(
        {},
        { isActive: FlagNotServed('a rule cannot compare a field with another field.') },
      ),
    },
  ),
) as TUnsafe<SecondSpelling>;

/** A rule is either static or dynamic: where no condition of a dynamic rule holds, it does not apply. */
function secondCases(
  name: RuleName,
  { isActive = true, staticRule, dynamicRules = [] }: SecondRule,
): AnyCase[] {
  const loadPlan = (values?: Values): AnyCase =>
    defined({ message: values?.errorMessage, ...fromWire(name, values) });
  if (!isActive) return [];
  if (dynamicRules.length === 0) return [loadPlan(staticRule)];
  return dynamicRules.map(({ priority, value, ...when }) => ({ when, priority, ...loadPlan(value) }));
}

export interface ValidationSent {
  isMandatory?: boolean;
  isReadOnly?: boolean;
  validationData?: FirstSpelling;
  validationRulesV2?: SecondSpelling;
}

export function readRules(sent: ValidationSent): Rules | undefined {
  const flags: Partial<Record<RuleName, boolean>> = {
    mandatory: sent.isMandatory,
    readOnly: sent.isReadOnly,
  };
  const loadPlans = (name: RuleName): AnyCase[] => {
    const second = sent.validationRulesV2?.[name];
    if (second) return secondCases(name, second);
    const first = sent.validationData?.[firstName(name)];
    if (first && first.active !== false)
      return [defined({ message: first.message, ...fromWire(name, first) })];
    return flags[name] ? [{}] : [];
  };
  const rules = ruleNames
    .map((name) => [name, loadPlans(name)] as const)
    .filter(([, cases]) => cases.length > 0);
  return rules.length > 0 ? Object.fromEntries(rules) : undefined;
}

/** With facts, a dynamic rule is shown as the case that holds for them. */
export function presentValidationData(rules: Rules = {}, facts?: Facts): FirstSpelling {
  const shown = firstRuleNames.flatMap((name) => {
    const cases = rules[name] as AnyCase[] | undefined;
    const rule = facts ? firstCase(cases, facts) : staticCase(cases);
    return rule
      ? [[firstName(name), { active: true, message: rule.message, ...toWire(name, rule) }] as const]
      : [];
  });
  return Object.fromEntries(shown);
}

export function presentRulesV2(rules: Rules = {}, timeZoneId?: string): SecondSpelling {
  const shown = mapValues(rules as Dict<AnyCase[]>, (cases, name): SecondRule | undefined => {
    const valuesOf = (rule: AnyCase): Values => ({
      errorMessage: rule.message,
      ...toWire(name as RuleName, rule),
    });
    const [only] = cases;
    if (!only) return undefined;
    if (cases.length === 1 && !only.when) return { isActive: true, staticRule: valuesOf(only) };
    const dynamicRules = cases.map((rule) => ({
      ...(rule.when && presentCondition(rule.when)),
      priority: rule.priority,
      value: valuesOf(rule),
    }));
    return { isActive: true, dynamicRules };
  });
  return { ...shown, timeZoneId };
}
