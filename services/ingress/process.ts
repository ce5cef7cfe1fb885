import { findIngressEvent, findNextIngressEvent, updateIngressEvent } from '../../db/ingress.ts';
import { findTenantsWithIncomingEvents } from '../../db/unfinished.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { filesOf } from '../../domain/applications/application.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { IngressEvent, Work } from '../../domain/ingress/event.ts';
import { ingressEventsJob } from '../../domain/jobs/ingress-events.ts';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { causeOfFailure, causesOf, UNEXPECTED_ERROR } from '../../domain/refusal.ts';
import type { Change, Platform, StepContext } from '../context.ts';
import { discardUnusedFiles } from '../documents/index.ts';
import { implementJob } from '../jobs.ts';
import { asRefusal, transact } from '../transact.ts';
import { applyWork } from './apply.ts';

const EVENTS_IN_A_PAGE = 50;
const TRIES = 3;

function ingressEvent(action: 'success' | 'failed', { id }: IngressEvent, entityId?: string): NewEvent {
  return { type: `eventingress:${action}`, resourceType: 'IngressEvent', resourceId: id, entityId };
}

/** The work and the event's status commit together, so it happens once, and whole or not at all. */
async function process(platform: Platform, tenantId: string, event: IngressEvent): Promise<void> {
  // The permission to send events covers what they do. The sender's access layers still hold.
  const caller = { ...systemCaller(tenantId, event.actor), layers: event.layers };
  const ctx = { ...platform, caller, correlationId: event.correlationId ?? undefined };
  const whileProcessing = (work: (change: Change) => Promise<void>): Promise<void> =>
    transact(ctx, async (change) => {
      if ((await findIngressEvent(change.db, caller, event.id, true))?.status === 'Processing')
        await work(change);
    });
  try {
    await whileProcessing(async (change) => {
      const { entities, notes } = await applyWork(change, event, event.work as Work);
      await updateIngressEvent(change.db, event.id, {
        status: 'Processed',
        statusDetails: notes.join(' ') || null,
        entities,
        work: null,
      });
      change.record(ingressEvent('success', event, entities[0]?.entityId));
    });
    // A repeated application takes none of its files.
    if (event.work?.process === 'Application') await discardUnusedFiles(ctx, filesOf(event.work.submission));
  } catch (error) {
    const refusal = asRefusal(error);
    if (refusal?.data.kind === 'unavailable') throw error;
    if (!refusal && event.tries === 0)
      platform.log.error({ error, eventId: event.id }, 'An incoming event failed unexpectedly.');
    await whileProcessing(async (change) => {
      if (!refusal && event.tries + 1 < TRIES)
        return updateIngressEvent(change.db, event.id, { tries: event.tries + 1 });
      await updateIngressEvent(change.db, event.id, {
        status: 'Failed',
        statusDetails: refusal ? causesOf(refusal) : UNEXPECTED_ERROR,
      });
      change.record(ingressEvent('failed', event));
    });
    if (refusal)
      platform.log.warn(
        { tenantId, eventId: event.id, cause: causeOfFailure(refusal).code },
        'An incoming event failed.',
      );
  }
}

/** A tenant's events apply one at a time, in the order in which they were received. */
async function processEvents(platform: StepContext, { tenantId }: JobRef): Promise<Progress> {
  for (let count = 0; count < EVENTS_IN_A_PAGE; count++) {
    const event = await findNextIngressEvent(platform.db, tenantId);
    if (!event) return { summary: 'Every event is processed.' };
    platform.attempt.progress({ processed: count });
    await process(platform, tenantId, event);
  }
  return { againInMs: 0, summary: 'Processing' };
}

export const ingressEventsSteps = implementJob(ingressEventsJob, {
  steps: { processEvents },
  findUnfinished: findTenantsWithIncomingEvents,
});
