import { isGroup, isRowOperator, type Operand } from './condition.ts';

export const operatorPhrases: Record<NonNullable<Operand['operation']>, string> = {
  equal: 'is',
  notEqual: 'is not',
  contains: 'contains',
  notContains: 'does not contain',
  startsWith: 'starts with',
  endsWith: 'ends with',
  greaterThan: 'is more than',
  greaterThanOrEqual: 'is at least',
  lessThan: 'is less than',
  lessThanOrEqual: 'is at most',
  between: 'is between',
  isDefined: 'has a value',
  isNotDefined: 'has no value',
  any: 'has a row where',
  all: 'has only rows where',
  none: 'has rows, but none where',
};

/** Gives a datakey's name, where it has one. */
export type Namer = (datakey: string) => string | undefined;

function describeGroup(
  { logicalOperation, operands = [] }: Operand,
  nested: boolean,
  nameOf?: Namer,
): string {
  const text = operands
    .map((each) => describeCondition(each, true, nameOf))
    .join(logicalOperation === 'OR' ? ' or ' : ' and ');
  return nested && operands.length > 1 ? `(${text})` : text || 'always';
}

/** A condition in words: `country is any of "Ireland", "Malta" and turnover is more than "1000"`. */
export function describeCondition(operand: Operand, nested = false, nameOf?: Namer): string {
  if (isGroup(operand)) return describeGroup(operand, nested, nameOf);
  const { fieldName = '', operation = 'equal', dataSource, value = [] } = operand;
  const name = nameOf?.(fieldName) ?? (dataSource ? `${fieldName} (in ${dataSource})` : fieldName);
  const start = `${name} ${operatorPhrases[operation]}`;
  if (isRowOperator(operation)) return `${start} ${describeGroup(operand, true, nameOf)}`;
  if (operation === 'isDefined' || operation === 'isNotDefined') return start;
  const values = value.map((each) => `"${each}"`);
  if (operation === 'between') return `${start} ${values.join(' and ')}`;
  return `${start} ${values.length > 1 ? `any of ${values.join(', ')}` : values.join('')}`;
}
