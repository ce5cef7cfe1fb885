import { memoize, own } from '../collections.ts';
import { isCollection, type Row } from '../entities/properties.ts';
import { isGroup, isRowOperator, type Condition, type Operand, type RowOperator } from './condition.ts';
import { isList, originNamed, type Fact, type Facts, type Origin } from './facts.ts';
import { factTest } from './operators.ts';

export type Predicate = (facts: Facts) => boolean;
export type Reader = (facts: Facts) => Fact | undefined;

const always: Predicate = () => true;

export function originOf(operand: Operand, unnamed: Origin): Origin {
  if (!operand.dataSource) return unnamed;
  const origin = originNamed(operand.dataSource);
  if (!origin) throw new Error('A condition with an unknown data source was published.');
  return origin;
}

function namesRow({ dataSource = '', operands = [] }: Operand): boolean {
  return originNamed(dataSource) === 'currentDataGroupItem' || operands.some(namesRow);
}

/** Under `any`, `all` and `none`, operands read the row, unless some say so and the rest do not. */
export function originWithinRows(operand: Operand): Origin {
  return operand.operands?.some(namesRow) ? 'entityData' : 'currentDataGroupItem';
}

export function readerOf(field: string, origin: Origin): Reader {
  if (origin === 'entityData') return (facts) => own(facts.properties, field);
  if (origin === 'currentDataGroupItem') return (facts) => own(facts.row, field);
  return (facts) => own(facts.sources[origin], field);
}

/** An empty value is missing: saving it would clear its key. */
export function isPresent(fact: Fact | undefined): fact is Fact {
  if (fact === undefined) return false;
  if (typeof fact === 'string') return fact.trim() !== '';
  if (isList(fact)) return fact.length > 0;
  return Object.keys(isCollection(fact) ? fact.rows : fact.properties).length > 0;
}

function join(tests: Predicate[], any: boolean): Predicate {
  const [first = always] = tests;
  if (tests.length <= 1) return first;
  return (facts) => {
    for (const test of tests) if (test(facts) === any) return any;
    return !any;
  };
}

function compileGroup({ logicalOperation, operands = [] }: Operand, unnamed: Origin): Predicate {
  const tests = operands.map((operand) => compileOperand(operand, unnamed));
  return join(tests, logicalOperation === 'OR');
}

function compileRows(operation: RowOperator, operand: Operand, read: Reader): Predicate {
  const test = compileGroup(operand, originWithinRows(operand));
  return (facts) => {
    const fact = read(facts);
    if (!isPresent(fact) || isList(fact) || !isCollection(fact)) return false;
    const rows = Object.values(fact.rows);
    const passes = (row: Row): boolean => test({ ...facts, row });
    return operation === 'all' ? rows.every(passes) : rows.some(passes) === (operation === 'any');
  };
}

/** `unnamed` is where an operand reads when it names no data source. */
export function compileOperand(operand: Operand, unnamed: Origin = 'entityData'): Predicate {
  if (isGroup(operand)) return compileGroup(operand, unnamed);
  const { fieldName, operation } = operand;
  if (!fieldName || !operation) throw new Error('An incomplete condition was published.');
  const read = readerOf(fieldName, originOf(operand, unnamed));
  if (operation === 'isDefined') return (facts) => isPresent(read(facts));
  if (operation === 'isNotDefined') return (facts) => !isPresent(read(facts));
  if (isRowOperator(operation)) return compileRows(operation, operand, read);
  const test = factTest(operation, operand);
  return (facts) => {
    const fact = read(facts);
    return isPresent(fact) && test(fact);
  };
}

const compileOnce = memoize((conditions: readonly Condition[]) =>
  join(
    conditions.map((condition) => compileOperand(condition)),
    true,
  ),
);

/** A published version is read once and never changes, so its conditions are compiled once. */
export function compileConditions(conditions: readonly Condition[] | undefined): Predicate {
  return conditions === undefined ? always : compileOnce(conditions);
}
