import type { Condition } from '../../conditions/condition.ts';
import { describeCondition } from '../../conditions/describe.ts';
import { ascending } from '../../ordering.ts';
import type { FieldType } from '../field.ts';
import type { RequirementType } from '../policy.ts';
import { ruleNames, type Case, type RuleCase, type RuleName, type Rules } from '../rules.ts';
import { tooltipParts } from '../tooltip.ts';

export const requirementTypeNames: Record<RequirementType, string> = {
  Data: 'Data',
  Document: 'Document',
  eSignatureDocument: 'E-signature document',
  OwnershipAndControl: 'Ownership and control',
};

export const fieldTypeNames: Record<FieldType, string> = {
  text: 'Text',
  textArea: 'Text area',
  searchText: 'Search text',
  richText: 'Rich text',
  number: 'Number',
  date: 'Date',
  select: 'Single choice',
  multiselect: 'Multiple choice',
  selectLink: 'Linked single choice',
  multiselectLink: 'Linked multiple choice',
  status: 'Status',
  legacyStatus: 'Legacy status',
  dataGroup: 'Data group',
};

export function instant(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
}

/** On paper, a link needs its address. */
export function tooltipInWords(tooltip = ''): string {
  return tooltipParts(tooltip)
    .map(({ text, url }) => (url ? `${text} (${url})` : text))
    .join('');
}

export function conditionInWords(condition: Condition): string {
  return describeCondition(condition) + (condition.name ? ` [${condition.name}]` : '');
}

export function range({ minValue, maxValue }: { minValue?: number; maxValue?: number }): string {
  if (minValue === undefined) return maxValue === undefined ? 'any' : `at most ${maxValue}`;
  return maxValue === undefined ? `at least ${minValue}` : `from ${minValue} to ${maxValue}`;
}

function rowCounts(bound: string, { overall, byType = {} }: RuleCase<'collectionMinimumCount'>): string {
  const parts = Object.entries(byType).map(([type, count]) => `${bound} ${count} of type "${type}"`);
  return `Rows: ${[...(overall === undefined ? [] : [`${bound} ${overall}`]), ...parts].join(', ') || 'any'}`;
}

const phrases: { [N in RuleName]: (rule: RuleCase<N>) => string } = {
  mandatory: () => 'Mandatory',
  readOnly: () => 'Read-only',
  specialCharacters: ({ permitted = [] }) =>
    `No special characters${permitted.length > 0 ? ` but ${permitted.join(' ')}` : ''}`,
  noNumbers: () => 'No digits',
  onlyInteger: () => 'A whole number',
  noNegative: () => 'Not negative',
  onlyDecimal: () => 'At most two decimal places',
  regex: ({ regexValue = '', isCaseSensitive = true }) =>
    `Matches the pattern ${regexValue}${isCaseSensitive ? '' : ' in any letter case'}`,
  characterLimit: (rule) => `Characters: ${range(rule)}`,
  numberLimit: (rule) => `Value: ${range(rule)}`,
  noFutureDates: () => 'Not in the future',
  noPastDates: () => 'Not in the past',
  dateLimit: ({ minDate, maxDate }) =>
    `Date: ${[minDate && `on or after ${minDate}`, maxDate && `on or before ${maxDate}`].filter(Boolean).join(' and ') || 'any'}`,
  multiSelectLimit: (rule) => `Choices: ${range(rule)}`,
  collectionMinimumCount: (rule) => rowCounts('at least', rule),
  collectionMaximumCount: (rule) => rowCounts('at most', rule),
  externalProvider: ({ providerId = '' }) => `Checked by the provider "${providerId}"`,
};

export function withMessage(text: string, message: string | undefined): string {
  return message ? `${text} (message: "${message}")` : text;
}

/** In the order in which they are tried. */
export function casesInWords<C extends Case & { message?: string }>(
  cases: readonly C[],
  phrase: (each: C) => string,
): string[] {
  return cases.toSorted(ascending((each) => each.priority)).map((each, index) => {
    const text = `${index > 0 ? 'Otherwise: ' : ''}${phrase(each)}${each.when ? ` when ${conditionInWords(each.when)}` : ''}`;
    return withMessage(text, each.message);
  });
}

function ruleInWords<N extends RuleName>(name: N, rules: Rules): string[] {
  return casesInWords<RuleCase<N>>(rules[name] ?? [], phrases[name]);
}

export function rulesInWords(rules: Rules = {}): string[] {
  return ruleNames.flatMap((name) => ruleInWords(name, rules));
}
