import { isCollection } from '../entities/properties.ts';
import { counted, listOf, quote } from '../wording.ts';
import { compileOperand, originOf, readerOf } from './compile.ts';
import { isGroup, type Operand } from './condition.ts';
import { describeCondition } from './describe.ts';
import { isList, type Fact, type Facts } from './facts.ts';

export interface ExplainedCondition {
  condition: string;
  holds: boolean;
  /** What a test found in its field. */
  found?: string;
  parts?: ExplainedCondition[];
}

function inWords(fact: Fact | undefined): string {
  if (fact === undefined) return 'no value';
  if (typeof fact === 'string') return quote(fact);
  if (isList(fact)) return listOf(fact) || 'no value';
  return isCollection(fact) ? counted(Object.keys(fact.rows).length, 'row') : 'a custom value';
}

/** Each part is judged by the same compiled test that evaluation uses, so the two cannot disagree. */
export function explainCondition(operand: Operand, facts: Facts): ExplainedCondition {
  const [only, second] = operand.operands ?? [];
  if (isGroup(operand) && only && !second) return explainCondition(only, facts);
  const judged = { condition: describeCondition(operand), holds: compileOperand(operand)(facts) };
  if (isGroup(operand))
    return { ...judged, parts: operand.operands?.map((each) => explainCondition(each, facts)) };
  return {
    ...judged,
    found: inWords(readerOf(operand.fieldName ?? '', originOf(operand, 'entityData'))(facts)),
  };
}
