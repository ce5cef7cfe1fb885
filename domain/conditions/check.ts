import { fault, type Fault } from '../refusal.ts';
import { listOf, quote } from '../wording.ts';
import { isGroup, isRowOperator, type Condition, type Operand } from './condition.ts';
import { originNamed, origins } from './facts.ts';
import { isOrdering, scaleOf } from './operators.ts';

function valuesProblem(operand: Operand, operation: string): string | undefined {
  const values = operand.value ?? [];
  if (operation === 'between' && values.length !== 2) return 'between needs two values, low and high.';
  if (values.length === 0) return `${operation} needs a value.`;
  if (isOrdering(operation) && operation !== 'between' && values.length > 1) {
    return `${operation} takes one value.`;
  }
  const scale = scaleOf(operand);
  if (!scale || !(isOrdering(operation) || operation === 'equal' || operation === 'notEqual'))
    return undefined;
  const wrong = values.find((value) => !scale.accepts(value));
  if (wrong !== undefined) return `${quote(wrong)} is not ${scale.noun}.`;
  const [low = '', high = ''] = values;
  if (operation === 'between' && scale.compare(low, high) > 0) return 'between needs the lower value first.';
  return undefined;
}

function problemOf(operand: Operand, withinRows: boolean): string | undefined {
  // A group with no operands always holds, and so would a test that had only its value filled in.
  const onlyValue = Array.isArray(operand.value) && operand.value.length > 0 && !operand.operands?.length;
  if (isGroup(operand) && !onlyValue) return undefined;
  const { fieldName, operation, dataSource } = operand;
  if (!fieldName) return 'needs a fieldName.';
  if (!operation) return 'needs an operation.';
  if (dataSource && !originNamed(dataSource)) {
    return `the data source ${quote(dataSource)} is unknown. Use one of ${listOf(origins)}, or none.`;
  }
  if (!isRowOperator(operation) && operand.operands?.length) {
    return `${operation} takes no operands. Put this test and them in a group.`;
  }
  if (operation === 'isDefined' || operation === 'isNotDefined') return undefined;
  if (!isRowOperator(operation)) return valuesProblem(operand, operation);
  if (withinRows) return `${operation} cannot stand inside a test of rows, since rows hold no data groups.`;
  return operand.operands?.length ? undefined : `${operation} needs operands to test each row with.`;
}

export function checkCondition(operand: Operand, path: string, withinRows = false): Fault[] {
  const problem = problemOf(operand, withinRows);
  if (problem !== undefined) return [fault(path, 'INVALID_CONDITION', problem)];
  return (operand.operands ?? []).flatMap((inner, index) =>
    checkCondition(inner, `${path}.operands[${index}]`, withinRows || isRowOperator(operand.operation)),
  );
}

/** What would make these conditions impossible to judge. */
export function checkConditions(conditions: readonly Condition[] | undefined, path: string): Fault[] {
  return (conditions ?? []).flatMap((condition, index) => checkCondition(condition, `${path}[${index}]`));
}
