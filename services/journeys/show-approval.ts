import { findSendBacks, type SendBack } from '../../db/approvals.ts';
import { own } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { isFinalApproval } from '../../domain/journeys/approval.ts';
import { findTask } from '../../domain/journeys/commands.ts';
import type { Obstacle } from '../../domain/journeys/obstacles.ts';
import type { Risk } from '../../domain/risk/risk.ts';
import { FINDINGS } from '../../domain/screening/findings.ts';
import type { Change, LiveContext } from '../context.ts';
import { surroundingsOf } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { inspectCase, tokenOf } from './inspect-case.ts';
import { lockJourney } from './move.ts';

/** What an approver must see before deciding. A part is absent if the caller lacks its permission. */
interface ShownApproval {
  state: string;
  isFinal: boolean;
  obstacles: Obstacle[];
  findings?: string[];
  risk?: Risk;
  missingOwners?: string[];
  sendBacks: SendBack[];
}

/** As conditions see them. */
async function findingsOf(change: Change, draft: Draft): Promise<string[]> {
  const { sources } = await surroundingsOf(change, draft);
  return [own(sources.screening, FINDINGS)].flat().filter((each) => typeof each === 'string');
}

async function describeCase(change: Change, journeyId: string, taskId: string): Promise<ShownApproval> {
  const locked = await lockJourney(change, journeyId);
  const { plan, journey } = locked;
  const { node } = findTask(plan, journey, taskId);
  const { draft, state, obstacles } = await inspectCase(change, locked, node);
  const { permissions } = change.caller;
  return {
    state: tokenOf(change, state),
    isFinal: isFinalApproval(plan, journey, node),
    obstacles,
    findings: permissions.has('ScreeningAccess') ? await findingsOf(change, draft) : undefined,
    risk: permissions.has('RiskAssessmentAccess') ? (draft.risk ?? {}) : undefined,
    missingOwners: permissions.has('AssociationAccess')
      ? (await runHooks('missingOwners', change, draft)).flat()
      : undefined,
    sendBacks: await findSendBacks(change.db, journey.id),
  };
}

/** Inspecting a case brings its draft up to date, as the decision will. A read keeps none of that. */
export async function showApproval(
  ctx: LiveContext,
  journeyId: string,
  taskId: string,
): Promise<ShownApproval> {
  return transact({ ...ctx, byKey: true }, (change) =>
    change.savepoint(() => describeCase(change, journeyId, taskId), false),
  );
}
