import { unique } from '../collections.ts';
import { compileOperand, isPresent, originOf, readerOf, type Predicate, type Reader } from './compile.ts';
import { Condition, isGroup, valueOperators, type Operand, type ValueOperator } from './condition.ts';
import type { Facts } from './facts.ts';
import { factTest, type FactTest } from './operators.ts';

const TRUE = -1;
const FALSE = -2;

/** The distinct tests of many conditions, each of which writes its result in a cell of its own. */
function testTable(): { cellOf: (operand: Operand) => number; run: (facts: Facts) => Uint8Array } {
  const cells = new Map<string, number>();
  const byField = new Map<string, { read: Reader; tests: FactTest[]; cells: number[] }>();
  const others: { cell: number; holds: Predicate }[] = [];

  const add = (operand: Operand, cell: number): void => {
    const { fieldName = '', operation } = operand;
    if (!valueOperators.includes(operation as ValueOperator)) {
      others.push({ cell, holds: compileOperand(operand) });
      return;
    }
    const origin = originOf(operand, 'entityData');
    const field = byField.get(`${origin}/${fieldName}`) ?? {
      read: readerOf(fieldName, origin),
      tests: [],
      cells: [],
    };
    byField.set(`${origin}/${fieldName}`, field);
    field.tests.push(factTest(operation as ValueOperator, operand));
    field.cells.push(cell);
  };

  return {
    cellOf(operand) {
      const key = JSON.stringify({
        ...operand,
        value: operand.operation === 'between' ? operand.value : unique(operand.value ?? []).sort(),
      });
      if (!cells.has(key)) {
        add(operand, cells.size);
        cells.set(key, cells.size);
      }
      return cells.get(key) ?? 0;
    },
    run(facts) {
      const results = new Uint8Array(cells.size);
      for (const field of byField.values()) {
        const fact = field.read(facts);
        if (!isPresent(fact)) continue;
        field.tests.forEach((test, index) => {
          if (test(fact)) results[field.cells[index] ?? 0] = 1;
        });
      }
      for (const { cell, holds } of others) if (holds(facts)) results[cell] = 1;
      return results;
    },
  };
}

/**
 * Judges many lists of conditions at once, and gives the positions of those that hold. Each field is read
 * once and each distinct test is run once; AND and OR become jumps in one flat table.
 */
export function compileMany(
  lists: readonly (readonly Condition[] | undefined)[],
): (facts: Facts) => number[] {
  const tests = testTable();
  // Three numbers for each test: its cell, where to go if it fails, and where to go if it holds.
  const table: number[] = [];

  const emit = (operand: Operand, ifHolds: number, ifFails: number): number => {
    if (!isGroup(operand)) return table.push(tests.cellOf(operand), ifFails, ifHolds) - 3;
    const { logicalOperation, operands = [] } = operand;
    return logicalOperation === 'OR' && operands.length > 0
      ? operands.reduceRight((next, each) => emit(each, ifHolds, next), ifFails)
      : operands.reduceRight((next, each) => emit(each, next, ifFails), ifHolds);
  };
  const starts = Int32Array.from(lists, (list = []) =>
    emit({ logicalOperation: 'OR', operands: [...list] }, TRUE, FALSE),
  );
  const jumps = Int32Array.from(table);

  return (facts) => {
    const results = tests.run(facts);
    const holding: number[] = [];
    for (let position = 0; position < starts.length; position++) {
      let at = starts[position] ?? FALSE;
      while (at >= 0) at = jumps[at + 1 + (results[jumps[at] ?? 0] ?? 0)] ?? FALSE;
      if (at === TRUE) holding.push(position);
    }
    return holding;
  };
}
