import type { IdentificationError } from '../../adapters/identification/errors.ts';
import { validateParticipants } from '../../adapters/identification/validate.ts';
import { withCpuLimit } from '../../adapters/time-limit.ts';
import {
  checkIdentificationPolicy,
  misplacedRules,
  resolveSchemaText,
} from '../../domain/identification/check.ts';
import {
  chooseOverride,
  identificationLimits,
  type Flow,
  type IdentificationRules,
} from '../../domain/identification/policy.ts';
import { fault, invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';

export interface Question extends Flow {
  policy?: IdentificationRules;
  providerId?: string;
  endpoint: IdentificationRules['supportedEndpoints'][number];
  participantsIdentification?: unknown;
}

export interface Verdict {
  inScope: boolean;
  overrideIndex?: number;
  schema?: string;
  valid: boolean;
  errors: IdentificationError[];
  warnings: Fault[];
}

async function rulesFor(
  ctx: Context,
  { policy, providerId }: Question,
): Promise<{ rules?: IdentificationRules; warnings: Fault[] }> {
  if (policy && providerId)
    throw invalid('providerId', 'INVALID_VALUE', 'cannot go with a policy. Send one of the two.');
  if (policy) {
    const faults = withCpuLimit(identificationLimits.compileMs, () => {
      const found = checkIdentificationPolicy(policy);
      return found.length > 0 ? found : misplacedRules(policy);
    });
    if (!faults)
      throw invalid(
        'policy',
        'INVALID_SCHEMA',
        'takes too long to check. Store it, and send its providerId.',
      );
    refuseFaults(
      faults.map((each) => ({ ...each, field: `policy.${each.field}`, message: `policy.${each.message}` })),
    );
    return { rules: policy, warnings: [] };
  }
  if (!providerId)
    return {
      warnings: [
        fault('policy', 'NO_POLICY', 'neither it nor a providerId was sent, so nothing is required.'),
      ],
    };

  const active = [...(await loadCatalog(ctx)).identificationPolicy.values()].map(({ content }) => content);
  const rules = active.find(({ name }) => name === providerId);
  if (rules) return { rules, warnings: [] };
  const hint = didYouMean(
    providerId,
    active.map(({ name }) => name),
  );
  const cause = `${quote(providerId)} has no active identification policy, so nothing is required.${hint}`;
  return { warnings: [fault('providerId', 'NO_POLICY', cause)] };
}

/** Which schema applies to a request, and whether its participants meet it. Nothing is stored. */
export async function evaluateIdentification(ctx: Context, question: Question): Promise<Verdict> {
  const { rules, warnings } = await rulesFor(ctx, question);
  if (!rules?.supportedEndpoints.includes(question.endpoint))
    return { inScope: false, valid: true, errors: [], warnings };
  const overrideIndex = chooseOverride(rules.overrides ?? [], question);
  const schema = resolveSchemaText(rules, overrideIndex);
  const errors = validateParticipants(schema, question.participantsIdentification);
  return { inScope: true, overrideIndex, schema, valid: errors.length === 0, errors, warnings };
}
