import { compileConditions } from '../conditions/compile.ts';
import type { Facts } from '../conditions/facts.ts';
import { alphanumeric, inOrder, trueFirst } from '../ordering.ts';
import { GLOBAL, type PolicyVersion } from './policy.ts';

export function isGlobal(policy: PolicyVersion): boolean {
  return policy.content.jurisdiction === GLOBAL;
}

export const globalFirst = inOrder<PolicyVersion>(
  trueFirst(isGlobal),
  alphanumeric(({ content }) => content.jurisdiction),
  alphanumeric(({ content }) => content.name),
);

/** Global, the policies whose scoping conditions hold, and those of the jurisdictions that are imposed. */
export function policiesInScope(
  policies: readonly PolicyVersion[],
  facts: Facts,
  imposed: readonly string[] = [],
): PolicyVersion[] {
  return policies.filter(
    (policy) =>
      isGlobal(policy) ||
      imposed.includes(policy.content.jurisdiction) ||
      compileConditions(policy.content.conditions)(facts),
  );
}
