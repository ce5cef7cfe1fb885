import { findBatchEntities, listBatches } from '../../db/screening/batches.ts';
import { findOverrides } from '../../db/screening/overrides.ts';
import { setReleased } from '../../db/screening/entities.ts';
import { tallyMatches } from '../../db/screening/matches.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { groupBy, nonEmpty, unique } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { changeStep, markDone } from '../../domain/journeys/commands.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { mendedIn, type VerificationFault } from '../../domain/journeys/obstacles.ts';
import { runs, verifies, type TaskNode } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { limits } from '../../domain/limits.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { searchFaults, type Batch, type Search } from '../../domain/screening/batch.ts';
import { criteriaHashOf } from '../../domain/screening/match.ts';
import { screeningProcessIds } from '../../domain/screening/scope.ts';
import { providersOfTask } from '../../domain/screening/task-providers.ts';
import { materialityTypes, resolutionTypes } from '../../domain/screening/task-types.ts';
import type { Change, Context, TaskKind } from '../context.ts';
import { getJourney, missingClientData, moveJourney } from '../journeys/index.ts';
import { openBatch } from './create-batch.ts';
import { closeBatch, faultsBlockingClose } from './decide.ts';
import { noteChanges } from './ongoing/note-changes.ts';
import { getBatch } from './read.ts';
import { includedParties, isSearchable, partiesToScreen, type KnownParty } from './roster.ts';

/** The `initiateScreening` service. Its task stays in progress until every provider has answered. */
export async function initiateScreening(
  change: Change,
  { journey, plan, draft }: LockedJourney,
  task: TaskDefinition,
): Promise<JourneyUpdate> {
  const stepOf = stepFinder(journey.steps);
  const node = plan.tasks.find(({ definition }) => definition === task) as TaskNode;
  const processId = node.parent && stepOf(node.parent).id;
  const required = (await partiesToScreen(change, draft)).filter((party) =>
    isSearchable(party, journey.entityId),
  );
  const included = await includedParties(change, { journey, plan, draft }, processId ?? '');
  const parties = new Map([...required, ...included].map((party) => [party.legalEntityId, party]));
  const request = { parties: [...parties.values()], providers: providersOfTask(task), processId };
  const batch = await openBatch(change, request, journey, stepOf(node).id);
  await setReleased(change.db, change.caller.tenantId, [journey.entityId], false);
  const waiting = { status: 'In Progress', endedAt: null, awaits: batch.id } as const;
  return { journey: changeStep(journey, stepOf(node).id, waiting) };
}

/** Ends the wait of the task that started a batch. A paused task starts afresh when it is resumed. */
export async function reportToJourney(
  ctx: Context,
  { id, journeyId, taskId }: Batch,
  searches: readonly Search[],
): Promise<void> {
  if (journeyId === null || taskId === null || searches.some(({ status }) => status === 'Searching')) return;
  const error = searchFaults(searches)
    .map(({ message }) => message)
    .join(' ');
  await moveJourney(
    ctx,
    journeyId,
    async (change, { journey }) => {
      const { now } = change;
      // An upgrade may have removed the task.
      const step = journey.steps.find((each) => each.id === taskId);
      if (step?.awaits !== id || (step.status === 'Error' && error !== '')) return undefined;
      if (step.status !== 'In Progress' && step.status !== 'Error')
        return { journey: changeStep(journey, taskId, { awaits: null }) };
      if (error)
        return {
          journey: changeStep(journey, taskId, { status: 'Error', error, errorCode: 'SEARCH_FAILED' }),
        };
      // Monitoring has been leaving the client's hits to this journey.
      await noteChanges(change, [journey.entityId], 'soon');
      return {
        journey: markDone(
          changeStep(journey, taskId, { awaits: null, error: null, errorCode: null }),
          taskId,
          null,
          now,
        ),
      };
    },
    'otherJob',
  );
}

/** Those that count: none that was overridden, and of each task only the latest. */
export async function batchesOf({ db, caller }: Context, journeyId: string | null): Promise<Batch[]> {
  const all = journeyId ? await listBatches(db, { ...caller, layers: null }, { journeyId }, limits.page) : [];
  return [
    ...groupBy(
      all.filter(({ status }) => status !== 'Overridden'),
      ({ id, taskId }) => taskId ?? id,
    ).values(),
  ].map(([latest]) => latest);
}

/** Each party with its criteria, as these batches have searched for them. */
async function screenedIn({ db, caller }: Context, batches: readonly Batch[]): Promise<Set<string>> {
  const screened = new Set<string>();
  for (const { id } of batches)
    for (const each of await findBatchEntities(db, { ...caller, layers: null }, id))
      screened.add(`${each.legalEntityId ?? ''} ${each.criteriaHash}`);
  return screened;
}

function missingFrom(screened: ReadonlySet<string>, parties: readonly KnownParty[]): string[] {
  return parties.flatMap((party) =>
    screened.has(`${party.legalEntityId} ${criteriaHashOf(party)}`) ? [] : party.legalEntityId,
  );
}

/** Those who were included by hand, and whom a batch of their process has not searched for as they now are. */
async function unscreenedInclusions(
  ctx: Context,
  draft: Draft,
  batches: readonly Batch[],
): Promise<string[]> {
  const journeyId = draft.journeyId ?? '';
  if (!(await findOverrides(ctx.db, journeyId)).some(({ included }) => included)) return [];
  const planned = await getJourney({ ...ctx, caller: systemCaller(ctx.caller.tenantId) }, journeyId);
  const ids: string[] = [];
  for (const processId of screeningProcessIds(planned)) {
    const own = batches.filter((batch) => batch.processId === processId);
    if (own.every(({ taskId }) => taskId === null)) continue;
    const included = await includedParties(ctx, { ...planned, draft }, processId);
    ids.push(...missingFrom(await screenedIn(ctx, own), included));
  }
  return ids;
}

/** A party that was added, or a name that was changed, after the last search has not been screened. */
export async function unscreenedPartyFaults(
  ctx: Context,
  draft: Draft,
  batches: readonly Batch[],
): Promise<Fault[]> {
  if (batches.every(({ taskId }) => taskId === null)) return [];
  const required = (await partiesToScreen(ctx, draft)).filter((party) => isSearchable(party, draft.entityId));
  const ids = [
    ...missingFrom(await screenedIn(ctx, batches), required),
    ...(await unscreenedInclusions(ctx, draft, batches)),
  ];
  return unique(ids).map((id) =>
    fault(
      `screening.${id}`,
      'NOT_SCREENED',
      'was added or changed after the last search. Reopen the task that starts screening.',
    ),
  );
}

/** The screening tasks that have begun, if a party has been added or changed since they did. */
export async function outdatedScreeningTasks(
  ctx: Context,
  { plan, journey, draft }: LockedJourney,
): Promise<TaskNode[]> {
  const stepOf = stepFinder(journey.steps);
  const begun = plan.tasks.filter(
    (task) =>
      runs(task, 'initiateScreening') && (stepOf(task).status === 'Done' || stepOf(task).awaits !== null),
  );
  if (begun.length === 0) return [];
  return (await unscreenedPartyFaults(ctx, draft, await batchesOf(ctx, journey.id))).length > 0 ? begun : [];
}

/** What stands between a journey and being clear. With no batch, nothing does. */
async function screeningFaults(
  ctx: Context,
  draft: Draft,
  batches: readonly Batch[],
  { rosterMayDiffer = false } = {},
): Promise<VerificationFault[]> {
  const unscreened = rosterMayDiffer ? [] : await unscreenedPartyFaults(ctx, draft, batches);
  const faults = mendedIn(['initiateScreening'], unscreened);
  for (const batch of batches)
    faults.push(...mendedIn(resolutionTypes, await faultsBlockingClose(ctx, batch)));
  return faults;
}

/** A journey that has screened must not pass for clear while monitoring has raised a hit on its client since. */
async function openOngoingHits(
  ctx: Context,
  { entityId }: Draft,
  batches: readonly Batch[],
): Promise<Fault[]> {
  if (batches.every(({ taskId }) => taskId === null)) return [];
  const filter = { clientId: entityId, type: 'Ongoing Screening', status: 'Open' } as const;
  const faults: Fault[] = [];
  for (const batch of await listBatches(ctx.db, { ...ctx.caller, layers: null }, filter, limits.page))
    faults.push(...(await faultsBlockingClose(ctx, batch)));
  return faults;
}

/** What screening has against verifying anything in this journey. */
export async function screeningBlocksVerification(
  change: Change,
  { plan, journey, draft }: LockedJourney,
): Promise<VerificationFault[]> {
  const stepOf = stepFinder(journey.steps);
  // Once something is verified, screening cannot be reopened; from then on a change is for monitoring to catch.
  const verifications = plan.tasks.filter((task) => verifies(plan, task) && stepOf(task).status === 'Done');
  const batches = await batchesOf(change, journey.id);
  return [
    ...(await openOngoingHits(change, draft, batches)),
    ...(await screeningFaults(change, draft, batches, { rosterMayDiffer: verifications.length > 1 })),
  ];
}

async function closeBatchesOf(given: Change, { journeyId }: Draft): Promise<void> {
  const change = { ...given, caller: { ...given.caller, layers: null } };
  for (const { id } of await batchesOf(change, journeyId))
    await closeBatch(change, await getBatch(change, id, true));
}

async function missingMaterialityFaults(ctx: Context, { journeyId }: Draft): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const { id } of await batchesOf(ctx, journeyId)) {
    const ids = (await tallyMatches(ctx.db, id)).flatMap(({ status, batchEntityId, replacedBy }) =>
      status === 'Match' && !replacedBy ? batchEntityId : [],
    );
    for (const entity of await findBatchEntities(ctx.db, { ...ctx.caller, layers: null }, id, { ids })) {
      if (!nonEmpty(entity.materiality))
        faults.push(
          fault(
            `batches.${id}.${entity.id}`,
            'NOT_ASSESSED',
            'has a confirmed match, and no materiality assessment.',
          ),
        );
    }
  }
  return faults;
}

function withOngoingTwin(
  [type, ongoingType]: readonly [string, string],
  kind: TaskKind,
): Record<string, TaskKind> {
  return { [type]: kind, [ongoingType]: { ...kind, label: `${kind.label} (ongoing screening)` } };
}

export const resolutionTasks = withOngoingTwin(resolutionTypes, {
  label: 'Resolve matches',
  help: 'Someone decides on each screening hit.',
  role: 'works',
  mayAutocomplete: true,
  async whatIsMissing(change, draft) {
    const batches = await batchesOf(change, draft.journeyId);
    if (batches.length > 0) return { faults: await screeningFaults(change, draft, batches) };
    return { faults: [fault('taskId', 'NOT_SCREENED', 'the journey has no screening batch.')] };
  },
  onDone: closeBatchesOf,
});

export const materialityTasks = withOngoingTwin(materialityTypes, {
  label: 'Assess materiality',
  help: 'Someone says whether each confirmed match matters.',
  categoryHelp: "If you choose categories, the task also asks for the client's data in them.",
  role: 'works',
  mayAutocomplete: true,
  recheck: true,
  async whatIsMissing(change, given, task) {
    const { draft = given, faults = [] } = task.businessCategory?.length
      ? await missingClientData(change, given, task)
      : {};
    return { draft, faults: [...(await missingMaterialityFaults(change, draft)), ...faults] };
  },
});
