import { randomUUID } from 'node:crypto';
import { deleteMonitorsOfSet, isSetMonitored, markStale } from '../../../db/screening/monitors.ts';
import { startSweep } from '../../../db/screening/sweeps.ts';
import * as store from '../../../db/screening/providers.ts';
import type { NewEvent } from '../../../domain/events.ts';
import { limits } from '../../../domain/limits.ts';
import { invalid, notFound, refuseFaults } from '../../../domain/refusal.ts';
import {
  checkProvider,
  configurationSetOf,
  isMonitoring,
  newProvider,
  setsToSearchAgain,
  withIdentifiers,
  type ConfigurationSet,
  type Provider,
  type ProviderKind,
  type ProviderStop,
  type ProviderTest,
  type Secrets,
} from '../../../domain/screening/provider.ts';
import { defined } from '../../../domain/shapes/prune.ts';
import type { Change, Context, LiveContext } from '../../context.ts';
import { failureOf } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { wakeOngoing } from '../announce.ts';
import { drivers, prepareCall } from './call.ts';
import { getProvider, listProviders, sealSecrets, secretsOf } from './read.ts';

export interface ProviderChange extends Partial<Omit<Provider, 'id' | 'kind'>> {
  secrets?: Secrets;
  /** Changes only the details that it names, where `secondaryIdentifiers` replaces them all. */
  identifierChanges?: Provider['secondaryIdentifiers'];
}

type WithSecrets = Context & NonNullable<Change['live']>;

function providerEvent(
  change: Change,
  action: string,
  id: string,
  values: Pick<NewEvent, 'before' | 'after'>,
): NewEvent {
  return {
    type: `screening:provider${action}`,
    resourceType: 'ScreeningProvider',
    resourceId: change.caller.tenantId,
    details: { providerId: id },
    ...values,
  };
}

async function save(
  ctx: WithSecrets,
  change: Change,
  before: Provider | undefined,
  after: Provider,
  secrets: Secrets,
  reason?: string,
): Promise<void> {
  const { tenantId } = change.caller;
  refuseFaults(checkProvider(after, secrets, ctx.outbound.whyNotCallable));
  configurationSetOf(after, after.defaultConfigurationSetId);
  await store.saveProvider(change.db, tenantId, after, sealSecrets(ctx.vault, secrets));
  change.record(
    providerEvent(change, before ? 'updated' : 'created', after.id, { before, after: { ...after, reason } }),
  );
  if (!before && !isMonitoring(after)) return;
  await store.endBackOffs(change.db, tenantId);
  const configurationSetIds = before ? setsToSearchAgain(before, after) : [];
  if (configurationSetIds.length > 0) {
    const approval = after.kind === 'BuiltIn' ? 'Approved' : null;
    await markStale(change.db, { tenantId, providerId: after.id, configurationSetIds }, approval);
  }
  const wasMonitoring = before !== undefined && isMonitoring(before);
  // The window of a provider that was not asked for news begins when it is switched on; all are searched afresh.
  if (isMonitoring(after) && !wasMonitoring)
    await store.updateProvider(change.db, tenantId, after.id, { polledTo: change.now });
  if (
    isMonitoring(after) !== wasMonitoring ||
    after.configurationSets.length < (before?.configurationSets.length ?? 0)
  )
    await startSweep(change.db, tenantId, true);
  wakeOngoing(change);
}

export async function addProvider(
  ctx: LiveContext,
  id: string,
  kind: ProviderKind,
  { secrets = {}, ...members }: ProviderChange,
  firstSet?: Omit<ConfigurationSet, 'id'>,
): Promise<string> {
  return transact(ctx, async (change) => {
    await store.lockProviders(change.db, change.caller.tenantId);
    const all = await listProviders(change);
    if (!/^\w[\w .-]{0,99}$/.test(id))
      throw invalid('id', 'INVALID_VALUE', 'must be up to 100 letters, digits, spaces, dots and dashes.', id);
    if (all.some(({ content }) => content.id === id))
      throw invalid('id', 'DUPLICATE', 'is the id of another provider.', id);
    if (kind === 'BuiltIn')
      throw invalid(
        'kind',
        'INVALID_VALUE',
        'there is one built-in provider. Add a configuration set to it.',
      );
    if (all.length >= limits.providers)
      throw invalid('id', 'TOO_LARGE', `a tenant has up to ${limits.providers} providers.`);
    const first = firstSet && { ...firstSet, id: randomUUID() };
    const sets = !members.configurationSets && {
      configurationSets: first ? [first] : [],
      defaultConfigurationSetId: first?.id,
    };
    await save(ctx, change, undefined, { ...newProvider(id, kind), ...defined(members), ...sets }, secrets);
    return id;
  });
}

/** Members and secrets that `edit` leaves out stay as they are. */
export async function changeProvider(
  ctx: WithSecrets,
  id: string,
  edit: (provider: Provider, change: Change) => ProviderChange | Promise<ProviderChange>,
  reason?: string,
): Promise<void> {
  await transact(ctx, async (change) => {
    await store.lockProviders(change.db, change.caller.tenantId);
    const stored = await getProvider(change, id);
    const { secrets, identifierChanges, ...members } = await edit(stored.content, change);
    if (identifierChanges) members.secondaryIdentifiers = withIdentifiers(stored.content, identifierChanges);
    await save(
      ctx,
      change,
      stored.content,
      { ...stored.content, ...defined(members) },
      { ...secretsOf(ctx.vault, stored), ...secrets },
      reason,
    );
  });
}

export async function removeProvider(ctx: Context, id: string, reason?: string): Promise<void> {
  await transact(ctx, async (change) => {
    await store.lockProviders(change.db, change.caller.tenantId);
    const { content } = await getProvider(change, id);
    if (content.kind === 'BuiltIn')
      throw invalid('providerId', 'BUILT_IN', 'cannot be deleted. Set `active` to false.');
    await store.deleteProvider(change.db, change.caller.tenantId, id);
    change.record(
      providerEvent(change, 'deleted', id, { before: content, after: reason ? { reason } : undefined }),
    );
    await startSweep(change.db, change.caller.tenantId, true);
    wakeOngoing(change);
  });
}

/** It locks the providers, so the answer holds until the change ends. */
export async function isProviderMonitoring(change: Change, id: string): Promise<boolean> {
  await store.lockProviders(change.db, change.caller.tenantId);
  return isMonitoring((await getProvider(change, id)).content);
}

export async function stopProviderMonitoring(
  change: Change,
  id: string,
  how: ProviderStop,
  reason?: string,
): Promise<void> {
  if (how === 'Delete') return removeProvider(change, id, reason);
  if (!change.live) throw new Error('A provider can be changed only in a live context.');
  const members = {
    ...(how !== 'StopOngoing' && { active: false }),
    ...(how !== 'Deactivate' && { ongoing: false }),
  };
  await changeProvider({ ...change.live, ...change }, id, () => members, reason);
}

export async function addConfigurationSet(
  ctx: LiveContext,
  providerId: string,
  set: Omit<ConfigurationSet, 'id'>,
): Promise<string> {
  return transact(ctx, async (change) => {
    const id = randomUUID();
    await changeProvider({ ...ctx, ...change }, providerId, ({ configurationSets }) => ({
      configurationSets: [...configurationSets, { ...set, id }],
    }));
    return id;
  });
}

/** With no `members`, it removes the set. */
export async function changeConfigurationSet(
  ctx: LiveContext,
  providerId: string,
  id: string,
  members?: Partial<ConfigurationSet>,
): Promise<void> {
  await changeProvider(
    ctx,
    providerId,
    async ({ configurationSets: sets, defaultConfigurationSetId }, { db, caller }) => {
      if (!sets.some((set) => set.id === id)) throw notFound(`Configuration set ${id}`);
      if (members)
        return {
          configurationSets: sets.map((set) => (set.id === id ? { ...set, ...defined(members) } : set)),
        };
      if (id === defaultConfigurationSetId)
        throw invalid('configurationSetId', 'IN_USE', 'is the default. Make another the default first.');
      if (await isSetMonitored(db, caller.tenantId, providerId, id))
        throw invalid(
          'configurationSetId',
          'IN_USE',
          'entities are monitored under it. Stop their ongoing screening first.',
        );
      await deleteMonitorsOfSet(db, caller.tenantId, providerId, id);
      return { configurationSets: sets.filter((set) => set.id !== id) };
    },
  );
}

export async function testProvider(
  ctx: LiveContext,
  id: string,
  configurationSetId?: string,
): Promise<ProviderTest> {
  const { db, caller } = ctx;
  const stored = await getProvider(ctx, id);
  const call = await prepareCall(ctx, stored, configurationSetOf(stored.content, configurationSetId));
  const pending: ProviderTest = { id: randomUUID(), status: 'Pending', at: new Date().toISOString() };
  await store.updateProvider(db, caller.tenantId, id, { lastTest: pending });
  const test = await drivers[stored.content.kind].test(call, pending.id).then(
    (passed): ProviderTest => (passed ? { ...pending, status: 'Passed' } : pending),
    (error: unknown): ProviderTest => ({
      ...pending,
      status: 'Failed',
      message: failureOf(ctx, id, error).message,
    }),
  );
  await store.saveTestOutcome(db, caller.tenantId, id, test);
  return (await getProvider(ctx, id)).lastTest ?? test;
}

export function getScreeningSettings({ db, caller }: Context): Promise<store.ScreeningSettings> {
  return store.findSettings(db, caller.tenantId);
}

export async function changeScreeningSettings(
  ctx: Context,
  commentsMandatory: boolean | undefined,
): Promise<void> {
  await transact(ctx, async (change) => {
    const before = await getScreeningSettings(change);
    const after = { ...before, ...defined({ commentsMandatory }) };
    await store.saveSettings(change.db, change.caller.tenantId, after);
    change.record({
      type: 'screening:configurationupdated',
      resourceType: 'ScreeningProvider',
      resourceId: before.id,
      before,
      after,
    });
  });
}
