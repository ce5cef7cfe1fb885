import { own } from '../collections.ts';
import type { Risk } from '../risk/risk.ts';
import { choicesOf } from '../scalars.ts';
import { decidedReviews } from './approval.ts';
import { stepFinder, type Journey } from './journey.ts';
import type { Plan } from './plan.ts';
import type { TaskDefinition } from './schema.ts';

/** It lets a task pass with no person. Only its name and the risk that it accepts can be configured. */
export interface StraightThroughRule {
  name: string;
  riskCategories: string[];
}

export function takesRule(taskType: string): boolean {
  return taskType === 'ReviewAndApprovalTask' || taskType === 'ManualTask';
}

export function ruleOf({ taskType, properties }: TaskDefinition): StraightThroughRule | undefined {
  const name = own(properties, 'straightThroughRule')?.trim();
  if (!name || !takesRule(taskType)) return undefined;
  return { name, riskCategories: choicesOf(own(properties, 'riskCategories') ?? 'Low') };
}

/** A risk that was never calculated, that rests on no data or that someone has overridden is for a person. */
export function acceptsRisk({ riskCategories }: StraightThroughRule, risk: Risk | null): boolean {
  const { calculated, override } = risk ?? {};
  if (!calculated || calculated.level === null || calculated.hasFinding || override) return false;
  return riskCategories.includes(calculated.category);
}

/** The rule that gave a journey's last approval, if no person did. */
export function approvingRule(plan: Plan, { steps }: Journey): string | undefined {
  const stepOf = stepFinder(steps);
  const review = decidedReviews(plan, stepOf, 'Approve').at(-1);
  return review && stepOf(review).decision?.rule;
}
