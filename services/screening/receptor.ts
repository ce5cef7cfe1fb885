import { findScreeningEntities } from '../../db/screening/entities.ts';
import { markAllToReturn } from '../../db/screening/matches.ts';
import { findMonitors, undoWatch } from '../../db/screening/monitors.ts';
import { saveTestOutcome } from '../../db/screening/providers.ts';
import { addToRun, openRun } from '../../db/screening/runs.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { canonicalJson, groupBy } from '../../domain/collections.ts';
import { codeForHistory } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { withoutSecrets } from '../../domain/provider-text.ts';
import { fault, notFound, type Fault } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import { hasAnswered, type ErrorDetails } from '../../domain/screening/batch.ts';
import { Callback, OngoingResults, ScreenResults } from '../../domain/screening/callback.ts';
import type { MatchData } from '../../domain/screening/match-data.ts';
import { withListsJoined } from '../../domain/screening/match-lists.ts';
import type { Finding } from '../../domain/screening/match.ts';
import { monitoredSet, type Provider } from '../../domain/screening/provider.ts';
import { quote } from '../../domain/wording.ts';
import type { Context, LiveContext, Platform } from '../context.ts';
import { isNewFailure } from '../log.ts';
import {
  openCallback,
  readCallback,
  secretsOfAdapter,
  senderOf,
  unauthorized,
  type Delivery,
} from '../providers/index.ts';
import { transact } from '../transact.ts';
import { wakeBatch, wakeOngoing } from './announce.ts';
import { recordResults } from './ongoing/record-results.ts';
import { backOff } from './ongoing/run-context.ts';
import { keysOf } from './providers/adapter.ts';
import { listProviders, secretsOf } from './providers/read.ts';
import { readResults } from './providers/warnings.ts';
import { recordAnswers, recordFailure, withSearch } from './results.ts';

const ignoredFaults = (cause: string): Fault[] => [fault('id', 'IGNORED', cause)];

const findingOf = (data: MatchData): Finding => ({ data: withListsJoined(data) });

type Handler = (
  ctx: LiveContext,
  provider: Provider,
  callback: Callback,
  failure: ErrorDetails | undefined,
) => Promise<Fault[]>;

const onScreen: Handler = async (ctx, provider, callback, failure) => {
  const given = failure ? undefined : await readResults(ctx, provider.id, ScreenResults, callback);
  const entities = given?.results.response.entities ?? [];
  const ignored = await withSearch(ctx, callback.id, provider.id, async (change, batch, search) => {
    if (batch.status !== 'Open' || hasAnswered(search))
      return ignoredFaults('this search has already ended.');
    wakeBatch(change, batch);
    if (failure) return recordFailure(change, batch, search, failure).then(() => []);
    const answers = entities.map(({ entityId, matchesData, externalIds = [] }) => ({
      id: entityId,
      cases: externalIds,
      findings: matchesData.map(findingOf),
    }));
    // An adapter may answer in several callbacks, and repeat its ids in each.
    const ids = [...search.externalIds, ...(given?.results.response.batchExternalIds ?? [])];
    const externalIds = [...groupBy(ids, canonicalJson).values()].map(([id]) => id).slice(0, limits.list);
    const taken = await recordAnswers(change, batch, { ...search, externalIds }, provider, { answers });
    return taken < entities.length
      ? ignoredFaults(
          `${entities.length - taken} of its entities are not in the batch, or have been answered for.`,
        )
      : [];
  });
  return [...ignored, ...(given?.warnings ?? [])];
};

const onResolved: Handler = async (ctx, provider, { id }, failure) =>
  withSearch(ctx, id, provider.id, async (change, batch, search) => {
    if (!failure || !hasAnswered(search)) return [];
    await markAllToReturn(change.db, id, provider.id);
    await recordFailure(change, batch, search, failure);
    return [];
  });

/** What failed in monitoring shows in a run. A watch that was refused is asked for again. */
async function noteFailure(
  ctx: Context,
  provider: Provider,
  failure: ErrorDetails,
  monitorId?: string,
): Promise<Fault[]> {
  await transact(ctx, async (change) => {
    const run = await openRun(change.db, change.caller.tenantId);
    if (monitorId) {
      const of = { tenantId: change.caller.tenantId, providerId: provider.id, id: monitorId };
      await undoWatch(change.db, of, backOff(run, failure.message ?? ''));
    }
    await addToRun(change.db, run.id, {
      errors: { [`${provider.id}/callback`]: `${provider.id}: ${failure.message ?? ''}` },
    });
    wakeOngoing(change);
  });
  return [];
}

const onPush: Handler = async (ctx, provider, callback, failure) => {
  if (failure) return noteFailure(ctx, provider, failure);
  const { results, warnings } = await readResults(ctx, provider.id, OngoingResults, callback);
  const { entities, batchExternalIds } = results.response;
  const ignored = await transact(ctx, async (change) => {
    const known = await findScreeningEntities(
      change.db,
      change.caller,
      entities.map(({ legalEntityId }) => legalEntityId),
    );
    const own = (
      await findMonitors(
        change.db,
        known.map(({ id }) => id),
      )
    ).filter(({ providerId, wanted }) => wanted && providerId === provider.id);
    const monitors = groupBy(own, ({ legalEntityId }) => legalEntityId);
    const found = entities.flatMap(({ legalEntityId, matchesData, configurationSetId }) => {
      const ofParty = monitors.get(legalEntityId);
      // Hits under a set by which the party is not monitored are hits all the same.
      const monitor =
        ofParty?.find(
          (each) =>
            configurationSetId && monitoredSet(provider, each.configurationSetId)?.id === configurationSetId,
        ) ?? ofParty?.at(-1);
      return monitor ? { monitor, findings: matchesData.map(findingOf) } : [];
    });
    await recordResults(change, provider, found, { as: 'news' });
    wakeOngoing(change);
    return found.length < entities.length
      ? ignoredFaults(`${entities.length - found.length} of its entities are not monitored by this provider.`)
      : [];
  });
  const ids = [batchExternalIds, ...entities.map(({ externalIds }) => externalIds)];
  const dropped = ids.some((each) => Array.isArray(each) && each.length > 0)
    ? [
        fault(
          'externalIds',
          'IGNORED',
          "are not kept for ongoing screening. Use each hit's `subsidiaryFields`.",
        ),
      ]
    : [];
  return [...ignored, ...dropped, ...warnings];
};

const onWatch: Handler = async (ctx, provider, { id }, failure) =>
  failure ? noteFailure(ctx, provider, failure, isGuid(id) ? id : undefined) : [];

const handlers: Record<Callback['type'], Handler> = {
  Screen: onScreen,
  ResolveMatches: onResolved,
  OngoingScreeningGetResults: onPush,
  OngoingScreening: onWatch,
  OngoingScreeningUpdate: onWatch,
  async Test({ db, caller }, provider, { id }, failure) {
    await saveTestOutcome(db, caller.tenantId, provider.id, {
      id,
      status: failure ? 'Failed' : 'Passed',
      message: failure?.message,
      at: new Date().toISOString(),
    });
    return [];
  },
};

/** Takes an adapter's callback. Gives warnings for what it ignored. */
export async function receive(platform: Platform, delivery: Delivery): Promise<Fault[]> {
  const { tenantId, providerId } = senderOf(delivery);
  const ctx = { ...platform, caller: systemCaller(tenantId) };
  const stored = (await listProviders(ctx)).find(
    ({ content }) => content.id === providerId && content.kind === 'Adapter',
  );
  if (!stored) throw unauthorized();
  const provider = stored.content;
  const keys = provider.authenticationActive
    ? keysOf(provider, secretsOf(platform.vault, stored))
    : undefined;
  const callback = readCallback(Callback, await openCallback(delivery, keys, 'ScreeningEdit'), {
    tenantId,
    providerId,
  });
  if (['Screen', 'ResolveMatches'].includes(callback.type) && !isGuid(callback.id))
    throw notFound(`Batch ${quote(callback.id)}`);
  const { errorDetails } = callback;
  const said = withoutSecrets(errorDetails?.message ?? '', secretsOfAdapter(provider.url ?? '', keys));
  const failure =
    callback.status === 'Error'
      ? { source: provider.id, ...errorDetails, message: said || 'The adapter reported an error.' }
      : undefined;
  if (failure && callback.type !== 'Test') {
    const id = isGuid(callback.id) ? callback.id : undefined;
    const about = {
      tenantId: ctx.caller.tenantId,
      providerId: provider.id,
      type: callback.type,
      id,
      cause: codeForHistory(failure.errorCode),
    };
    if (isNewFailure(about)) ctx.log.warn(about, 'A screening adapter reported an error.');
  }
  return handlers[callback.type](ctx, provider, { ...callback, id: callback.id.toLowerCase() }, failure);
}
