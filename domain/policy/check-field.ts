import { repeated } from '../collections.ts';
import { checkCondition, checkConditions } from '../conditions/check.ts';
import { fault, type Fault } from '../refusal.ts';
import { isDate, isNumber } from '../scalars.ts';
import { quote } from '../wording.ts';
import type { DataGroup } from './data-group.ts';
import { fieldTypes, typeOf, type Field } from './field.ts';
import type { Policy, Requirement } from './policy.ts';
import { dynamicRuleNames, ruleNames, type RuleCase, type RuleName } from './rules.ts';
import { findZone } from './time-zone.ts';
import { tooltipProblem } from './tooltip.ts';

type AnyCase = RuleCase<'regex'> &
  RuleCase<'dateLimit'> &
  RuleCase<'numberLimit'> &
  RuleCase<'externalProvider'>;

export function patternProblem(pattern: string): string | undefined {
  const errors = ['u', ''].map((flags) => {
    try {
      new RegExp(pattern, flags);
      return undefined;
    } catch (error) {
      return (error as Error).message.split(': ').at(-1);
    }
  });
  return errors.includes(undefined)
    ? undefined
    : `${quote(pattern)} is not a regular expression: ${errors[1] ?? ''}.`;
}

function caseProblem(name: RuleName, rule: AnyCase): string | undefined {
  if (rule.when && !dynamicRuleNames.includes(name)) return 'cannot depend on conditions.';
  if (name === 'regex') return rule.regexValue ? patternProblem(rule.regexValue) : 'needs a regexValue.';
  if (name === 'externalProvider' && !rule.providerId) return 'needs a providerId.';
  const notDate = [rule.minDate, rule.maxDate].find((date) => date !== undefined && !isDate(date));
  if (notDate !== undefined) return `${quote(notDate)} is not a date (YYYY-MM-DD).`;
  const inverted =
    (rule.minValue ?? -Infinity) > (rule.maxValue ?? Infinity) ||
    (rule.minDate ?? '0') > (rule.maxDate ?? 'A');
  return inverted ? 'has a minimum above its maximum.' : undefined;
}

function ruleFaults(field: Field, path: string, fitting: readonly RuleName[], what: string): Fault[] {
  return ruleNames.flatMap((name) => {
    const cases: AnyCase[] = field.rules?.[name] ?? [];
    const at = `${path}.${name}`;
    if (cases.length > 0 && !['mandatory', 'readOnly', ...fitting].includes(name)) {
      return fault(at, 'INVALID_RULE', `does not apply to ${what}.`);
    }
    return cases.flatMap((rule, index) => {
      const problem = caseProblem(name, rule);
      if (problem !== undefined) return fault(at, 'INVALID_RULE', problem);
      return rule.when ? checkCondition(rule.when, `${at}[${index}]`) : [];
    });
  });
}

/** The values that the policy itself may put in a field. */
export function presetValues(field: Field): string[] {
  return [field.defaultValue, ...(field.conditionalValues ?? []).map(({ value }) => value)].filter(
    (value): value is string => Boolean(value),
  );
}

function dataProblems(field: Field): (string | false | undefined)[] {
  const type = typeOf(field);
  const { source, sourceOptional, display } = fieldTypes[type];
  const misfit = (value: string): boolean =>
    type === 'dataGroup' || (type === 'number' && !isNumber(value)) || (type === 'date' && !isDate(value));
  return [
    source &&
      !sourceOptional &&
      !field[source] &&
      `a ${type} field needs the id of its ${source} (propertyTypeId).`,
    ...(['lookup', 'link', 'dataGroup'] as const).map(
      (other) => other !== source && field[other] !== undefined && `a ${type} field takes no ${other}.`,
    ),
    field.display &&
      field.display !== 'dropdown' &&
      field.display !== display &&
      `a ${type} field cannot be shown as ${field.display}.`,
    field.timeZone &&
      !findZone(field.timeZone) &&
      `the time zone ${quote(field.timeZone)} is unknown. Write it like "Asia/Kolkata" or "UTC+05:30".`,
    ...presetValues(field).map(
      (value) => misfit(value) && `${quote(value)} cannot be the value of a ${type} field.`,
    ),
  ];
}

function checkField(field: Field, path: string, type: Requirement['type']): Fault[] {
  const isData = type === 'Data';
  const problems = [tooltipProblem(field.description ?? ''), ...(isData ? dataProblems(field) : [])];
  return [
    ...problems.flatMap((problem) =>
      problem ? fault(path, 'INVALID_FIELD', `${quote(field.name)}: ${problem}`) : [],
    ),
    ...checkConditions(field.conditions, `${path}.conditions`),
    ...checkConditions(
      field.conditionalValues?.map(({ when }) => when),
      `${path}.conditionalValues`,
    ),
    ...ruleFaults(
      field,
      path,
      isData ? fieldTypes[typeOf(field)].rules : [],
      isData ? `a ${typeOf(field)} field` : `a ${type} requirement`,
    ),
  ];
}

function repeatedIds(fields: readonly Field[], path: string): Fault[] {
  return repeated(fields.map(({ id }) => id)).map((id) =>
    fault(path, 'INVALID_FIELD', `has two entries with the id ${quote(id)}.`),
  );
}

export function checkPolicy(policy: Policy): Fault[] {
  return [
    ...checkConditions(policy.conditions, 'conditions'),
    ...repeatedIds(policy.requirements, 'requirements'),
    ...policy.requirements.flatMap((each, index) => checkField(each, `requirements[${index}]`, each.type)),
  ];
}

export function checkDataGroup({ fields }: DataGroup): Fault[] {
  return [
    ...repeatedIds(fields, 'fields'),
    ...fields.flatMap((field, index) =>
      typeOf(field) === 'dataGroup'
        ? fault(
            `fields[${index}]`,
            'INVALID_FIELD',
            `${quote(field.name)}: a data group cannot contain another data group.`,
          )
        : checkField(field, `fields[${index}]`, 'Data'),
    ),
  ];
}
