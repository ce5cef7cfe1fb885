import { randomUUID } from 'node:crypto';
import { replaceSteps } from '../../db/journeys.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { compileConditions } from '../../domain/conditions/compile.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { journeyEvent, stepEvent } from '../../domain/journeys/events.ts';
import {
  stepFinder,
  type JourneyStatus,
  type Remark,
  type StepStatus,
} from '../../domain/journeys/journey.ts';
import { vetsClient } from '../../domain/journeys/life-cycle.ts';
import { openTasksOf } from '../../domain/journeys/open-tasks.ts';
import { planOf, runs, type TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney, PlannedJourney, SchemaVersion } from '../../domain/journeys/planned.ts';
import { carryOver, reopenForUpgrade, type CarriedOver } from '../../domain/journeys/upgrade.ts';
import { invalid, requireVersion } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { factsOfDraft } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { factsOfJourney } from './facts.ts';
import { lockJourney, moveJourney } from './move.ts';
import { getJourney, newerVersionOf } from './read.ts';
import { refreshDraft } from './refresh-draft.ts';

export interface UpgradeRequest {
  /** The schema version that the caller expects to be the active one. */
  toVersionNumber?: number;
  /** The journey's revision, as the caller last saw it. */
  version?: number;
}

interface TaskLine {
  name: string;
  status: StepStatus;
}

/** What an upgrade did. A removed task has the status that it had, and any other the status that it has now. */
export interface Upgraded {
  fromVersionNumber: number;
  toVersionNumber: number;
  status: JourneyStatus;
  kept: TaskLine[];
  added: TaskLine[];
  reopened: TaskLine[];
  withdrawn: TaskLine[];
  removed: TaskLine[];
}

/** What follows from an upgrade does not depend on what the caller may see. */
function asSystem(change: Change): Change {
  return { ...change, caller: systemCaller(change.caller.tenantId) };
}

async function targetOf(
  change: Change,
  { schema }: LockedJourney,
  expected?: number,
): Promise<SchemaVersion> {
  const target = await newerVersionOf(change, schema);
  if (!target) {
    const cause = `the journey is on version ${schema.number} of its schema, and no newer version is active.`;
    throw invalid('journeyId', 'NO_NEWER_VERSION', cause);
  }
  if (expected !== undefined && expected !== target.number) {
    const cause = `version ${expected} is not the active one, which is ${target.number}.`;
    throw invalid('toVersionNumber', 'NOT_ACTIVE', cause, expected);
  }
  return target;
}

/** Refuses a version that has become a journey for something, or someone, else. */
async function requireFits(
  change: Change,
  { journey, schema, plan, draft }: LockedJourney,
  { content, number }: SchemaVersion,
): Promise<void> {
  const refuse = (code: string, cause: string): never => {
    throw invalid('journeyId', code, `${cause} Finish or cancel this journey, and launch a new one.`);
  };
  const newPlan = planOf(content, change.plugIns.taskKinds);
  if (content.type !== journey.type || vetsClient(journey.type, plan) !== vetsClient(journey.type, newPlan))
    refuse('OTHER_PURPOSE', `version ${number} has another journey type, or is for another role.`);

  const facts = await factsOfDraft(asSystem(change), draft);
  if (compileConditions(schema.content.conditions)(facts) && !compileConditions(content.conditions)(facts))
    refuse('NOT_FOR_CLIENT', `the conditions of version ${number} do not hold for this client.`);

  const stepOf = stepFinder(journey.steps);
  const verifiedByTask = plan.tasks.some(
    (task) => runs(task, 'verifyEntity') && stepOf(task).status === 'Done',
  );
  if (draft.status === 'Verified' && !verifiedByTask)
    refuse('ALREADY_VERIFIED', "the journey's draft was verified outside its tasks.");
}

function recordUpgrade(
  change: Change,
  { journey, schema }: PlannedJourney,
  target: SchemaVersion,
  carried: CarriedOver,
): void {
  const [was, is] = [stepFinder(journey.steps), stepFinder(carried.journey.steps)];
  const details = { fromVersion: schema.number, toVersion: target.number, schemaVersionId: target.id };
  change.record(journeyEvent('instanceupgraded', journey, { details }));
  for (const task of carried.removed) {
    const { status, completedBy, endedAt, decision } = was(task);
    const before = { status, completedBy, endedAt, outcome: decision?.outcome };
    change.record(stepEvent('taskremoved', journey, task, was(task), { before }));
  }
  for (const task of carried.added) change.record(stepEvent('taskadded', journey, task, is(task)));
}

/** Moves the journey, which has its new steps, and gives the approvals that this withdrew. */
async function moveOn(
  change: Change,
  journeyId: string,
  outdated: TaskNode[],
  note: Remark,
): Promise<TaskNode[]> {
  const withdrawals: TaskNode[] = [];
  await moveJourney(
    change,
    journeyId,
    async (_change, { plan, journey, draft: stored }) => {
      const draft = await refreshDraft(asSystem(change), plan, journey, stored);
      const facts = await factsOfJourney(asSystem(change), plan, journey, draft);
      const { journey: reopened, withdrawn } = reopenForUpgrade(plan, { journey, outdated }, facts, note);
      const stepOf = stepFinder(journey.steps);
      const after = { comment: note.comment };
      for (const review of withdrawn) {
        const before = { outcome: 'Approve', by: stepOf(review).decision?.by };
        change.record(stepEvent('approvalwithdrawn', journey, review, stepOf(review), { before, after }));
      }
      for (const task of new Set([...outdated, ...withdrawn]))
        change.record(stepEvent('taskreopened', journey, task, stepOf(task), { after }));
      withdrawals.push(...withdrawn);
      return { journey: reopened, draft };
    },
    'otherJob',
  );
  return withdrawals;
}

function linesOf({ steps }: PlannedJourney['journey'], tasks: readonly TaskNode[]): TaskLine[] {
  const stepOf = stepFinder(steps);
  return tasks.map((task) => ({ name: task.definition.name, status: stepOf(task).status }));
}

async function upgrade(change: Change, journeyId: string, request: UpgradeRequest): Promise<Upgraded> {
  const { db, caller, now } = change;
  const before = await lockJourney(change, journeyId);
  requireOpen(before.journey);
  const target = await targetOf(change, before, request.toVersionNumber);
  requireVersion('The journey', before.journey.revision, request.version);
  await requireFits(change, before, target);

  const plan = planOf(target.content, change.plugIns.taskKinds);
  const carried = carryOver(before.plan, plan, before.journey, randomUUID);
  const upgraded = { ...carried.journey, schemaVersionId: target.id };
  await replaceSteps(db, caller.tenantId, upgraded, openTasksOf(plan, upgraded));
  recordUpgrade(change, before, target, carried);
  await runHooks('onJourneyUpgraded', change, upgraded);

  const comment = `The journey was upgraded to version ${target.number}, which asks for more.`;
  const withdrawn = await moveOn(change, journeyId, carried.outdated, {
    by: caller.actor.id,
    at: now,
    comment,
  });

  const { journey: after } = await getJourney(change, journeyId);
  const changed = new Set([...carried.added, ...carried.outdated, ...withdrawn]);
  const wasDone = (task: TaskNode): boolean => stepFinder(upgraded.steps)(task).status === 'Done';
  return {
    fromVersionNumber: before.schema.number,
    toVersionNumber: target.number,
    status: after.status,
    kept: linesOf(
      after,
      plan.tasks.filter((task) => !changed.has(task) && wasDone(task)),
    ),
    added: linesOf(after, carried.added),
    reopened: linesOf(after, carried.outdated),
    withdrawn: linesOf(after, withdrawn),
    removed: linesOf(before.journey, carried.removed),
  };
}

/** Puts an open journey on the active version of its schema. */
export function upgradeJourney(ctx: Context, journeyId: string, request: UpgradeRequest): Promise<Upgraded> {
  return transact(ctx, (change) => upgrade(change, journeyId, request));
}

/** Makes the upgrade and undoes it, so a preview cannot differ from the upgrade itself. */
export function previewUpgrade(ctx: Context, journeyId: string): Promise<Upgraded> {
  return transact({ ...ctx, once: undefined }, (change) =>
    change.savepoint(() => upgrade(change, journeyId, {}), false),
  );
}
