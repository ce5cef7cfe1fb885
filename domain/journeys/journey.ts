import type { AccessLayers } from '../access/layers.ts';
import type { Dict } from '../collections.ts';
import type { Plan, PlanNode } from './plan.ts';

export const journeyStatuses = ['In Progress', 'Paused', 'Done', 'Cancelled'] as const;
export type JourneyStatus = (typeof journeyStatuses)[number];

export const stepStatuses = [
  'Not Started',
  'In Progress',
  'Paused',
  'Done',
  'Skipped',
  'Descoped',
  'Cancelled',
  'Error',
] as const;
export type StepStatus = (typeof stepStatuses)[number];

/** What someone wrote with a command. */
export interface Remark {
  by: string | null;
  at: string;
  comment?: string;
}

export interface Pause extends Remark {
  reason: string;
}

export const reviewOutcomes = ['Approve', 'SendBack', 'Reject'] as const;
export type Outcome = (typeof reviewOutcomes)[number];

/** What follows when a review or an alert is rejected. */
export const followUps = ['Restrict', 'Exit', 'Rework'] as const;
export type FollowUp = (typeof followUps)[number];

/** Who goes on the internal list of declined clients when an onboarding is rejected. */
export const listings = ['None', 'Client', 'ClientAndOwners'] as const;
export type Listing = (typeof listings)[number];

/** The parts of a case that an approval covers. */
export const casePartNames = [
  'data',
  'risk',
  'parties',
  'associations',
  'products',
  'documents',
  'screening',
] as const;
export type CasePart = (typeof casePartNames)[number];
/** A hash of each part. It is not keyed, so it must never be shown. */
export type CaseState = Record<CasePart, string>;

export interface Decision {
  outcome: Outcome;
  message?: string;
  /** Only with a Reject, in a journey that `takesFollowUp`. If it is absent, nobody has chosen yet. */
  follows?: FollowUp;
  /** Only with a Reject, in an onboarding. If it is absent, it means `Client`. */
  listing?: Listing;
  /** Only with a SendBack: the id of the task to reopen, in place of the usual ones. */
  sendBackTo?: string;
  /** Only with an Approve: the case as it was approved. Release 0.1.0 stored none. */
  seen?: CaseState;
  /** Only with an Approve that no person gave: the name of the straight-through rule. */
  rule?: string;
  by: string | null;
  /** How many edits the journey had seen when it was judged. */
  edits: number;
}

/** What another system said when it ended a task. */
export interface TaskResult {
  outcome?: string;
  values?: Dict<string>;
  /** The client's datakeys that the event which completed a blocking task wrote to the verified record. */
  written?: string[];
}

/** An SLA that has started. It runs only while there is work that could be done. */
export interface Clock {
  dueAt: string;
  approachingAt: string | null;
  stoppedAt: string | null;
  /** The last of its moments that has been announced. */
  reached: 'approaching' | 'overdue' | null;
}

/** The state of one stage, process or task in one journey. */
export interface Step {
  id: string;
  /** Its id in the schema. */
  key: string;
  status: StepStatus;
  startedAt: string | null;
  endedAt: string | null;
  completedBy: string | null;
  /** Why a service task is in `Error`. */
  error: string | null;
  /** The same as a code, which quotes no client's data and so may be shown in Temporal. */
  errorCode: string | null;
  /** The job that a service task has started, and that will end it. A task that waits for calls has its own id. */
  awaits: string | null;
  teamId: string | null;
  /** A person chose the team, so conditions no longer do. */
  teamChosen: boolean;
  ownerId: string | null;
  clock: Clock | null;
  pause: Pause | null;
  decision: Decision | null;
  reopening: Remark | null;
  reassignment: Remark | null;
  result: TaskResult | null;
}

export interface JourneyHead {
  id: string;
  entityId: string;
  draftId: string;
  schemaVersionId: string;
  type: string;
  status: JourneyStatus;
  /** Counts the changes, so that a workflow can tell an older result from a newer one. */
  revision: number;
  accessLayers: AccessLayers;
  /** Jurisdictions named at launch, which apply whatever their scoping conditions say. */
  jurisdictions: string[];
  startedAt: string;
  endedAt: string | null;
  updatedBy: string | null;
  clock: Clock | null;
  pause: Pause | null;
  cancellation: { by: string | null; reason?: string; comment?: string } | null;
}

export interface Journey extends JourneyHead {
  steps: Step[];
}

export function hasEnded({ status }: Pick<JourneyHead, 'status'>): boolean {
  return status === 'Done' || status === 'Cancelled';
}

/** Left out by its conditions: skipped when its turn came, or descoped after it had started. */
export function isLeftOut({ status }: Step): boolean {
  return status === 'Skipped' || status === 'Descoped';
}

/** Nothing waits for it any more. */
export function isOver(step: Step): boolean {
  return step.status === 'Done' || isLeftOut(step);
}

export function newSteps(plan: Plan, newId: () => string): Step[] {
  return plan.nodes.map(({ key }) => ({
    id: newId(),
    key,
    status: 'Not Started',
    startedAt: null,
    endedAt: null,
    completedBy: null,
    error: null,
    errorCode: null,
    awaits: null,
    teamId: null,
    teamChosen: false,
    ownerId: null,
    clock: null,
    pause: null,
    decision: null,
    reopening: null,
    reassignment: null,
    result: null,
  }));
}

export function stepFinder(steps: readonly Step[]): (node: PlanNode) => Step {
  const byKey = new Map(steps.map((step) => [step.key, step]));
  return ({ key }) => {
    const step = byKey.get(key);
    if (!step) throw new Error('A journey lacks a step of its schema.');
    return step;
  };
}

export interface Progress {
  completed: number;
  total: number;
  /** In whole percent. */
  progress: number;
}

/** Of the tasks that are not left out, how many are done. */
export function progressOf(tasks: readonly Step[]): Progress {
  const total = tasks.filter((task) => !isLeftOut(task)).length;
  const completed = tasks.filter((task) => task.status === 'Done').length;
  return { completed, total, progress: total === 0 ? 100 : Math.floor((completed * 100) / total) };
}

/** As an entity's record lists it. */
export type JourneyLine = Pick<JourneyHead, 'id' | 'type' | 'status'>;
