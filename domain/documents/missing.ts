import { fault, type Fault } from '../refusal.ts';
import { listOf, quote } from '../wording.ts';
import type { RequirementStatus } from './requirement.ts';
import type { RequirementState } from './requirement-state.ts';

const causes: Partial<Record<RequirementStatus, string>> = {
  Rejected: 'was rejected',
  Expired: 'has only a document or a deferral that has expired',
  'Waive Requested': 'has a request for a waiver, which nobody has granted yet',
  'Deferral Requested': 'has a request for a deferral, which nobody has granted yet',
};

function faultOf({ requirement, status, met }: RequirementState): Fault {
  const { datakey, name, type, acceptableDocuments = [] } = requirement;
  if (met) return fault(datakey, 'APPROVAL_PENDING', `${quote(name)} has a document that awaits approval.`);
  const wanted = type === 'eSignatureDocument' ? 'signed copy' : 'document';
  const types = acceptableDocuments.length > 0 ? ` (${listOf(acceptableDocuments)})` : '';
  const cause = `${quote(name)} is mandatory and ${causes[status] ?? `has no ${wanted}`}.`;
  return fault(datakey, 'MANDATORY', `${cause} Upload a ${wanted} for it in this journey${types}.`);
}

/** What holds a document task. The `hidden` requirements share one fault, which names none of them. */
export function missingDocumentFaults(
  states: readonly RequirementState[],
  hidden: readonly string[],
  needsApproval: boolean,
): Fault[] {
  const missing = states.filter((each) => each.mandatory && !(needsApproval ? each.settled : each.met));
  const shown = missing.filter(({ requirement }) => !hidden.includes(requirement.datakey));
  const cause = 'a requirement with access layers of its own is not met. Ask someone who holds them.';
  return [
    ...shown.map(faultOf),
    ...(shown.length < missing.length ? [fault('documents', 'HIDDEN_REQUIREMENT', cause)] : []),
  ];
}
