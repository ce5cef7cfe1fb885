import type { Clock, Journey, Step, StepStatus } from './journey.ts';
import { withAncestors, type Plan, type PlanNode } from './plan.ts';
import { Sla } from './schema.ts';

const HOUR_MS = 3_600_000;

export const slaStatuses = [
  'Not Started',
  'In Progress',
  'Approaching Due',
  'Overdue',
  'Paused',
  'Completed',
  'Completed Overdue',
] as const;

interface Timed {
  status: StepStatus;
  clock: Clock | null;
}

function later(instant: string, milliseconds: number): string {
  return new Date(Date.parse(instant) + Math.round(milliseconds)).toISOString();
}

function start({ committedHours = 0, approachingDueHours = 0 }: Sla = {}, now: string): Clock | null {
  if (committedHours === 0) return null;
  const approachingAt =
    approachingDueHours === 0 ? null : later(now, (committedHours - approachingDueHours) * HOUR_MS);
  return { dueAt: later(now, committedHours * HOUR_MS), approachingAt, stoppedAt: null, reached: null };
}

function resume(clock: Clock, now: string): Clock {
  if (clock.stoppedAt === null) return clock;
  const rest = Math.max(0, Date.parse(now) - Date.parse(clock.stoppedAt));
  // What has been announced stays in the past.
  if (clock.reached === 'overdue') return { ...clock, stoppedAt: null };
  const approachingAt = clock.reached
    ? clock.approachingAt
    : clock.approachingAt && later(clock.approachingAt, rest);
  return { ...clock, dueAt: later(clock.dueAt, rest), approachingAt, stoppedAt: null };
}

function tick(clock: Clock, now: string): Clock {
  if (clock.stoppedAt !== null || clock.reached === 'overdue') return clock;
  if (now >= clock.dueAt) return { ...clock, reached: 'overdue' };
  return clock.approachingAt !== null && now >= clock.approachingAt
    ? { ...clock, reached: 'approaching' }
    : clock;
}

function clockAfter({ status, clock }: Timed, sla: Sla | undefined, now: string): Clock | null {
  const runs = status === 'In Progress' || status === 'Error';
  const started = clock ?? (runs || status === 'Paused' ? start(sla, now) : null);
  if (!started) return null;
  // A moment that passed while no worker was running is noted before the clock stops.
  return runs
    ? tick(resume(started, now), now)
    : { ...tick(started, now), stoppedAt: started.stoppedAt ?? now };
}

export function slaOf(node: PlanNode): Sla | undefined {
  return node.level === 'process' ? undefined : node.definition.serviceLevelAgreement;
}

/** Starts, stops and resumes every clock to fit its status, and notes the moments that have passed. */
export function updateSlaClocks(plan: Plan, journey: Journey, now: string): Journey {
  const steps = journey.steps.map((step) => {
    const node = plan.byKey.get(step.key);
    return { ...step, clock: clockAfter(step, node && slaOf(node), now) };
  });
  return { ...journey, steps, clock: clockAfter(journey, plan.sla, now) };
}

/** When the journey next has something to announce. */
export function nextDeadline(journey: Journey): string | undefined {
  const moments = [journey, ...journey.steps].flatMap(({ clock }) => {
    if (!clock || clock.stoppedAt !== null || clock.reached === 'overdue') return [];
    return clock.reached ? clock.dueAt : (clock.approachingAt ?? clock.dueAt);
  });
  return moments.sort()[0];
}

/** The earliest due time among a task, its stage and its journey. */
export function dueTimeOf(task: PlanNode, journey: Journey, stepOf: (node: PlanNode) => Step): string | null {
  return (
    [journey, ...withAncestors(task).map(stepOf)].flatMap(({ clock }) => clock?.dueAt ?? []).sort()[0] ?? null
  );
}

export function slaStatusOf({ status, clock }: Timed): (typeof slaStatuses)[number] {
  if (!clock || status === 'Not Started') return 'Not Started';
  if (status === 'Paused') return 'Paused';
  if (clock.stoppedAt !== null) return clock.reached === 'overdue' ? 'Completed Overdue' : 'Completed';
  if (clock.reached === null) return 'In Progress';
  return clock.reached === 'overdue' ? 'Overdue' : 'Approaching Due';
}
