import { sameData } from '../collections.ts';
import { echo, type NewEvent } from '../events.ts';
import {
  hasEnded,
  stepFinder,
  type Clock,
  type Journey,
  type JourneyHead,
  type Step,
  type StepStatus,
} from './journey.ts';
import type { Plan, PlanNode, TaskNode } from './plan.ts';
import { hasPart } from './task-parts.ts';

/** In the order in which they follow from one another within one change. */
const taskActions: [StepStatus, string][] = [
  ['Done', 'taskcompleted'],
  ['Error', 'taskerror'],
  ['Descoped', 'taskdescoped'],
  ['Skipped', 'taskskipped'],
  ['Not Started', 'taskwaiting'],
  ['Paused', 'taskpaused'],
  ['In Progress', 'taskstarted'],
];

export function journeyEvent(action: string, journey: JourneyHead, more: Partial<NewEvent> = {}): NewEvent {
  const { id, entityId } = journey;
  return {
    type: `journey:${action}`,
    resourceType: 'Journey',
    resourceId: id,
    entityId,
    journeyId: id,
    ...more,
  };
}

export function stepEvent(
  action: string,
  journey: Journey,
  node: PlanNode,
  step: Step,
  more: Partial<NewEvent> = {},
): NewEvent {
  const details = { [`${node.level}Id`]: step.id, [node.level]: node.definition.name };
  const resourceType = node.level === 'task' ? 'Task' : 'Stage';
  return journeyEvent(action, journey, { resourceType, resourceId: step.id, details, ...more });
}

function slaEventTypes(before: Clock | null, after: Clock | null): string[] {
  if (!after?.reached || after.reached === before?.reached) return [];
  const approaching = after.approachingAt !== null && !before?.reached ? ['slaapproachingdue'] : [];
  return after.reached === 'overdue' ? [...approaching, 'slapastdue'] : approaching;
}

function deadlineEvents(plan: Plan, before: Journey, after: Journey): NewEvent[] {
  const [was, is] = [stepFinder(before.steps), stepFinder(after.steps)];
  const due = (clock: Clock | null): Partial<NewEvent> => ({ after: { dueDate: clock?.dueAt } });
  return [
    ...plan.nodes.flatMap((node) =>
      slaEventTypes(was(node).clock, is(node).clock).map((action) =>
        stepEvent(action, after, node, is(node), due(is(node).clock)),
      ),
    ),
    ...slaEventTypes(before.clock, after.clock).map((action) =>
      journeyEvent(action, after, due(after.clock)),
    ),
  ];
}

function taskEvents(plan: Plan, before: Journey, after: Journey): NewEvent[] {
  const [was, is] = [stepFinder(before.steps), stepFinder(after.steps)];
  const moved = plan.tasks.filter((node) => was(node).status !== is(node).status);
  const statusEvent = (action: string, node: TaskNode): NewEvent => {
    const { status, error, decision, result } = is(node);
    const resumed = was(node).status === 'Paused' && status === 'In Progress';
    return stepEvent(resumed ? 'taskunpaused' : action, after, node, is(node), {
      before: { status: was(node).status },
      after: { status, error: error ?? undefined, outcome: decision?.outcome ?? result?.outcome },
    });
  };
  const holders = ({ teamId, ownerId }: Step): object => ({ teamId, ownerId });
  // A reassignment by hand is recorded by its command, with the comment.
  const unrecorded = (node: TaskNode): boolean =>
    was(node).startedAt !== null && sameData(was(node).reassignment, is(node).reassignment);
  const reassigned = plan.tasks.filter(
    (node) => unrecorded(node) && !sameData(holders(was(node)), holders(is(node))),
  );
  return [
    ...taskActions.flatMap(([status, action]) =>
      moved.filter((node) => is(node).status === status).map((node) => statusEvent(action, node)),
    ),
    ...reassigned.map((node) =>
      stepEvent('taskreassigned', after, node, is(node), {
        before: holders(was(node)),
        after: holders(is(node)),
      }),
    ),
  ];
}

/** Fen-X tells of a journey's ownership requirements when their task first starts, and when they are met or in question again. */
function ownershipEchoes(plan: Plan, before: Journey, after: Journey): NewEvent[] {
  const [was, is] = [stepFinder(before.steps), stepFinder(after.steps)];
  return plan.tasks.flatMap((node) => {
    const [from, to] = [was(node), is(node)];
    if (from.status === to.status || !hasPart(node.definition, 'RelatedPartyDataAndDocumentsTask')) return [];
    const event = stepEvent('taskstarted', after, node, to);
    return [
      ...(from.startedAt === null && to.startedAt !== null
        ? [echo('association:unwrappingrequirementstatusmodelcreated', event)]
        : []),
      ...(from.status === 'Done' || to.status === 'Done'
        ? [echo('association:unwrappingrequirementstatusmodelupdated', event)]
        : []),
    ];
  });
}

/** What happened between two states of a journey. */
export function eventsBetween(plan: Plan, before: Journey, after: Journey): NewEvent[] {
  const events = [
    ...deadlineEvents(plan, before, after),
    ...taskEvents(plan, before, after),
    ...ownershipEchoes(plan, before, after),
  ];
  if (after.status === before.status || !hasEnded(after)) return events;
  const values = {
    before: { status: before.status },
    after: { status: after.status, ...after.cancellation },
  };
  return [
    ...events,
    journeyEvent(after.status === 'Done' ? 'instancecompleted' : 'instancecancelled', after, values),
  ];
}
