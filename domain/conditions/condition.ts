import { limits } from '../limits.ts';
import {
  Anything,
  NotServed,
  List,
  named,
  Note,
  OneOf,
  Ref,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';

export const valueOperators = [
  'equal',
  'notEqual',
  'contains',
  'notContains',
  'startsWith',
  'endsWith',
  'greaterThan',
  'greaterThanOrEqual',
  'lessThan',
  'lessThanOrEqual',
  'between',
] as const;
export const rowOperators = ['any', 'all', 'none'] as const;
const operators = [...valueOperators, ...rowOperators, 'isDefined', 'isNotDefined'] as const;

export type ValueOperator = (typeof valueOperators)[number];
export type RowOperator = (typeof rowOperators)[number];
type Operator = (typeof operators)[number];

/** A test of one field or, with no `operation`, a group of operands. */
export interface Operand {
  fieldName?: string;
  operation?: Operator;
  value?: string[];
  valueType?: string;
  dataSource?: string;
  logicalOperation?: 'AND' | 'OR';
  operands?: Operand[];
}

const group = {
  logicalOperation: OneOf(['AND', 'OR']),
  operands: List(Ref<Operand>('Operand')),
};

named(
  'Operand',
  Shape(
    {},
    {
      fieldName: Text(limits.datakey),
      operation: OneOf(operators),
      value: List(Text(limits.lookupValue), limits.conditionValues),
      valueType: Text(limits.name),
      dataSource: Text(limits.name),
      ...group,
      // With its type in a list, it is null and not false in an answer that does not work it out.
      isCondition: { ...Anything, type: ['boolean'], readOnly: true, description: 'True for a group.' },
      valueField: NotServed('a test compares a field with fixed values, and not with another field.'),
    },
  ),
);

/** For shapes that are a condition with something added, such as a value and a priority. */
export const conditionMembers = {
  id: Text(limits.name),
  name: Text(limits.name),
  description: Note,
  ...group,
};

export const Condition = named('Condition', Shape({}, conditionMembers));
export type Condition = Static<typeof Condition>;

/** No conditions means true; several mean any of them. */
export const Conditions = List(Condition, limits.conditions);

export function isRowOperator(operation: string | undefined): operation is RowOperator {
  return rowOperators.includes(operation as RowOperator);
}

/**
 * Fen-X's condition builder fills in an operator on groups too, so a test is told by its field. But `any`,
 * `all` or `none` with no field is a test that lacks one: read as a group, `none` would mean its opposite.
 */
export function isGroup({ fieldName, operation, operands }: Operand): boolean {
  if (fieldName || isRowOperator(operation)) return false;
  return operation === undefined || Boolean(operands?.length);
}
