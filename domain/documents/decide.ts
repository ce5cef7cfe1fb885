import { requirePermission, type Caller } from '../access/caller.ts';
import type { Permission } from '../access/permissions.ts';
import { forbidden, invalid } from '../refusal.ts';
import { quote } from '../wording.ts';
import type { Document } from './document.ts';
import type { Decision, DecisionStatus } from './requirement.ts';
import type { RequirementState } from './requirement-state.ts';

export interface DecisionRequest extends Pick<Decision, 'status' | 'comment' | 'deferUntil' | 'submitted'> {
  /** It is refused unless it withdraws an open request, or asks for a deferral to last longer. */
  meantTo?: 'cancel' | 'extend';
}

const permissions: Partial<Record<DecisionStatus, Permission>> = {
  Approved: 'DocumentApprove',
  Rejected: 'DocumentApprove',
  Waived: 'DocumentWaive',
  Deferred: 'DocumentDefer',
};

const requestFor: Partial<Record<DecisionStatus, DecisionStatus>> = {
  Waived: 'Waive Requested',
  Deferred: 'Deferral Requested',
};

/** With no other document, an approval takes back a rejection. Rejecting a waiver or a deferral spares them. */
export function documentsJudged(
  { status: was, valid, rejected }: RequirementState,
  status: DecisionStatus,
): Document[] {
  if (status === 'Approved') return valid.length > 0 ? valid : rejected;
  return status === 'Rejected' && (was === 'Approved' || was === 'Approval Pending') ? valid : [];
}

function deferralOf(
  { history }: RequirementState,
  request: DecisionRequest,
  now: string,
): string | undefined {
  if (request.status !== 'Deferred' && request.status !== 'Deferral Requested') return undefined;
  const last = history.at(-1);
  const until = request.deferUntil ?? (last?.status === 'Deferral Requested' ? last.deferUntil : undefined);
  if (!until) throw invalid('deferUntil', 'REQUIRED', 'a deferral needs the date on which it ends.');
  if (until <= now) throw invalid('deferUntil', 'INVALID_VALUE', 'has passed. Choose a later date.', until);
  return until;
}

function requirePurpose({ history, requirement }: RequirementState, request: DecisionRequest): void {
  const { status, deferUntil: granted = '' } = history.at(-1) ?? {};
  const name = quote(requirement.name);
  if (request.meantTo === 'cancel' && status !== 'Waive Requested' && status !== 'Deferral Requested')
    throw invalid('status', 'NO_REQUEST', `${name} has no open request for a waiver or a deferral.`);
  if (request.meantTo !== 'extend') return;
  if (status !== 'Deferred')
    throw invalid('status', 'NOT_DEFERRED', `${name} has no deferral to extend. Request one.`);
  if (request.deferUntil !== undefined && request.deferUntil <= granted) {
    const cause = `must be later than ${granted}, when the deferral ends.`;
    throw invalid('deferUntil', 'INVALID_VALUE', cause, request.deferUntil);
  }
}

/** An API client may stand for many people, so this binds only a person. */
function requireFourEyes({ actor }: Caller, state: RequirementState, status: DecisionStatus): void {
  if (actor.kind !== 'user' || actor.id === null) return;
  const { id } = actor;
  const name = quote(state.requirement.name);
  if (status === 'Approved' && documentsJudged(state, status).some((each) => each.handledBy.includes(id)))
    throw forbidden(
      `Four eyes: you uploaded or changed a document for ${name}, so someone else must approve.`,
    );
  if (state.history.some((each) => each.status === requestFor[status] && each.by === id))
    throw forbidden(`Four eyes: you made the request for ${name}, so someone else must grant it.`);
}

export function decide(
  caller: Caller,
  state: RequirementState,
  request: DecisionRequest,
  now: string,
): Decision {
  const { status, comment, submitted } = request;
  const permission = permissions[status];
  if (permission) requirePermission(caller, permission);
  requireFourEyes(caller, state, status);
  requirePurpose(state, request);

  const documents = documentsJudged(state, status);
  // Fen-X's screens offer only an approval or a rejection after a submission, even if no document came with it.
  const isSubmitted = state.history.at(-1)?.submitted;
  const nothingToReject =
    status === 'Rejected' && !isSubmitted && ['Outstanding', 'Expired'].includes(state.status);
  if (nothingToReject || (status === 'Approved' && documents.length === 0)) {
    const cause = `${quote(state.requirement.name)} has no valid document to judge. Upload one first.`;
    throw invalid('status', 'NO_DOCUMENT', cause, status);
  }
  const covers = documents.flatMap(({ id, version, file }) => (file ? { id, version, fileId: file.id } : []));
  return {
    status,
    comment,
    submitted,
    deferUntil: deferralOf(state, request, now),
    at: now,
    by: caller.actor.id,
    covers,
  };
}

/** Judging what someone else supplied or asked for is a check, and leaves the checker free to approve the journey. */
export function isCheck({ history }: RequirementState, { status, deferUntil }: Decision): boolean {
  const last = history.at(-1);
  const grants = last !== undefined && last.status === requestFor[status] && last.deferUntil === deferUntil;
  return grants || status === 'Approved' || status === 'Rejected';
}
