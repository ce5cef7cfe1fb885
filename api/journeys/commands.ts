import { completeLayers } from '../../domain/access/layers.ts';
import type { Dict } from '../../domain/collections.ts';
import { followUps, listings } from '../../domain/journeys/journey.ts';
import type { CommandText } from '../../domain/journeys/protocol.ts';
import { readResult, resultMembers } from '../../domain/journeys/result-shape.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Id,
  Integer,
  Name,
  Note,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { getJourney, sendCommand } from '../../services/journeys/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { severalJourneysRoutes } from './several.ts';
import { presentHead } from './shapes.ts';

const PATH = '/journeycommand/api/journey-instance/:journeyId';
const TASK = `${PATH}/task/:taskId`;
const params = Shape({ journeyId: Id });
const taskParams = Shape({ journeyId: Id, taskId: Id });
const command = { method: 'put', status: 202 } as const;
const onTask = { ...command, permission: 'JourneyEdit', params: taskParams } as const;
const Reason = { ...Name, maxLength: limits.note };

const spellings = {
  Approve: 'Approve',
  Approved: 'Approve',
  SendBack: 'SendBack',
  Revise: 'SendBack',
  Reject: 'Reject',
  Rejected: 'Reject',
} as const;
const Outcome = described(
  OneOf(Object.keys(spellings) as (keyof typeof spellings)[]),
  'Approve, SendBack or Reject.',
);

const Decision = Shape(
  { outcome: Outcome },
  {
    message: Note,
    state: described(
      Name,
      'The `state` of the approval that was shown. If the case has changed since, the answer is 409.',
    ),
    sendBackTo: described(Id, 'With SendBack: the completed task to reopen, in place of the usual ones.'),
    follows: described(OneOf(followUps), 'With Reject, in a review or a screening alert: what follows.'),
    listing: described(
      OneOf(listings),
      'With Reject, in an onboarding: who goes on the list of declined clients. The default is Client.',
    ),
  },
);

function readDecision(sent: Static<typeof Decision>): CommandText {
  const { outcome, message, state, follows, listing, sendBackTo } = sent;
  return {
    outcome: spellings[outcome],
    comment: message,
    state,
    follows,
    listing,
    sendBackTo: setId(sendBackTo),
  };
}

const reopenReason = described(Text(limits.name), 'It is kept at the start of the comment.');
const Reset = Shape({}, { comment: Note, reopenReason });

function readReopening(sent: Static<typeof Reset>): CommandText {
  const { comment } = sent;
  return sent.reopenReason
    ? { comment: [sent.reopenReason, comment].filter(Boolean).join(': ') }
    : { comment };
}

function pauseRoutes(noun: 'journey' | 'stage' | 'task'): Route[] {
  const path = noun === 'journey' ? PATH : `${PATH}/${noun}/:${noun}Id`;
  const ids = noun === 'journey' ? params : Shape({ journeyId: Id, [`${noun}Id`]: Id });
  const common = { ...command, permission: 'JourneyPause', params: ids as typeof params } as const;
  const stepIn = (given: Dict<string>): { taskId?: string } =>
    noun === 'journey' ? {} : { taskId: given[`${noun}Id`] };
  return [
    route({
      ...common,
      path: `${path}/pause`,
      summary: `Pause a ${noun}`,
      body: Shape({ reason: Reason }, { comment: Note }),
      handle: (ctx, { params, body }) =>
        sendCommand(ctx, params.journeyId, 'pause', { ...body, ...stepIn(params) }),
    }),
    route({
      ...common,
      path: `${path}/unpause`,
      summary: `Unpause a ${noun}`,
      handle: (ctx, { params }) => sendCommand(ctx, params.journeyId, 'unpause', stepIn(params)),
    }),
  ];
}

export const journeyCommandRoutes = [
  route({
    ...command,
    path: `${PATH}/task/complete`,
    summary: 'Complete a task',
    permission: 'JourneyEdit',
    params,
    query: Shape({ taskId: Id }),
    body: described(Shape({}, resultMembers), 'The result of a BlockingTask. Other tasks need no body.'),
    handle: (ctx, { params, query, body }) =>
      sendCommand(ctx, params.journeyId, 'completeTask', { ...query, result: readResult(body) }),
  }),
  route({
    ...onTask,
    path: `${TASK}/reviewOutcome`,
    summary: 'Choose the outcome of a review task, to take effect when it is completed',
    operationId: 'chooseOutcomeOfReviewWhichCompletingItCarriesOut',
    body: Decision,
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'decideReview', { ...readDecision(body), taskId }),
  }),
  route({
    ...onTask,
    path: '/api/v1/journeys/:journeyId/tasks/:taskId/decide',
    summary: 'Give the outcome of a review task and complete it',
    body: Decision,
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'completeTask', { ...readDecision(body), taskId }),
  }),
  route({
    ...onTask,
    path: `${TASK}/reopen`,
    summary: 'Reopen a completed task and what depended on it',
    body: Shape({ comment: Reason }, { reopenReason }),
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'reopenTask', { ...readReopening(body), taskId }),
  }),
  route({
    ...onTask,
    path: `${TASK}/reset`,
    summary: 'Retry a failed task, or reopen a completed one',
    body: Reset,
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'retryTask', { ...readReopening(body), taskId }),
  }),
  route({
    ...onTask,
    path: `${TASK}/reset`,
    dialect: 'fenx',
    summary: 'Retry a failed task, or reopen a completed one',
    body: Reset,
    response: Shape({
      journeyInstanceId: Id,
      journeySchemaId: Id,
      journeySchemaVersionNumber: Integer(),
      entityId: Id,
    }),
    async handle(ctx, { params: { journeyId, taskId }, body }) {
      await sendCommand(ctx, journeyId, 'retryTask', { ...readReopening(body), taskId });
      return { ...presentHead(await getJourney(ctx, journeyId)), journeyInstanceId: journeyId };
    },
  }),
  route({
    ...onTask,
    path: `${TASK}/reassign`,
    summary: 'Give a task to a team or a person',
    body: Shape({}, { teamId: Id, ownerId: Id, comment: Note }),
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'reassignTask', {
        taskId,
        teamId: setId(body.teamId),
        ownerId: setId(body.ownerId),
        comment: body.comment,
      }),
  }),
  route({
    ...onTask,
    path: '/api/v1/journeys/:journeyId/tasks/:taskId/claim',
    summary: 'Claim an unassigned task',
    operationId: 'claimTaskThatNobodyHas',
    handle: (ctx, { params: { journeyId, taskId } }) => sendCommand(ctx, journeyId, 'claimTask', { taskId }),
  }),
  ...severalJourneysRoutes,
  ...(['journey', 'stage', 'task'] as const).flatMap(pauseRoutes),
  route({
    ...command,
    path: `${PATH}/access-layers`,
    summary: 'Change the access layers of a journey',
    permission: 'JourneyEdit',
    params,
    body: Shape({ accessLayers: AccessLayers }, { version: Integer(-1) }),
    handle: (ctx, { params, body }) =>
      sendCommand(ctx, params.journeyId, 'setAccessLayers', {
        version: body.version,
        accessLayers: completeLayers(body.accessLayers),
      }),
  }),
  route({
    ...command,
    path: `${PATH}/abort`,
    summary: 'Cancel a journey and reject its draft',
    permission: 'JourneyCancel',
    params,
    body: Shape({}, { cancellationReason: Note, comments: Note }),
    handle: (ctx, { params, body }) =>
      sendCommand(ctx, params.journeyId, 'cancelJourney', {
        reason: body.cancellationReason,
        comment: body.comments,
      }),
  }),
];
