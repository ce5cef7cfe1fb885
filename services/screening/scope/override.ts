import { findEntities } from '../../../db/entities.ts';
import { findBatchEntities } from '../../../db/screening/batches.ts';
import { findOverrides, findStepInRange, saveOverrides } from '../../../db/screening/overrides.ts';
import { groupBy, repeated } from '../../../domain/collections.ts';
import { asEdit } from '../../../domain/events.ts';
import { requireOpen } from '../../../domain/journeys/commands.ts';
import { stepFinder } from '../../../domain/journeys/journey.ts';
import type { TaskNode } from '../../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../../domain/journeys/planned.ts';
import { limits } from '../../../domain/limits.ts';
import { fault, invalid, notFound, refuseFaults, type Fault } from '../../../domain/refusal.ts';
import { checkSubject } from '../../../domain/screening/criteria.ts';
import {
  overridesIn,
  processIdRangeOf,
  scopedIdOf,
  screeningProcessIds,
  screeningTasksOf,
} from '../../../domain/screening/scope.ts';
import type { Change, Context } from '../../context.ts';
import { lockJourney, resumeJourney } from '../../journeys/index.ts';
import { transact } from '../../transact.ts';
import { batchesOf } from '../journey-tasks.ts';
import { partiesOf, partiesToScreen } from '../roster.ts';
import { isScreeningProcess, scopeOf, type ScopedEntity } from './read.ts';

interface Choice {
  entityId: string;
  included: boolean;
}

const pathOf = ({ entityId }: Choice): string => `scopedEntities.${entityId}`;

/** Refuses the choices that cannot be followed, and gives a warning for each that leaves its entity in scope. */
async function checkChoices(
  change: Change,
  { draft }: LockedJourney,
  choices: readonly Choice[],
  before: ReadonlyMap<string, boolean>,
): Promise<Fault[]> {
  const ids = choices.map(({ entityId }) => entityId);
  const seen = new Set((await findEntities(change.db, change.caller, ids)).map(({ id }) => id));
  const unseen = ids.find((id) => !seen.has(id));
  if (unseen) throw notFound(`Entity ${unseen}`);
  if (new Set([...before.keys(), ...ids]).size > limits.list)
    throw invalid('scopedEntities', 'TOO_LARGE', `a process can have up to ${limits.list} manual overrides.`);

  const required = new Set((await partiesToScreen(change, draft)).map(({ legalEntityId }) => legalEntityId));
  const nameless = (await partiesOf(change, draft, ids)).filter((party) => checkSubject(party).length > 0);
  const againstRules = choices.filter(({ entityId, included }) => !included && required.has(entityId));
  const rule = 'the client and everyone above it are always screened.';
  refuseFaults([
    ...repeated(ids).map((id) => fault(`scopedEntities.${id}`, 'DUPLICATE', 'is named twice.')),
    ...choices
      .filter(
        ({ entityId, included }) => included && nameless.some((each) => each.legalEntityId === entityId),
      )
      .map((each) => fault(pathOf(each), 'NOT_SEARCHABLE', 'has no name and no id to search for.')),
    ...againstRules
      .filter(({ entityId }) => !before.get(entityId))
      .map((each) => fault(pathOf(each), 'SCREENING_REQUIRED', `cannot be taken out of screening: ${rule}`)),
  ]);
  return againstRules.map((each) => fault(pathOf(each), 'SCREENING_REQUIRED', `stays in scope: ${rule}`));
}

/** The screening tasks of the process that have begun without one of these entities. */
async function tasksLacking(
  change: Change,
  locked: LockedJourney,
  processId: string,
  ids: string[],
): Promise<TaskNode[]> {
  const stepOf = stepFinder(locked.journey.steps);
  const batches = await batchesOf(change, locked.journey.id);
  const lacking: TaskNode[] = [];
  for (const { task } of screeningTasksOf(locked).filter((each) => each.processId === processId)) {
    const { id, status, awaits } = stepOf(task);
    if (status !== 'Done' && awaits === null) continue;
    const batch = batches.find(({ taskId }) => taskId === id);
    const members = batch ? await findBatchEntities(change.db, change.caller, batch.id, { ids }) : [];
    if (members.length < ids.length) lacking.push(task);
  }
  return lacking;
}

/** Starts the process's screening again, and with it the tasks after it, if it ran without one of these entities. */
async function screenAgain(
  change: Change,
  locked: LockedJourney,
  processId: string,
  ids: string[],
): Promise<void> {
  const tasks = ids.length > 0 ? await tasksLacking(change, locked, processId, ids) : [];
  if (tasks.length === 0) return;
  const { journey, draft } = locked;
  if (draft.status !== 'InProgress') {
    const cause = `this process has screened, and cannot start again since the journey's draft is ${draft.status}. Screen the entity in a batch, or launch a new journey.`;
    throw invalid('processId', 'DRAFT_CLOSED', cause, processId);
  }
  if (journey.pause)
    throw invalid(
      'journeyId',
      'PAUSED',
      'the journey is paused, so it cannot screen again. Unpause it first.',
    );
  await resumeJourney(change, journey.id, (_change, { plan }) =>
    Promise.resolve(plan.tasks.filter(({ key }) => tasks.some((task) => task.key === key))),
  );
}

async function applyChoices(
  change: Change,
  journeyId: string,
  processId: string,
  choices: readonly Choice[],
): Promise<Fault[]> {
  const { db, caller, now } = change;
  const locked = await lockJourney(change, journeyId);
  if (!isScreeningProcess(locked, processId))
    throw invalid('processId', 'NOT_SCREENING', 'has no task that starts screening.', processId);
  requireOpen(locked.journey);
  const before = overridesIn(await findOverrides(db, journeyId), processId, screeningProcessIds(locked));
  const warnings = await checkChoices(change, locked, choices, before);
  const changed = choices.filter(({ entityId, included }) => before.get(entityId) !== included);
  if (changed.length === 0) return warnings;

  await saveOverrides(
    db,
    changed.map((each) => ({ ...each, journeyId, processId, setBy: caller.actor.id, setAt: now })),
  );
  for (const { entityId, included } of changed) {
    change.record(
      asEdit({
        type: included ? 'screening:entityincluded' : 'screening:entityexcluded',
        resourceType: 'ScopedEntity',
        resourceId: scopedIdOf(processId, entityId),
        entityId,
        journeyId,
        details: { processId },
      }),
    );
  }
  const added = changed.flatMap(({ entityId, included }) => (included ? entityId : []));
  await screenAgain(change, locked, processId, added);
  return warnings;
}

/** Puts entities in a process's screening, or takes that back. It makes all of the choices, or none. */
export async function overrideScope(
  ctx: Context,
  journeyId: string,
  processId: string,
  choices: readonly Choice[],
): Promise<{ scoped: ScopedEntity[]; warnings: Fault[] }> {
  return transact(ctx, async (change) => {
    const warnings = await applyChoices(change, journeyId, processId, choices);
    const scope = await scopeOf(change, await lockJourney(change, journeyId), processId);
    const scoped = choices.flatMap(({ entityId }) => scope.filter((each) => each.entityId === entityId));
    return { scoped, warnings };
  });
}

/** The same, for entities that are named by their ids in the scope of one process. Gives warnings. */
export async function overrideScopedEntities(
  ctx: Context,
  choices: readonly { id: string; included: boolean }[],
): Promise<Fault[]> {
  const [first] = choices;
  if (!first) return [];
  if (groupBy(choices, ({ id }) => processIdRangeOf(id)[0]).size > 1)
    throw invalid('id', 'INVALID_VALUE', 'the ids are of several processes. Send one request for each.');
  return transact(ctx, async (change) => {
    const step = await findStepInRange(change.db, change.caller, processIdRangeOf(first.id));
    if (!step) throw notFound(`Scoped entity ${first.id}`);
    const locked = await lockJourney(change, step.journeyId);
    const scope = screeningProcessIds(locked).includes(step.id) ? await scopeOf(change, locked, step.id) : [];
    const named = choices.map(({ id, included }) => {
      const entityId = scope.find((each) => each.id === id)?.entityId;
      if (!entityId) throw notFound(`Scoped entity ${id}`);
      return { entityId, included };
    });
    return applyChoices(change, step.journeyId, step.id, named);
  });
}
