import { findRequests, saveRequest } from '../../db/external-data.ts';
import { findJourney } from '../../db/journeys.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { mapValues, nonEmpty, type Dict } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { ExternalRequest } from '../../domain/external-data/request.ts';
import { externalDataJob } from '../../domain/jobs/external-data.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { journeyEvent } from '../../domain/journeys/events.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { fault, invalid, notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context, LiveContext, Platform, TaskKind } from '../context.ts';
import { getDraft } from '../entities/index.ts';
import { startJob } from '../jobs.ts';
import { getJourney } from '../journeys/index.ts';
import { failureOf, listRegistered } from '../providers/index.ts';
import { transact } from '../transact.ts';

async function start(
  ctx: LiveContext,
  journeyId: string,
  type: ExternalRequest['type'],
  providerId: string | undefined,
  dataFor: (draft: Draft, change: Change) => Promise<ExternalRequest['data']>,
): Promise<string> {
  return startJob(ctx, externalDataJob, async (change, id) => {
    const { db, caller, now } = change;
    const { journey } = await getJourney(change, journeyId);
    requireOpen(journey);
    const data = await dataFor(await getDraft(change, journey), change);
    const providers = (await listRegistered(change, 'externalData')).filter(
      (each) => each.content.enabled && (providerId ?? each.id) === each.id,
    );
    if (providers.length === 0)
      throw invalid(
        'providerId',
        'NO_PROVIDER',
        `no ${providerId ? 'such ' : ''}external data provider is enabled.`,
        providerId,
      );
    const asker = { actor: caller.actor, layers: caller.layers, correlationId: change.correlationId ?? null };
    for (const provider of providers) {
      await saveRequest(db, caller.tenantId, {
        ...asker,
        id,
        providerId: provider.id,
        journeyId,
        type,
        data,
        status: 'InProgress',
        error: null,
        result: null,
        answerBy: null,
        createdAt: now,
      });
    }
    change.record(journeyEvent('externaldatarequested', journey, { details: { requestId: id, type } }));
    return `External data: ${type}`;
  });
}

/** Asks every enabled provider. With no criteria, it searches for the client as its draft has it. */
export function startSearch(ctx: LiveContext, journeyId: string, given: Dict<string>): Promise<string> {
  return start(ctx, journeyId, 'Search', undefined, async ({ properties }, change) => {
    const seen = concealProperties(await hiddenFields(change), properties);
    const known = mapValues(seen, (value, datakey) =>
      typeof value === 'string' &&
      ['legalEntityName', 'firstName', 'lastName', 'country', 'lei', 'registrationNumber'].includes(datakey)
        ? value
        : undefined,
    );
    return { searchCriteria: nonEmpty(given) ?? known };
  });
}

export function startImport(
  ctx: LiveContext,
  journeyId: string,
  providerId: string,
  externalId: string,
): Promise<string> {
  return start(ctx, journeyId, 'Get', providerId, async () => ({ externalId }));
}

/** The parts of the latest request that fits. Whoever sees its journey sees it. */
export async function getRequest(
  ctx: Context,
  filter: Pick<ExternalRequest, 'type'> & { id?: string; journeyId?: string },
): Promise<[ExternalRequest, ...ExternalRequest[]]> {
  const [latest, ...others] = await findRequests(ctx.db, ctx.caller.tenantId, filter);
  const missing = notFound(
    `The external data request ${filter.id ?? `of journey ${filter.journeyId ?? ''}`}`,
  );
  if (!latest || !(await findJourney(ctx.db, ctx.caller, latest.journeyId))) throw missing;
  return [latest, ...others.filter(({ id }) => id === latest.id)];
}

/** Ends a request that is still in progress, as its asker. What `resultOf` refuses is undone, and becomes the error. */
export async function finishRequest(
  platform: Platform,
  tenantId: string,
  { id, providerId, journeyId, actor, layers, correlationId }: ExternalRequest,
  resultOf: (change: Change, journey: JourneyHead) => Promise<ExternalRequest['result']>,
): Promise<void> {
  const ctx = {
    ...platform,
    caller: { ...systemCaller(tenantId, actor), layers },
    correlationId: correlationId ?? undefined,
  };
  const end = (outcomeOf: (change: Change) => Promise<Partial<ExternalRequest>>): Promise<boolean> =>
    transact(ctx, async (change) => {
      const [request] = await findRequests(change.db, tenantId, { id, providerId }, true);
      if (request?.status !== 'InProgress') return false;
      await saveRequest(change.db, tenantId, { ...request, ...(await outcomeOf(change)) });
      return true;
    });
  try {
    await end(async (change) => ({
      status: 'Completed',
      result: await resultOf(change, (await getJourney(change, journeyId, true)).journey),
    }));
  } catch (error) {
    const { message, errorCode: cause } = failureOf(platform, providerId, error);
    const hasEnded = await end(async () => ({ status: 'Failed', error: message }));
    if (hasEnded && cause !== 'UNEXPECTED')
      platform.log.warn(
        { tenantId, providerId, requestId: id, journeyId, cause },
        'A request for external data failed.',
      );
  }
}

export const externalDataTask: TaskKind = {
  label: 'External data',
  help: 'Someone imports the client from a data provider.',
  role: 'works',
  async whatIsMissing({ db, caller }, { journeyId }) {
    const pending = journeyId
      ? await findRequests(db, caller.tenantId, { journeyId, type: 'Get', status: 'InProgress' })
      : [];
    return { faults: pending.map(({ id }) => fault(`imports.${id}`, 'IN_PROGRESS', 'has not ended yet.')) };
  },
};
