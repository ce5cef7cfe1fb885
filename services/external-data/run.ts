import { connectGleif } from '../../adapters/gleif/client.ts';
import { OutboundError } from '../../adapters/outbound/client.ts';
import { awaitAnswer, findRequests } from '../../db/external-data.ts';
import { findUnfinishedRequests } from '../../db/unfinished.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { countriesIn } from '../../domain/bods/parties.ts';
import { countryCode } from '../../domain/countries.ts';
import { Profile, SearchResult, type ExternalRequest } from '../../domain/external-data/request.ts';
import { externalDataJob } from '../../domain/jobs/external-data.ts';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { withoutSecrets } from '../../domain/provider-text.ts';
import { callbackMembers, callbackOptions, GLEIF } from '../../domain/providers.ts';
import { notFound } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import { read } from '../../domain/shapes/read.ts';
import { OneOf, Shape } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { LiveContext, Platform } from '../context.ts';
import { implementJob, wakeJob } from '../jobs.ts';
import {
  getRegistered,
  listRegistered,
  openCallback,
  postToAdapter,
  readCallback,
  registeredKeys,
  secretsOfAdapter,
  senderOf,
  unauthorized,
  type Delivery,
} from '../providers/index.ts';
import { transact } from '../transact.ts';
import { importProfile } from './import-profile.ts';
import { finishRequest } from './requests.ts';

type ResultOf = Parameters<typeof finishRequest>[3];

function profileImporter({ providerId }: ExternalRequest, profile: Profile): ResultOf {
  return (change, journey) => importProfile(change, journey, providerId, profile);
}

/** Gives the result that ends the request, or undefined if the provider answers by callback. */
async function callProvider(ctx: LiveContext, request: ExternalRequest): Promise<ResultOf | undefined> {
  const { id, providerId, type, data, journeyId } = request;
  const provider = await getRegistered(ctx, 'externalData', providerId);
  const { url, timeoutSeconds } = provider.content;
  if (request.answerBy !== null)
    throw new OutboundError('SILENT', `The adapter gave no answer within ${timeoutSeconds} s.`);
  if (providerId === GLEIF) {
    const gleif = connectGleif(ctx.outbound, url);
    if (type === 'Get') return profileImporter(request, await gleif.profile(data.externalId ?? ''));
    const { searchCriteria = {} } = data;
    const { country = '' } = searchCriteria;
    const code = countriesIn(await loadCatalog(ctx)).codeOf(country) || countryCode(country);
    const result = await gleif.search(searchCriteria, code);
    return async () => result;
  }
  await postToAdapter(
    ctx,
    { id: providerId, url, keys: registeredKeys(ctx.vault, provider) },
    { id, type, data: { ...data, journeyId } },
  );
  await awaitAnswer(ctx.db, request, new Date(Date.now() + timeoutSeconds * 1000).toISOString());
  return undefined;
}

async function advanceRequest(platform: Platform, { tenantId, id }: JobRef): Promise<Progress> {
  const ctx = { ...platform, caller: systemCaller(tenantId) };
  const open = (): Promise<ExternalRequest[]> => findRequests(ctx.db, tenantId, { id, status: 'InProgress' });
  const waitFor = ({ answerBy }: ExternalRequest): number =>
    answerBy ? Math.max(0, Date.parse(answerBy) - Date.now()) : 0;
  await Promise.all(
    (await open())
      .filter((each) => waitFor(each) === 0)
      .map(async (request) => {
        const resultOf = await callProvider(ctx, request).catch((error: unknown): ResultOf => async () => {
          throw error;
        });
        if (resultOf) await finishRequest(platform, tenantId, request, resultOf);
      }),
  );
  const waits = (await open()).map(waitFor);
  return waits.length > 0
    ? { againInMs: Math.min(...waits), summary: 'Waiting for an adapter' }
    : { summary: 'Ended' };
}

export const externalDataSteps = implementJob(externalDataJob, {
  steps: { advanceRequest },
  findUnfinished: findUnfinishedRequests,
});

const Callback = Shape({ ...callbackMembers, type: OneOf(['Search', 'Get']) }, callbackOptions);

/** Takes an adapter's callback. One for a request that has ended changes nothing. */
export async function receiveExternalData(platform: Platform, delivery: Delivery): Promise<void> {
  const { tenantId, providerId } = senderOf(delivery);
  const ctx = { ...platform, caller: systemCaller(tenantId) };
  const provider = (await listRegistered(ctx, 'externalData')).find(
    ({ id }) => id === providerId && id !== GLEIF,
  );
  if (!provider) throw unauthorized();
  const keys = registeredKeys(platform.vault, provider);
  const callback = readCallback(Callback, await openCallback(delivery, keys, 'ExternalDataEdit'), {
    tenantId,
    providerId,
  });
  const { id, type, status, errorDetails, response } = callback;
  const [request] = isGuid(id) ? await findRequests(ctx.db, tenantId, { id, providerId, type }) : [];
  if (!request) throw notFound(`The request ${quote(id)}`);

  const options = { root: 'response', anyCase: true };
  const said = withoutSecrets(errorDetails?.message ?? '', secretsOfAdapter(provider.content.url, keys));
  let resultOf: ResultOf = () =>
    Promise.reject(new OutboundError('REPORTED', said || 'The adapter reported an error.'));
  if (status === 'Success' && type === 'Get')
    resultOf = profileImporter(request, read(Profile, response, options));
  if (status === 'Success' && type === 'Search') {
    const result = read(SearchResult, response, options);
    resultOf = async () => result;
  }
  await finishRequest(platform, tenantId, request, resultOf);
  await transact(ctx, async (change) => {
    wakeJob(change, externalDataJob, request.id, `External data: ${type}`);
  });
}
