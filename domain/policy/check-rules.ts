import { DateTime } from 'luxon';
import type { Facts } from '../conditions/facts.ts';
import { choicesOf, compareNumbers } from '../scalars.ts';
import { counted, listOf, quote } from '../wording.ts';
import { typeOf, type Field } from './field.ts';
import { plainTextOf } from './rich-text.ts';
import { firstCase, type RuleCase, type RuleName } from './rules.ts';
import { zoneNamed } from './time-zone.ts';

/** Whether the text matches, or undefined when the pattern ran out of time. */
export type PatternTest = (pattern: string, caseSensitive: boolean, text: string) => boolean | undefined;

export interface Question {
  providerId: string;
  fieldName: string;
  fieldValue: string;
}

export type Verdict = { isValid: boolean; message?: string } | { failure: string };

export interface RuleContext {
  /** What a validation provider says. Where none can be asked, as in an impact analysis, that rule is not judged. */
  verdictOn?: (question: Question) => Verdict | undefined;
  now: Date;
  matches: PatternTest;
}

interface Subject extends RuleContext {
  field: Field;
  text: string;
  isNew: boolean;
}

export interface Problem {
  code: string;
  cause: string;
  /** The policy author's own words, shown instead of the cause. */
  message?: string;
}

interface Range {
  minValue?: number;
  maxValue?: number;
}

function outside({ minValue, maxValue }: Range, compareTo: (bound: number) => number): string | undefined {
  if (minValue !== undefined && compareTo(minValue) < 0) return `at least ${minValue}`;
  if (maxValue !== undefined && compareTo(maxValue) > 0) return `at most ${maxValue}`;
  return undefined;
}

function countProblem(range: Range, count: number, noun: string): string | undefined {
  const bound = outside(range, (limit) => count - limit);
  return bound && `has ${counted(count, noun)}, and must have ${bound}.`;
}

function today({ now, field }: Subject): string {
  return DateTime.fromJSDate(now, { zone: zoneNamed(field.timeZone) }).toISODate() ?? '';
}

function decimalPlaces(text: string): number {
  return text.split('.')[1]?.replace(/0+$/, '').length ?? 0;
}

type Check<N extends RuleName> = (rule: RuleCase<N>, subject: Subject) => string | false | undefined;

/** The rules that judge one value. Each gives its cause when the value breaks it. */
const checks: { [N in RuleName]?: Check<N> } = {
  specialCharacters: ({ permitted = [] }, { text, field }) => {
    const allowed = new Set(permitted.join('') + (typeOf(field) === 'textArea' ? '\r\n' : ''));
    const found = [...new Set(text.match(/[^\p{L}\p{M}\p{Nd} ]/gu))].filter((each) => !allowed.has(each));
    return found.length > 0 && `must not contain ${listOf(found.slice(0, 10))}.`;
  },
  noNumbers: (_rule, { text }) => /\p{Nd}/u.test(text) && 'must not contain digits.',
  onlyInteger: (_rule, { text }) => decimalPlaces(text) > 0 && 'must be a whole number.',
  noNegative: (_rule, { text }) => compareNumbers(text, '0') < 0 && 'must not be negative.',
  onlyDecimal: (_rule, { text }) => decimalPlaces(text) > 2 && 'must have at most two decimal places.',
  regex: ({ regexValue = '', isCaseSensitive = true }, { text, matches }) => {
    const result = matches(regexValue, isCaseSensitive, text);
    if (result === undefined) return `could not be checked against the pattern ${quote(regexValue)} in time.`;
    return !result && `does not match the pattern ${quote(regexValue)}.`;
  },
  characterLimit: (rule, { text, field }) =>
    countProblem(
      rule,
      Array.from(typeOf(field) === 'richText' ? plainTextOf(text) : text).length,
      'character',
    ),
  numberLimit: (rule, { text }) => {
    const bound = outside(rule, (limit) => compareNumbers(text, String(limit)));
    return bound && `must be ${bound}.`;
  },
  noFutureDates: (_rule, subject) => subject.text > today(subject) && 'must not be in the future.',
  // A stored date drifts into the past by itself; sending it back unchanged is not a fault.
  noPastDates: (_rule, subject) =>
    subject.isNew && subject.text < today(subject) && 'must not be in the past.',
  dateLimit: ({ minDate, maxDate }, { text }) => {
    if (minDate && text < minDate) return `must be on or after ${minDate}.`;
    return maxDate !== undefined && text > maxDate && `must be on or before ${maxDate}.`;
  },
  multiSelectLimit: (rule, { text }) => countProblem(rule, choicesOf(text).length, 'choice'),
};

export function codeOf(rule: RuleName): string {
  return rule.replace(/[A-Z]/g, '_$&').toUpperCase();
}

function problemWith<N extends RuleName>(name: N, subject: Subject, facts: Facts): Problem[] {
  const rule = firstCase<RuleCase<N>>(subject.field.rules?.[name], facts);
  const cause = rule && checks[name]?.(rule, subject);
  return cause ? [{ code: codeOf(name), cause, message: rule.message }] : [];
}

function providerProblems({ field, text, isNew, verdictOn }: Subject, facts: Facts): Problem[] {
  const rule = firstCase<RuleCase<'externalProvider'>>(field.rules?.externalProvider, facts);
  const verdict =
    rule && isNew
      ? verdictOn?.({ providerId: rule.providerId ?? '', fieldName: field.datakey, fieldValue: text })
      : undefined;
  if (!verdict) return [];
  if ('failure' in verdict)
    return [{ code: 'PROVIDER_FAILED', cause: `cannot be checked. ${verdict.failure}` }];
  return verdict.isValid
    ? []
    : [
        {
          code: codeOf('externalProvider'),
          cause: verdict.message || 'was rejected by its validation provider.',
          message: rule?.message,
        },
      ];
}

/** The rules that a value of the right type breaks. A provider's verdict replaces the other rules. */
export function brokenRules(subject: Subject, facts: Facts): Problem[] {
  const rules = subject.field.rules ?? {};
  if (rules.externalProvider?.length) return providerProblems(subject, facts);
  const names = Object.keys(rules).sort();
  return names.flatMap((name) => problemWith(name as RuleName, subject, facts));
}
