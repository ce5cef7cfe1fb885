import { randomUUID } from 'node:crypto';
import {
  findBatch,
  findBatchEntities,
  findSearches,
  insertBatch,
  listBatches,
  saveSearch,
  updateBatch,
} from '../../db/screening/batches.ts';
import { defaultLayers } from '../../domain/access/layers.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  newSearch,
  type Batch,
  type BatchEntity,
  type ScreeningEntity,
} from '../../domain/screening/batch.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import { criteriaHashOf } from '../../domain/screening/match.ts';
import { defined } from '../../domain/shapes/prune.ts';
import type { ProviderChoice } from '../../domain/screening/task-providers.ts';
import type { Change, Context } from '../context.ts';
import { getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { batchEvent, wakeBatch } from './announce.ts';
import { enrol, type Party } from './entities.ts';
import { deriveParties } from './ongoing/derive.ts';
import { chooseProviders } from './providers/read.ts';

export interface BatchRequest {
  parties: Party[];
  providers?: ProviderChoice[];
  processId?: string;
}

export function newBatch(change: Change, type: Batch['type'], members: Partial<Batch>): Batch {
  return {
    id: randomUUID(),
    type,
    status: 'Open',
    clientId: null,
    journeyId: null,
    processId: null,
    taskId: null,
    launchError: null,
    overriddenBatchIds: [],
    correlationId: change.correlationId ?? null,
    accessLayers: change.caller.layers ?? defaultLayers,
    createdAt: change.now,
    closedAt: null,
    ...members,
  };
}

export function newBatchEntity(
  batchId: string,
  { criteria, aliases }: Subject,
  party?: ScreeningEntity,
): BatchEntity {
  const { id = null, legalEntityId = null, entityId = null } = party ?? {};
  return {
    id: randomUUID(),
    batchId,
    screeningEntityId: id,
    legalEntityId,
    entityId,
    criteria,
    aliases,
    criteriaHash: criteriaHashOf({ criteria, aliases }),
    known: null,
    searchedBy: [],
    externalIds: [],
    materiality: {},
  };
}

/** A task's batch replaces its last. Any other replaces only one that it covers whole, or hits could be made to vanish. */
async function replaces(
  { db, caller }: Change,
  batch: Batch,
  members: readonly BatchEntity[],
  providerIds: string[],
  old: Batch,
): Promise<boolean> {
  if (batch.taskId !== null || old.taskId !== null) return batch.taskId === old.taskId;
  if (old.type !== batch.type || old.processId !== batch.processId) return false;
  const identity = ({ legalEntityId, criteriaHash }: BatchEntity): string => legalEntityId ?? criteriaHash;
  const covered = new Set(members.map(identity));
  return (
    (await findSearches(db, old.id)).every(({ providerId }) => providerIds.includes(providerId)) &&
    (await findBatchEntities(db, { ...caller, layers: null }, old.id)).every((each) =>
      covered.has(identity(each)),
    )
  );
}

/** The journey's batches that still count. They are locked before the parties, as an answer that arrives locks them. */
async function lockCurrentBatches({ db, caller }: Change, journeyId: string): Promise<Batch[]> {
  const scope = { ...caller, layers: null };
  const current: Batch[] = [];
  for (const { id, status } of await listBatches(db, scope, { journeyId }, limits.page)) {
    const batch = status === 'Overridden' ? undefined : await findBatch(db, scope, id, true);
    if (batch && batch.status !== 'Overridden') current.push(batch);
  }
  return current;
}

/** The journey, if there is one, must be locked. */
export async function openBatch(
  change: Change,
  request: BatchRequest,
  journey?: JourneyHead,
  taskId?: string,
): Promise<Batch> {
  const { db, caller, now } = change;
  const { parties, processId } = request;
  if (parties.length === 0 || parties.length > limits.batchEntities)
    throw invalid('entities', 'INVALID_VALUE', `must have from 1 to ${limits.batchEntities} entities.`);
  const chosen = await chooseProviders(change, request.providers);
  const current = journey ? await lockCurrentBatches(change, journey.id) : [];
  const known = await enrol(change, parties, taskId ? 'Task' : 'Batch');
  const batch = newBatch(
    change,
    'On Demand Screening',
    defined({
      clientId: journey?.entityId,
      journeyId: journey?.id,
      accessLayers: journey?.accessLayers,
      processId,
      taskId,
    }),
  );
  const members = parties.map((party) =>
    newBatchEntity(batch.id, party, known.get(party.legalEntityId ?? '')),
  );

  for (const old of current) {
    if (
      !(await replaces(
        change,
        batch,
        members,
        chosen.map(({ provider }) => provider.id),
        old,
      ))
    )
      continue;
    batch.overriddenBatchIds.push(old.id);
    await updateBatch(db, old.id, { status: 'Overridden', closedAt: old.closedAt ?? now });
    change.record(batchEvent('batchoverridden', old));
  }
  await insertBatch(db, caller.tenantId, batch, members);
  for (const { provider, set, isNamed } of chosen)
    await saveSearch(db, { ...newSearch(batch.id, provider.id, set, now), setNamed: isNamed });
  await deriveParties(change, [...known.values()]);
  change.record(batchEvent('batchcreated', batch, { entities: members.length }));
  wakeBatch(change, batch);
  return batch;
}

export async function createBatch(ctx: Context, request: BatchRequest, journeyId?: string): Promise<string> {
  return transact(ctx, async (change) => {
    const journey = journeyId ? (await getJourney(change, journeyId, true)).journey : undefined;
    if (journey) requireOpen(journey);
    return (await openBatch(change, request, journey)).id;
  });
}
