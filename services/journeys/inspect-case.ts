import { findCaseRecords } from '../../db/approvals.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { concealFaults } from '../../domain/access/conceal.ts';
import { canonicalJson, groupBy } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { isFinalApproval, pendingVerifications } from '../../domain/journeys/approval.ts';
import { stateOfCase } from '../../domain/journeys/approved-state.ts';
import { markDone } from '../../domain/journeys/commands.ts';
import { stepFinder, type CaseState } from '../../domain/journeys/journey.ts';
import {
  obstacleAt,
  placeFaults,
  RESTRICTED,
  type Obstacle,
  type VerificationFault,
} from '../../domain/journeys/obstacles.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { tasksToRecheck } from './ready-to-verify.ts';
import { refreshDraft } from './refresh-draft.ts';

/** A case as a review finds it. */
interface Inspection {
  /** With what is derived from its data brought up to date. */
  draft: Draft;
  state: CaseState;
  /** What stands against approving it. */
  obstacles: Obstacle[];
}

export async function currentState(
  { db, caller }: Change,
  { journey, draft }: LockedJourney,
): Promise<CaseState> {
  return stateOfCase(draft, await findCaseRecords(db, caller.tenantId, journey));
}

/** Keyed, so that nobody can test a guess at a hidden value against it. */
export function tokenOf({ vault }: Change, state: CaseState): string {
  if (!vault) throw new Error('The state of a case was asked for in a change that has no keys.');
  return vault.digest('approval state', canonicalJson(state));
}

/** Asks all that verification will ask. */
async function verificationObstacles(
  change: Change,
  locked: LockedJourney,
  review: TaskNode,
): Promise<Pick<Inspection, 'draft' | 'obstacles'>> {
  const { plan, journey } = locked;
  const obstacles: Obstacle[] = [];
  let { draft } = locked;
  for (const { node, kind } of tasksToRecheck(change, locked)) {
    const checked = await kind.whatIsMissing(change, draft, node.definition);
    draft = checked.draft ?? draft;
    obstacles.push(...checked.faults.map((each) => obstacleAt(journey, node, each)));
  }
  if (draft.version !== locked.draft.version) draft = await refreshDraft(change, plan, journey, draft);

  const pending = pendingVerifications(plan, journey);
  const faults: VerificationFault[] = [];
  for (const { definition } of pending) {
    const service = pluggedIn(change.plugIns.taskKinds.services, definition.serviceName);
    faults.push(...((await service.whatWouldStop?.(change, { ...locked, draft })) ?? []));
  }
  // The hooks expect what a service task sees: its own task marked done.
  const [first = review] = pending;
  const verifying = markDone(journey, stepFinder(journey.steps)(first).id, null, change.now);
  faults.push(
    ...(await runHooks('verificationFaults', change, { ...locked, journey: verifying, draft })).flat(),
  );
  return { draft, obstacles: [...obstacles, ...placeFaults(plan, journey, review, faults)] };
}

async function restrictionObstacles(
  change: Change,
  locked: LockedJourney,
): Promise<Pick<Inspection, 'draft' | 'obstacles'>> {
  const faults = (await runHooks('verificationFaults', change, locked)).flat();
  return { draft: locked.draft, obstacles: faults.filter(({ code }) => code === RESTRICTED) };
}

/** Each cause once, in words that the caller may read. */
async function concealObstacles(change: Change, obstacles: readonly Obstacle[]): Promise<Obstacle[]> {
  if (obstacles.length === 0) return [];
  const hidden = await hiddenFields(change);
  const distinct = [...groupBy(obstacles, ({ message }) => message).values()].map(([first]) => first);
  return [...groupBy(distinct, ({ task }) => task?.id).values()].flatMap((ofTask) =>
    concealFaults(hidden, ofTask).map((each) => ({ ...each, task: ofTask[0].task })),
  );
}

/** The approver's page and the approver's command both come here, so they cannot disagree. */
export async function inspectCase(
  given: Change,
  locked: LockedJourney,
  review: TaskNode,
): Promise<Inspection> {
  // Verification does not depend on what the caller may see.
  const change = { ...given, caller: systemCaller(given.caller.tenantId) };
  const { plan, journey } = locked;
  const refreshed = { ...locked, draft: await refreshDraft(change, plan, journey, locked.draft) };
  const { draft, obstacles } = isFinalApproval(plan, journey, review)
    ? await verificationObstacles(change, refreshed, review)
    : await restrictionObstacles(change, refreshed);
  return {
    draft,
    state: await currentState(change, { ...locked, draft }),
    obstacles: await concealObstacles(given, obstacles),
  };
}
