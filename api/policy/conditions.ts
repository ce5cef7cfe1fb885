import { memoize } from '../../domain/collections.ts';
import { isGroup, type Condition, type Operand } from '../../domain/conditions/condition.ts';

function presentOperand(operand: Operand): Operand & { isCondition: boolean } {
  return { ...presentCondition(operand), isCondition: isGroup(operand) };
}

/** The condition with `isCondition` on each of its operands. */
export function presentCondition<C extends Pick<Condition, 'operands'>>(condition: C): C {
  return { ...condition, operands: condition.operands?.map(presentOperand) };
}

const presentOnce = memoize((conditions: Condition[]) => conditions.map(presentCondition));

export function presentConditions(conditions: Condition[] | undefined): Condition[] | undefined {
  return conditions && presentOnce(conditions);
}
