import { randomUUID } from 'node:crypto';
import * as store from '../../db/ingress.ts';
import { layersOf } from '../../domain/access/access-layer.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { holdsAll } from '../../domain/access/layers.ts';
import { layersOverseen } from '../../domain/access/reach.ts';
import { filesOf, type Submission } from '../../domain/applications/application.ts';
import { checkRefs } from '../../domain/applications/faults.ts';
import { repeated } from '../../domain/collections.ts';
import {
  builtInTypes,
  isApplication,
  processOf,
  withBuiltInTypes,
  type EventType,
  type ListedEvent,
  type ProcessType,
  type Work,
} from '../../domain/ingress/event.ts';
import { ingressEventsJob } from '../../domain/jobs/ingress-events.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, notFound, refuseFaults } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { stageFiles } from '../applications/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { discardUnusedFiles } from '../documents/index.ts';
import { wakeJob } from '../jobs.ts';
import { transact } from '../transact.ts';

export interface Incoming {
  eventType: string;
  eventSubtype?: string;
  entityId?: string;
  source?: string;
  correlationId?: string;
  /** Reads the payload, once it is known what the event does. */
  workFor: (process: ProcessType) => Work;
  /** Reads the payload as an application. */
  submission: () => Submission<Uint8Array>;
}

function wakeIngress(change: Change): void {
  wakeJob(change, ingressEventsJob, change.caller.tenantId, 'Process incoming events');
}

export async function listEventTypes({ db, caller }: Context): Promise<EventType[]> {
  return withBuiltInTypes(await store.findEventTypes(db, caller.tenantId));
}

async function requeue(ctx: Context, id: string): Promise<boolean> {
  return transact(ctx, async (change) => {
    const queued = await store.requeue(change.db, id);
    if (queued) wakeIngress(change);
    return queued;
  });
}

/** How long an application's files wait for its event, which may fail and be retried. */
const FILES_KEPT_MS = 7 * 86_400_000;

/** The files go to the document store at once, so that the event never holds them. */
async function stageApplication(ctx: LiveContext, sent: Submission<Uint8Array>): Promise<Submission> {
  const { contents, faults } = await stageFiles(ctx, sent, FILES_KEPT_MS);
  faults.push(...checkRefs(contents, []));
  if (faults.length > 0) await discardUnusedFiles(ctx, filesOf(contents));
  refuseFaults(faults);
  return contents;
}

/** Stores the event. A repeat under one Idempotency-Key is the same event, which is tried again if it has failed. */
export async function receiveEvent(
  ctx: LiveContext,
  incoming: Incoming,
): Promise<{ eventId: string; timeStamp: string }> {
  const id = randomUUID();
  const types = await listEventTypes(ctx);
  const submission =
    isApplication(types, incoming.eventType) && (await stageApplication(ctx, incoming.submission()));
  const receipt = await transact(ctx, async (change) => {
    const { db, caller, now } = change;
    const {
      eventType,
      eventSubtype,
      entityId = null,
      source = null,
      correlationId = change.correlationId ?? null,
    } = incoming;
    const work: Work = submission
      ? { process: 'Application', submission }
      : incoming.workFor(processOf(types, eventType, eventSubtype));
    const fresh = { status: 'Processing', statusDetails: null, tries: 0, receivedAt: now } as const;
    await store.insertIngressEvent(db, caller.tenantId, {
      ...fresh,
      id,
      eventType,
      eventSubtype: eventSubtype ?? null,
      entityId,
      source,
      correlationId,
      work,
      actor: caller.actor,
      layers: caller.layers,
      entities: [],
    });
    wakeIngress(change);
    return { eventId: id, timeStamp: now };
  });
  if (receipt.eventId === id) return receipt;
  if (submission) await discardUnusedFiles(ctx, filesOf(submission));
  await requeue({ ...ctx, once: undefined }, receipt.eventId);
  return receipt;
}

function readerOf(caller: Caller): Caller {
  return { ...caller, layers: layersOverseen(caller) };
}

const WITHHELD = 'Its details need every access layer of its sender.';

/** Details may quote whatever the sender could see. A sender with no layers stands for all that the tenant has. */
async function viewOf(ctx: Context): Promise<(event: ListedEvent) => ListedEvent> {
  const { actor, layers } = ctx.caller;
  if (layers === null) return (event) => event;
  const all = layersOf([...(await loadCatalog(ctx)).accessLayer.values()].map(({ content }) => content));
  return (event) =>
    event.actor.id === actor.id || holdsAll(layers, event.layers ?? all)
      ? event
      : { ...event, statusDetails: event.statusDetails && WITHHELD };
}

export async function getIngressEvent(ctx: Context, id: string): Promise<ListedEvent> {
  const event = await store.findIngressEvent(ctx.db, readerOf(ctx.caller), id);
  if (!event) throw notFound(`Event ${id}`);
  return (await viewOf(ctx))(event);
}

export async function listIngressEvents(
  ctx: Context,
  period: { from?: string; to?: string },
): Promise<ListedEvent[]> {
  const events = await store.listIngressEvents(ctx.db, readerOf(ctx.caller), period, limits.page);
  return events.map(await viewOf(ctx));
}

export async function retryEvent(ctx: Context, id: string): Promise<void> {
  await getIngressEvent(ctx, id);
  if (!(await requeue(ctx, id)))
    throw invalid('eventId', 'NOT_FAILED', 'has not failed, so it cannot be retried.');
}

/** With no `after`, it deletes the type. Events that were received keep their meaning. */
export async function changeEventType(
  ctx: Context,
  key: string,
  after: EventType | undefined,
  isNew = false,
): Promise<void> {
  await transact(ctx, async (change) => {
    const { db, caller } = change;
    const types = await listEventTypes(change);
    const before = types.find((each) => each.key.toLowerCase() === key.toLowerCase());
    if (before && builtInTypes.includes(before))
      throw invalid('key', 'BUILT_IN', 'is already used by a built-in type.', key);
    if (isNew && before) throw invalid('key', 'DUPLICATE', 'is already used by another event type.', key);
    if (!isNew && !before) throw notFound(`Event type ${quote(key)}`);
    if (isNew && types.length >= limits.list)
      throw invalid('key', 'TOO_LARGE', `a tenant has up to ${limits.list} event types.`);
    const [twice] = repeated(after?.eventSubtypes.map((each) => each.key.toLowerCase()) ?? []);
    if (twice) throw invalid('eventSubtypes', 'DUPLICATE', `has the key ${quote(twice)} twice.`);
    await (after
      ? store.saveEventType(db, caller.tenantId, after)
      : store.deleteEventType(db, caller.tenantId, key));
    change.record({
      type: 'eventingress:typechanged',
      resourceType: 'Tenant',
      resourceId: caller.tenantId,
      before,
      after,
    });
  });
}
