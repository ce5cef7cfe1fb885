import { findOpenQuestion, saveFollowUp } from '../../db/standing/follow-ups.ts';
import { findUnfollowed } from '../../db/standing/standings.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import { hasEnded, stepFinder, type FollowUp, type Journey } from '../../domain/journeys/journey.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { fault, invalid, isRefusal } from '../../domain/refusal.ts';
import { activeModels } from '../../domain/risk/assess-record.ts';
import { unsettledRejections } from '../../domain/standing/history.ts';
import {
  alertReworkSchema,
  FOLLOW_UP_TASK,
  followUpSchema,
  teamsIn,
} from '../../domain/standing/journeys.ts';
import { builtInVersion, loadCatalog } from '../configuration/index.ts';
import type { Change, Context, StepContext, TaskKind } from '../context.ts';
import { factsOfEntity, getEntity } from '../entities/index.ts';
import {
  applyCommand,
  getJourney,
  journeysOfEntity,
  lockJourney,
  schemasFor,
  startJourneys,
} from '../journeys/index.ts';
import { handOverReview } from '../reviews/index.ts';
import { asRefusal, transact } from '../transact.ts';
import { loadFile } from './files.ts';
import { wakeStanding } from './wake.ts';

const CLIENTS_IN_A_STEP = 20;

/** It is seen by those who could see the rejected journey. */
async function launch(
  change: Change,
  client: Entity,
  rejected: Journey,
  schema: SchemaVersion,
): Promise<string> {
  const { journeys } = await startJourneys(change, client, [schema], { accessLayers: rejected.accessLayers });
  return journeys[0]?.journeyId ?? '';
}

/** The tenant's own offboarding or review, whether it is open already or is launched now. */
async function launchOwn(
  change: Change,
  client: Entity,
  rejected: Journey,
  fits: (type: string) => boolean,
): Promise<string | undefined> {
  const open = (await journeysOfEntity(change, client.id)).find(
    ({ journey }) => fits(journey.type) && !hasEnded(journey),
  );
  if (open) return open.journey.id;
  const schemas = await schemasFor(change, await factsOfEntity(change, client));
  const schema = schemas.find(({ content }) => fits(content.type));
  return schema && launch(change, client, rejected, schema);
}

async function launchRework(change: Change, client: Entity, rejected: Journey): Promise<string | undefined> {
  if (purposeOf(rejected.type) === 'Review') {
    const id = await launchOwn(change, client, rejected, (type) => type === rejected.type);
    if (id) await handOverReview(change, client.id, rejected.id, id);
    return id;
  }
  const catalog = await loadCatalog(change);
  const ratesRisk = activeModels(catalog, await factsOfEntity(change, client)) !== undefined;
  const content = alertReworkSchema(rejected.type, { teams: teamsIn(catalog), ratesRisk });
  return launch(change, client, rejected, await builtInVersion(change, 'journeySchema', content));
}

/** Whatever was chosen, and whatever can be launched, someone gets a task. The client must be locked. */
async function launchWhatFollows(
  change: Change,
  client: Entity,
  rejectedId: string,
  follows: FollowUp | null,
): Promise<string> {
  const { journey: rejected } = await getJourney(change, rejectedId);
  const chosen = await transact(change, async () => {
    if (follows === 'Exit')
      return launchOwn(change, client, rejected, (type) => purposeOf(type) === 'Offboarding');
    return follows === 'Rework' ? launchRework(change, client, rejected) : undefined;
  }).catch((error: unknown) => {
    if (!isRefusal(error, 'invalid')) throw error;
    return undefined;
  });
  if (chosen) return chosen;
  const { teamId } = rejected.steps.find(({ decision }) => decision?.outcome === 'Reject') ?? {};
  const team = teamId && (await loadCatalog(change)).team.has(teamId) ? teamId : undefined;
  const content = followUpSchema(follows ?? 'Ask', team);
  return launch(change, client, rejected, await builtInVersion(change, 'journeySchema', content));
}

function followUpEvent(
  entityId: string,
  journeyId: string,
  follows: FollowUp | null,
  reason?: string,
): NewEvent {
  return {
    ...{ type: 'standing:followedup', resourceType: 'Journey', resourceId: journeyId, entityId, journeyId },
    ...{ details: { follows }, after: reason === undefined ? undefined : { reason } },
  };
}

async function followUp(change: Change, entityId: string): Promise<number> {
  const { tenantId } = change.caller;
  const client = await getEntity(change, entityId, true);
  if (client.offboardedAt !== null) return 0;
  const waiting = unsettledRejections(await loadFile(change, entityId)).filter(
    ({ rejection }) => !rejection?.nextJourneyId,
  );
  for (const { id: journeyId, rejection } of waiting) {
    const follows = rejection?.follows ?? null;
    const nextJourneyId = await launchWhatFollows(change, client, journeyId, follows);
    const choice = { follows, chosenBy: null, reason: null };
    await saveFollowUp(change.db, { tenantId, entityId, journeyId, nextJourneyId, ...choice });
    change.record(followUpEvent(entityId, journeyId, follows));
  }
  return waiting.length;
}

/** One that fails holds up no other, and is tried again in the next round. */
export async function launchFollowUps(
  platform: StepContext,
  { tenantId }: JobRef,
): Promise<{ launched: number }> {
  const ctx = { ...platform, caller: systemCaller(tenantId) };
  let launched = 0;
  for (const entityId of await findUnfollowed(platform.db, tenantId, CLIENTS_IN_A_STEP)) {
    platform.attempt.progress({ launched });
    launched += await transact(ctx, (change) => followUp(change, entityId)).catch((error: unknown) => {
      if (asRefusal(error)?.data.kind === 'unavailable') throw error;
      platform.log.error({ error, entityId }, 'The follow-up of a rejection could not be launched.');
      return 0;
    });
  }
  return { launched };
}

/** Answers the task that asks what follows, and completes it. */
export async function chooseFollowUp(
  ctx: Context,
  journeyId: string,
  { follows, reason }: { follows: FollowUp; reason: string },
): Promise<{ journeyId: string }> {
  return transact(ctx, async (change) => {
    const { journey, plan } = await lockJourney(change, journeyId);
    const question = await findOpenQuestion(change.db, journeyId);
    const task = plan.tasks.find(({ definition }) => definition.taskType === FOLLOW_UP_TASK);
    if (!question || !task)
      throw invalid(
        'journeyId',
        'NOT_ASKED',
        'the journey does not ask what follows a rejection.',
        journeyId,
      );

    const system = { ...change, caller: systemCaller(change.caller.tenantId) };
    const client = await getEntity(system, journey.entityId, true);
    const nextJourneyId = await launchWhatFollows(system, client, question.journeyId, follows);
    await saveFollowUp(change.db, {
      ...question,
      follows,
      reason,
      nextJourneyId,
      chosenBy: change.caller.actor.id,
    });
    change.record(followUpEvent(client.id, question.journeyId, follows, reason));
    // This checks that the task is open, and that it is the caller's to complete.
    const taskId = stepFinder(journey.steps)(task).id;
    await applyCommand(change, journeyId, 'completeTask', { taskId }, 'otherJob');
    wakeStanding(change, 'now');
    return { journeyId: nextJourneyId };
  });
}

export const followUpTask: TaskKind = {
  label: 'Decide what follows',
  help: 'Anteroom opens this task itself, after a rejection that did not say what follows.',
  role: 'works',
  async whatIsMissing({ db }, { journeyId }) {
    const cause = 'choose Restrict, Exit or Rework, with PUT /api/v1/journeys/{journeyId}/follow-up.';
    const isOpen = journeyId !== null && (await findOpenQuestion(db, journeyId));
    return { faults: isOpen ? [fault('follows', 'REQUIRED', cause)] : [] };
  },
};
