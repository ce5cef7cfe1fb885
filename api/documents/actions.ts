import type { Dialect } from '../../domain/access/client.ts';
import type { DecisionRequest } from '../../domain/documents/decide.ts';
import { decisionStatuses, type DecisionStatus } from '../../domain/documents/requirement.ts';
import { described, OneOf } from '../../domain/shapes/schema.ts';

/** Fen-X sends an action as a requirement's `status`, and reads back the state that it led to. */
const actions = {
  'Submit for Approval': { status: 'Approval Pending', submitted: true },
  Approve: { status: 'Approved' },
  Reject: { status: 'Rejected' },
  'Request to Waive': { status: 'Waive Requested' },
  Waive: { status: 'Waived' },
  'Request to Defer': { status: 'Deferral Requested' },
  Defer: { status: 'Deferred' },
  'Extend Deferral': { status: 'Deferral Requested', meantTo: 'extend' },
  'Cancel Request': { status: 'Approval Pending', meantTo: 'cancel' },
} as const satisfies Record<string, DecisionRequest>;

type Action = keyof typeof actions;

const isAction = (sent: string): sent is Action => Object.hasOwn(actions, sent);

export const StatusSent = described(
  OneOf([...decisionStatuses, ...Object.keys(actions).filter(isAction)]),
  'The status that the requirement is to have, or the action that leads to it.',
);

export function readDecision(
  sent: DecisionStatus | Action,
  { comment, deferUntil }: Pick<DecisionRequest, 'comment' | 'deferUntil'>,
  dialect: Dialect,
): DecisionRequest {
  const meant = dialect === 'fenx' && sent === 'Approval Pending' ? 'Submit for Approval' : sent;
  return { ...(isAction(meant) ? actions[meant] : { status: meant }), comment, deferUntil };
}
