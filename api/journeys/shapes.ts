import type { TObject } from '@sinclair/typebox';
import type { Dialect } from '../../domain/access/client.ts';
import { conditionVerdict, conditionVerdicts } from '../../domain/journeys/condition-verdict.ts';
import { Conditions } from '../../domain/conditions/condition.ts';
import {
  followUps,
  isLeftOut,
  journeyStatuses,
  listings,
  progressOf,
  reviewOutcomes,
  stepFinder,
  stepStatuses,
  type JourneyHead,
  type Step,
} from '../../domain/journeys/journey.ts';
import { milestonesOf } from '../../domain/journeys/milestones.ts';
import { tasksIn, type Plan, type PlanNode, type TaskNode } from '../../domain/journeys/plan.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import { CompletionOrder } from '../../domain/journeys/schema.ts';
import { slaOf } from '../../domain/journeys/sla.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { assignmentMembers, presentTeamRules } from './assignment.ts';
import { presentTiming, timingMembers } from './timing.ts';
import { TaskType } from './task-kinds.ts';
import { presentConditions } from '../policy/conditions.ts';
import { typeInFenx } from './policy-tasks.ts';

/** Fen-X's tasks have no null dates: what has not happened carries .NET's earliest one. */
const TaskInstant = { ...Instant, default: '0001-01-01T00:00:00Z' };
const Texts = List(Text());
const Stats = Shape({ completed: Integer(), total: Integer(), progress: Integer() });

const step = { id: Id, name: Text(), status: OneOf(stepStatuses), order: Integer() };
const stepDetails = {
  description: Text(),
  started: Instant,
  completed: Instant,
  conditions: Conditions,
  isConditional: Flag,
  isCompleted: Flag,
  isSkipped: Flag,
  isHidden: Flag,
  preEvaluationStatus: described(OneOf(conditionVerdicts), "What the step's own conditions came to."),
  ...timingMembers,
};

export const TaskShown = named(
  'JourneyTask',
  Shape(
    { ...step, schemaTaskId: Text(), taskType: TaskType, discriminator: TaskType },
    {
      ...stepDetails,
      started: TaskInstant,
      completed: TaskInstant,
      cancelled: TaskInstant,
      completedBy: Id,
      ...assignmentMembers,
      checkerTaskList: Texts,
      outcome: OneOf(reviewOutcomes),
      message: Text(),
      follows: OneOf(followUps),
      listing: OneOf(listings),
      assignedTo: Id,
      reassignComment: Text(),
      reopenComment: Text(),
      reopened: Instant,
      completeAfter: Texts,
      isBranchedTask: Flag,
      isInEvaluation: Flag,
      isDescoped: Flag,
      isInProgressOrPaused: Flag,
      descoped: Instant,
      autocomplete: Flag,
      policyTarget: Text(),
      policyCategory: Text(),
      policyRequirementType: Text(),
      policyRequirementTypes: Texts,
      businessCategory: Texts,
      businessSubCategory: Text(),
      documentPersistence: Flag,
      relatedPartyCategory: Texts,
      serviceName: Text(),
      properties: Dictionary(Text()),
      errorMessage: Text(),
      result: described(
        Shape({}, { outcome: Text(), values: Dictionary(Text()) }),
        'Of a call or a blocking task.',
      ),
    },
  ),
);

const Process = Shape(
  { ...step, schemaProcessId: Text(), tasks: List(TaskShown) },
  { ...stepDetails, tasksCompletionOrder: CompletionOrder },
);

const Stage = Shape(
  { ...step, schemaStageId: Text(), processes: List(Process), stats: Stats },
  {
    ...stepDetails,
    processesCompletionOrder: CompletionOrder,
    inParallelWithStages: Texts,
    stageChannel: Text(),
  },
);

const Milestone = Shape(
  {
    id: Text(),
    name: Text(),
    order: Integer(),
    status: OneOf(['Not Started', 'In Progress', 'Done']),
    stats: Stats,
  },
  { description: Text(), stages: Texts },
);

const head = {
  id: Id,
  entityId: Id,
  entityDraftId: Id,
  journeySchemaId: Id,
  journeySchemaVersionNumber: Integer(),
  name: Text(),
  type: Text(),
  status: OneOf(journeyStatuses),
  started: Instant,
  accessLayers: AccessLayers,
  hasRequiredAccessLayers: Flag,
  version: Integer(),
};
const headDetails = {
  identifier: Text(),
  jurisdictions: Texts,
  completed: Instant,
  cancelled: Instant,
  cancelledBy: Id,
  cancellationReason: Text(),
  cancelationComment: Text(),
  lastUpdatedBy: Id,
  applicationId: Text(),
  applicationStatus: Text(),
  applicationType: Text(),
  ...timingMembers,
};

export const JourneyHeadShown = named('JourneySummary', Shape(head, headDetails));
export const JourneyShown = named(
  'Journey',
  Shape(
    { ...head, stages: List(Stage), stats: Stats, metadata: Shape({}, { sourceEventId: Id }) },
    { ...headDetails, milestones: List(Milestone), preEvaluationEnabled: Flag, channelType: Text() },
  ),
);

type StepShown = Static<TObject<typeof step>> & Presentable<Partial<Static<TObject<typeof stepDetails>>>>;

/** A journey as one client reads it. */
interface View {
  plan: Plan;
  stepOf: (node: PlanNode) => Step;
  dialect: Dialect;
}

export function viewOf({ plan, journey }: PlannedJourney, dialect: Dialect): View {
  return { plan, stepOf: stepFinder(journey.steps), dialect };
}

function presentStep(node: PlanNode, { plan, stepOf }: View): StepShown {
  const { definition, position } = node;
  const state = stepOf(node);
  return {
    ...definition,
    ...presentTiming(slaOf(node), state),
    id: state.id,
    status: state.status,
    order: definition.order ?? position,
    started: state.startedAt,
    completed: state.status === 'Done' ? state.endedAt : null,
    conditions: presentConditions(definition.conditions),
    preEvaluationStatus: conditionVerdict(plan, stepOf, node),
    isConditional: Boolean(definition.conditions?.length),
    isCompleted: state.status === 'Done',
    isSkipped: isLeftOut(state),
    isHidden: isLeftOut(state),
  };
}

export function presentTask(node: TaskNode, view: View): Presentable<Static<typeof TaskShown>> {
  const state = view.stepOf(node);
  const inFenx = view.dialect === 'fenx' ? typeInFenx(node.definition) : undefined;
  const { taskType } = inFenx ?? node.definition;
  return {
    ...(taskType === 'PolicyTask' && { policyTarget: 'Client', policyRequirementType: 'Data' }),
    ...presentStep(node, view),
    ...inFenx,
    taskType,
    discriminator: taskType,
    isDescoped: state.status === 'Descoped',
    descoped: state.status === 'Descoped' ? state.endedAt : null,
    isInProgressOrPaused: state.status === 'In Progress' || state.status === 'Paused',
    schemaTaskId: node.key,
    cancelled: state.status === 'Cancelled' ? state.endedAt : null,
    completedBy: state.completedBy,
    errorMessage: state.error,
    result: state.result,
    ...presentTeamRules(node.definition),
    teamId: state.teamId,
    assignedTo: state.ownerId,
    reassignComment: state.reassignment?.comment,
    reopenComment: state.reopening?.comment,
    reopened: state.reopening?.at,
    outcome: state.decision?.outcome,
    message: state.decision?.message,
    follows: state.decision?.follows,
    listing: state.decision?.listing,
    isBranchedTask: node.branchOf !== undefined,
  };
}

export function presentHead({
  journey,
  schema,
}: PlannedJourney<JourneyHead>): Presentable<Static<typeof JourneyHeadShown>> {
  return {
    ...journey,
    ...presentTiming(schema.content.serviceLevelAgreement, journey),
    entityDraftId: journey.draftId,
    journeySchemaId: schema.configurationId,
    journeySchemaVersionNumber: schema.number,
    name: schema.content.name,
    identifier: schema.content.identifier,
    started: journey.startedAt,
    completed: journey.status === 'Done' ? journey.endedAt : null,
    cancelled: journey.status === 'Cancelled' ? journey.endedAt : null,
    cancelledBy: journey.cancellation?.by,
    cancellationReason: journey.cancellation?.reason,
    cancelationComment: journey.cancellation?.comment,
    lastUpdatedBy: journey.updatedBy,
    hasRequiredAccessLayers: true,
    version: journey.revision,
  };
}

export function presentJourney(
  current: PlannedJourney,
  dialect: Dialect,
): Presentable<Static<typeof JourneyShown>> {
  const view = viewOf(current, dialect);
  const statsOf = (stages: Plan['stages']): Static<typeof Stats> =>
    progressOf(tasksIn(stages).map(view.stepOf));
  return {
    ...presentHead(current),
    metadata: {},
    channelType: current.schema.content.channelType ?? 'Internal',
    milestones: milestonesOf(current.schema.content, current.journey),
    stats: statsOf(current.plan.stages),
    stages: current.plan.stages.map((stage) => ({
      ...presentStep(stage, view),
      schemaStageId: stage.key,
      stats: statsOf([stage]),
      processes: stage.children.map((process) => ({
        ...presentStep(process, view),
        schemaProcessId: process.key,
        tasks: process.children.map((task) => presentTask(task, view)),
      })),
    })),
  };
}
