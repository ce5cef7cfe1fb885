import { checkPolicy } from '../policy/check-field.ts';
import { GLOBAL, targetOf, type Policy } from '../policy/policy.ts';
import { fault, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';

/** A requirement that no task would enforce is refused, or it would pass for a control. */
export function checkProductPolicy(policy: Policy): Fault[] {
  const unenforced = policy.requirements.flatMap((each, index) =>
    each.type === 'Data' && targetOf(each) === 'Client'
      ? []
      : fault(
          `requirements[${index}]`,
          'INVALID_FIELD',
          `${quote(each.name)}: only Data can be required of a product or a deal, and nothing of related parties. Put it in a policy for entities.`,
        ),
  );
  return [...checkPolicy(policy), ...unenforced];
}

export function checkDealPolicy(policy: Policy): Fault[] {
  const scoped = policy.jurisdiction !== GLOBAL || Boolean(policy.conditions?.length);
  const cause = `a deal names its policy, so that has the jurisdiction ${GLOBAL} and no conditions.`;
  return [...checkProductPolicy(policy), ...(scoped ? [fault('jurisdiction', 'INVALID_VALUE', cause)] : [])];
}
