import { isCollection } from '../entities/properties.ts';
import { choicesOf, compareNumbers, compareText, isDate, isNumber } from '../scalars.ts';
import type { Operand, ValueOperator } from './condition.ts';
import { isList, type Fact } from './facts.ts';

type TextTest = (text: string) => boolean;
export type FactTest = (fact: Fact) => boolean;

/** A way to put values in order. */
export interface Scale {
  noun: string;
  accepts: TextTest;
  compare: (a: string, b: string) => number;
}

const numbers: Scale = { noun: 'a number', accepts: isNumber, compare: compareNumbers };
const dates: Scale = { noun: 'a date (YYYY-MM-DD)', accepts: isDate, compare: compareText };

const orderings: Partial<Record<ValueOperator, (low: number, high: number) => boolean>> = {
  greaterThan: (low) => low > 0,
  greaterThanOrEqual: (low) => low >= 0,
  lessThan: (low) => low < 0,
  lessThanOrEqual: (low) => low <= 0,
  between: (low, high) => low >= 0 && high <= 0,
};

export function isOrdering(operation: string): boolean {
  return Object.hasOwn(orderings, operation);
}

/** The declared type decides. With none, only a comparison by order infers one, so "007" is not "7". */
export function scaleOf({ valueType, operation = 'equal', value = [] }: Operand): Scale | undefined {
  const declared = valueType?.toLowerCase();
  if (declared === 'number' || declared === 'datagroup') return numbers;
  if (declared === 'date') return dates;
  if (!isOrdering(operation)) return undefined;
  return value.some(isDate) ? dates : numbers;
}

let lastRead = { text: '', amount: NaN };

/** NaN for what is not a number. The tests of one field run in a row, so its text is parsed once. */
function amountIn(text: string): number {
  if (text !== lastRead.text) lastRead = { text, amount: isNumber(text) ? Number(text) : NaN };
  return lastRead.amount;
}

function textTest(operation: ValueOperator, values: string[], scale: Scale | undefined): TextTest {
  const holds = orderings[operation];
  if (holds && scale) {
    const [low = '', high = low] = values;
    const exactly: TextTest = (text) =>
      scale.accepts(text) && holds(scale.compare(text, low), scale.compare(text, high));
    if (scale !== numbers) return exactly;
    const [from, to] = [Number(low), Number(high)];
    // Doubles settle every case but a tie, in which the digits that they lack may differ.
    return (text) => {
      const amount = amountIn(text);
      return amount === from || amount === to ? exactly(text) : holds(amount - from, amount - to);
    };
  }
  if (operation === 'contains') return (text) => values.some((value) => text.includes(value));
  if (operation === 'startsWith') return (text) => values.some((value) => text.startsWith(value));
  if (operation === 'endsWith') return (text) => values.some((value) => text.endsWith(value));
  if (scale === numbers) {
    const amounts = values.filter(isNumber);
    return (text) => isNumber(text) && amounts.some((value) => compareNumbers(text, value) === 0);
  }
  const wanted = new Set(values);
  return (text) => wanted.has(text);
}

const negations: Partial<Record<ValueOperator, ValueOperator>> = {
  notEqual: 'equal',
  notContains: 'contains',
};

/** The test of a fact that is present. A list passes when any member does; a data group by its row count. */
export function factTest(operation: ValueOperator, operand: Operand): FactTest {
  const positive = negations[operation];
  if (positive) {
    const test = factTest(positive, operand);
    return (fact) => !test(fact);
  }
  const values = operand.value ?? [];
  const scale = scaleOf(operand);
  const ofText = textTest(operation, values, scale);
  // A list contains its members, not parts of them: "Niger" is not in "Nigeria|Chad".
  const ofMember = operation === 'contains' ? textTest('equal', values, scale) : ofText;
  const ofCount = operation === 'equal' ? textTest(operation, values, numbers) : ofText;
  const counts = operation === 'equal' || isOrdering(operation);
  const multiple = operand.valueType?.toLowerCase().startsWith('multiselect') ?? false;
  // With no type declared the field may be a multi-select, and a condition that misses it drops a requirement.
  const maybeMultiple = !operand.valueType && operation === 'equal';
  return (fact) => {
    if (typeof fact === 'string') {
      if (multiple) return choicesOf(fact).some(ofMember);
      return ofText(fact) || (maybeMultiple && fact.includes('|') && choicesOf(fact).some(ofMember));
    }
    if (isList(fact)) return fact.some(ofMember);
    return counts && isCollection(fact) && ofCount(String(Object.keys(fact.rows).length));
  };
}
