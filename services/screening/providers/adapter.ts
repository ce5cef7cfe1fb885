import type { AdapterKeys } from '../../../adapters/outbound/encryption.ts';
import { findSearches } from '../../../db/screening/batches.ts';
import { limits } from '../../../domain/limits.ts';
import type { AdapterRequest, AdapterRequestType } from '../../../domain/screening/adapter-requests.ts';
import type { Address } from '../../../domain/screening/criteria.ts';
import { disclosableSubject, type Provider, type Secrets } from '../../../domain/screening/provider.ts';
import { defined } from '../../../domain/shapes/prune.ts';
import type { Static } from '../../../domain/shapes/schema.ts';
import { postToAdapter } from '../../providers/index.ts';
import type { Call, Driver, Target } from './driver.ts';

export function keysOf(
  { macInput }: Provider,
  { encryptionKey = '', authenticationKey = '' }: Secrets,
): AdapterKeys {
  return { macInput, encryptionKey, authenticationKey };
}

/** What is not known is sent as null. */
type Nullable<T> = { [K in keyof T]: undefined extends T[K] ? T[K] | null : Nullable<T[K]> };

function post<Type extends AdapterRequestType>(
  { ctx, provider, secrets }: Call,
  type: Type,
  id: string,
  data: Nullable<AdapterRequest<Type>>,
): Promise<void> {
  const keys = provider.authenticationActive ? keysOf(provider, secrets) : undefined;
  const timeoutMs = Math.min(provider.timeoutSeconds * 1000, type === 'Test' ? 5_000 : 30_000);
  return postToAdapter(
    ctx,
    { id: provider.id, url: provider.url ?? '', keys, timeoutMs },
    { id, type, data },
  );
}

function settingsList({ settings }: Call): AdapterRequest<'Test'>['additionalSettings'] {
  return Object.entries(settings).map(([fieldId, value]) => ({ fieldId, value }));
}

function describe(
  { provider, isoCode }: Call,
  target: Target,
): Nullable<AdapterRequest<'OngoingScreeningUpdate'>> {
  const { criteria, aliases } = disclosableSubject(provider, target);
  const codes = (member: string, country?: string): object => ({
    [`${member}ISO2`]: isoCode(2, country),
    [`${member}ISO3`]: isoCode(3, country),
  });
  const withCodes = (address: Static<typeof Address>): Static<typeof Address> => ({
    ...codes('country', address.country),
    ...address,
  });
  return {
    entityId: target.id,
    legalEntityId: target.legalEntityId,
    entityAliases: aliases,
    searchCriteria: {
      ...(Object.assign(
        {},
        ...(['placeOfBirth', 'citizenship', 'registeredCountry'] as const).map((each) =>
          codes(each, criteria[each]),
        ),
      ) as object),
      ...defined(criteria),
      address: criteria.address && withCodes(criteria.address),
      addresses: criteria.addresses?.map(withCodes),
    },
  };
}

/** The asynchronous contract: a 2xx only acknowledges, and results come to the receptor. */
export const adapter: Driver = {
  pageSize: limits.batchEntities,

  send: (call, { id, journeyId, processId }, targets) =>
    post(call, 'Screen', id, {
      entities: targets.map((target) => describe(call, target)),
      journeyId,
      processId,
      additionalSettings: settingsList(call),
    }),

  async returnDecisions(call, batchId, decided) {
    const searches = await findSearches(call.ctx.db, batchId);
    await post(call, 'ResolveMatches', batchId, {
      batchExternalIds: searches.find(({ providerId }) => providerId === call.provider.id)?.externalIds ?? [],
      additionalSettings: settingsList(call),
      entities: decided.map(({ entity: { id, legalEntityId, externalIds }, matches }) => ({
        entityId: id,
        legalEntityId,
        externalIds,
        matchesData: matches.map(({ id: matchId, providerId, status, reason, comments, data }) => ({
          matchId,
          externalId: data.externalId,
          providerId,
          status,
          reason,
          comments,
          subsidiaryFields: data.subsidiaryFields ?? {},
        })),
      })),
    });
  },

  async watch(call, monitor, on) {
    const entity = describe(call, { ...monitor, id: monitor.screeningEntityId });
    if (on && monitor.watching) await post(call, 'OngoingScreeningUpdate', monitor.id, entity);
    else
      await post(call, 'OngoingScreening', monitor.id, {
        enable: on,
        ...entity,
        additionalSettingsForEnable: on ? settingsList(call) : [],
      });
  },

  async test(call, id) {
    await post(call, 'Test', id, { additionalSettings: settingsList(call) });
    return false;
  },
};
