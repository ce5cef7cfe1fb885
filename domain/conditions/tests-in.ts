import { originOf, originWithinRows } from './compile.ts';
import { isGroup, isRowOperator, type Operand } from './condition.ts';
import type { Origin } from './facts.ts';

/** One test of one field, wherever it stands in a condition. */
export interface Test {
  operand: Operand;
  datakey: string;
  origin: Origin;
  /** Under `any`, `all` or `none`: the datakey of the data group whose rows are tested. */
  rowsOf?: string;
}

export function testsIn(operand: Operand, unnamed: Origin = 'entityData', rowsOf?: string): Test[] {
  const { fieldName: datakey = '', operands = [] } = operand;
  if (isGroup(operand)) return operands.flatMap((each) => testsIn(each, unnamed, rowsOf));
  const inner = isRowOperator(operand.operation) ? operands : [];
  return [
    { operand, datakey, origin: originOf(operand, unnamed), rowsOf },
    ...inner.flatMap((each) => testsIn(each, originWithinRows(operand), datakey)),
  ];
}
