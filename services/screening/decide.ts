import {
  findBatchEntities,
  findSearches,
  saveMateriality,
  saveSearch,
  updateBatch,
} from '../../db/screening/batches.ts';
import { countUnresolved, findMatches } from '../../db/screening/matches.ts';
import { findSettings } from '../../db/screening/providers.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { mapValues, nonEmpty, own } from '../../domain/collections.ts';
import { differences } from '../../domain/entities/merge.ts';
import { applyChanges, type Properties } from '../../domain/entities/properties.ts';
import { asEdit, echo } from '../../domain/events.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import { limits } from '../../domain/limits.ts';
import { fault, invalid, notFound, refuseFaults, type Fault } from '../../domain/refusal.ts';
import {
  hasAnswered,
  searchFaults,
  unresolvedFaults,
  type Batch,
  type BatchEntity,
} from '../../domain/screening/batch.ts';
import type { Match } from '../../domain/screening/match.ts';
import { materialityTypes, resolutionTypes } from '../../domain/screening/task-types.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { batchEvent, wakeBatch } from './announce.ts';
import { drivers } from './providers/call.ts';
import { listProviders } from './providers/read.ts';
import { getBatch } from './read.ts';
import { saveDecisions } from './record-decisions.ts';

export interface Decided {
  entityId: string;
  matches: { matchId: string; status: Match['status']; reason?: string; comments?: string }[];
}

/** Locks the journey, and then the batch. A closed batch can be worked on while a screening task of its journey is open. */
async function lockForWork(change: Change, id: string, taskTypes: readonly string[]): Promise<Batch> {
  const { journeyId } = await getBatch(change, id);
  const found = journeyId ? await getJourney(change, journeyId, true) : undefined;
  const batch = await getBatch(change, id, true);
  const stepOf = stepFinder(found?.journey.steps ?? []);
  const isOpen = (task: TaskNode): boolean =>
    taskTypes.includes(task.definition.taskType) && stepOf(task).status === 'In Progress';
  if (batch.status === 'Open' || (batch.status === 'Closed' && found?.plan.tasks.some(isOpen))) return batch;
  throw invalid(
    'batchId',
    'NOT_OPEN',
    `the batch is ${batch.status}, so it cannot be changed. ${found ? "Reopen the journey's screening task, or start" : 'Start'} a new screening.`,
  );
}

function checkDecision(
  path: string,
  { status, reason, comments }: Decided['matches'][number],
  commentsMandatory: boolean,
): Fault[] {
  const needed = status === 'Unresolved' ? {} : { reason, ...(commentsMandatory && { comments }) };
  return Object.entries<string | undefined>(needed).flatMap(([member, text]) =>
    text?.trim() ? [] : fault(`${path}.${member}`, 'REQUIRED', 'is required to resolve a match.'),
  );
}

/** All of the decisions, or none. */
export async function resolveMatches(
  ctx: Context,
  batchId: string,
  decided: readonly Decided[],
): Promise<void> {
  await transact(ctx, async (change) => {
    const { db, caller, now } = change;
    const batch = await lockForWork(change, batchId, resolutionTypes);
    const { commentsMandatory } = await findSettings(db, caller.tenantId);
    const entities = await findBatchEntities(db, caller, batchId, {
      ids: decided.map(({ entityId }) => entityId),
    });
    const known = new Map(
      (
        await findMatches(
          db,
          entities.map(({ id }) => id),
        )
      ).map((match) => [match.id, match]),
    );
    const owners = new Map(entities.map((entity) => [entity.id, entity]));
    const providers = await listProviders(change);
    const listens = new Set(
      providers.flatMap(({ content }) => (drivers[content.kind].returnDecisions ? content.id : [])),
    );

    const faults: Fault[] = [];
    const changed = new Map<string, { match: Match; entity: BatchEntity }>();
    for (const [index, { entityId, matches }] of decided.entries()) {
      for (const [place, decision] of matches.entries()) {
        const path = `[${index}].matches[${place}]`;
        const before = known.get(decision.matchId);
        const owner = owners.get(before?.batchEntityId ?? '');
        if (!before || !owner || ![owner.id, owner.screeningEntityId, owner.legalEntityId].includes(entityId))
          throw notFound(`Match ${decision.matchId} of entity ${entityId}`);
        if (changed.has(before.id)) faults.push(fault(`${path}.matchId`, 'DUPLICATE', 'is decided twice.'));
        if (before.replacedBy) {
          const cause = `is an old copy. Decide the match ${before.replacedBy}, from the journey's latest screening.`;
          faults.push(fault(`${path}.matchId`, 'REPLACED', cause));
        }
        faults.push(...checkDecision(path, decision, commentsMandatory));
        const { status, reason = null, comments = null } = decision;
        const resolved = status !== 'Unresolved';
        const match = {
          ...before,
          status,
          reason,
          comments,
          decidedBy: caller.actor.id,
          decidedAt: resolved ? now : null,
          carriedFrom: null,
          toReturn: resolved && listens.has(before.providerId),
        };
        changed.set(before.id, { match, entity: owner });
        change.record(
          asEdit({
            ...batchEvent('matchresolved', batch, { matchId: before.id }),
            entityId: owner.entityId ?? batch.clientId ?? undefined,
            before: { status: before.status, reason: before.reason, comments: before.comments },
            after: { status, reason, comments },
          }),
        );
      }
    }
    refuseFaults(faults);
    if (changed.size === 0) return;

    const unresolved = await countUnresolved(db, batchId);
    await saveDecisions(
      change,
      batch,
      providers.map(({ content }) => content),
      [...changed.values()],
    );
    await updateBatch(db, batchId, { status: 'Open', closedAt: null });
    const searches = await findSearches(db, batchId);
    for (const search of searches.filter((each) => listens.has(each.providerId) && hasAnswered(each))) {
      await saveSearch(db, { ...search, dueAt: search.dueAt ?? now });
      wakeBatch(change, batch);
    }
    if (unresolved > 0 && searches.every(hasAnswered) && (await countUnresolved(db, batchId)) === 0)
      change.record(batchEvent('allmatchesresolved', batch));
  });
}

export async function faultsBlockingClose({ db }: Context, { id }: Batch): Promise<Fault[]> {
  return [
    ...searchFaults(await findSearches(db, id)),
    ...unresolvedFaults(id, await countUnresolved(db, id)),
  ];
}

/** The batch must be locked. */
export async function closeBatch(change: Change, batch: Batch): Promise<void> {
  refuseFaults(await faultsBlockingClose(change, batch));
  if (batch.status !== 'Open') return;
  await updateBatch(change.db, batch.id, { status: 'Closed', closedAt: change.now });
  const event = batchEvent('batchclosed', batch);
  for (const { providerId } of await findSearches(change.db, batch.id))
    change.record(echo('screening:providerbatchclosed', { ...event, details: { providerId } }));
  change.record(event);
}

export async function completeBatch(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const batch = await getBatch(change, id, true);
    if (batch.status === 'Overridden')
      throw invalid('batchId', 'NOT_OPEN', 'the batch is Overridden: a later one has replaced it.');
    await closeBatch(change, batch);
  });
}

/** Named properties change, and the others stay. */
export async function assessMateriality(
  ctx: Context,
  batchId: string,
  entityId: string,
  request: { relatedPartyEntityId?: string; properties: Properties },
): Promise<void> {
  await transact(ctx, async (change) => {
    const { journeyId, status } = await getBatch(change, batchId);
    // With no journey, there is no task to say when assessing is over.
    const batch = await (journeyId === null && status === 'Closed'
      ? getBatch(change, batchId, true)
      : lockForWork(change, batchId, [...resolutionTypes, ...materialityTypes]));
    const [entity] = await findBatchEntities(change.db, change.caller, batchId, { ids: [entityId] });
    if (!entity) throw notFound(`Entity ${entityId} of batch ${batchId}`);
    const about = request.relatedPartyEntityId ?? entity.legalEntityId ?? entity.id;
    const before = own(entity.materiality, about) ?? {};
    const after = applyChanges(before, guardSave(await hiddenFields(change), request.properties, before));
    const materiality = mapValues({ ...entity.materiality, [about]: after }, nonEmpty);
    if (JSON.stringify(materiality).length > limits.recordBytes)
      throw invalid('properties', 'TOO_LARGE', `would pass the limit of ${limits.recordBytes} bytes.`);
    await saveMateriality(change.db, { ...entity, materiality });
    change.record(
      asEdit({
        ...batchEvent('materialityassessed', batch),
        resourceType: 'Materiality',
        entityId: entity.entityId ?? batch.clientId ?? undefined,
        ...differences(before, after),
      }),
    );
  });
}
