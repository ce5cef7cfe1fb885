import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { loadList } from './lists.ts';

export const PROVIDERS = '/screeningcommand/api/v2/configuration/provider';
export const BATCHES = '/screeningcommand/api/v2/batch';
export const RUNS = '/api/v1/screening/ongoing-runs';

export const named = (legalEntityName: string, more = {}) => ({
  searchCriteria: { legalEntityName, type: 'Company' },
  ...more,
});

export function batchOf(api: Client, id: string) {
  const read = () => api.get(`/screeningquery/api/v3/batch/${id}`);
  const entities = () => api.get(`/screeningquery/api/v3/batch/${id}/entity`);
  const matches = async () => (await entities()).flatMap((entity: any) => entity.matches);
  return {
    id,
    read,
    entities,
    matches,
    /** Waits until no provider is searching, and gives the first. */
    settled: () =>
      eventually(async () => {
        const { providers } = await read();
        return providers.every(({ status }: any) => status !== 'Searching') && providers[0];
      }),
    resolveAll: async (status: string, more = {}) =>
      api.call(
        'PUT',
        `${BATCHES}/${id}/matches`,
        (await entities()).map((entity: any) => ({
          entityId: entity.id,
          matches: entity.matches.map((match: any) => ({
            matchId: match.id,
            status,
            reason: 'Checked',
            ...more,
          })),
        })),
      ),
    complete: () => api.call('PUT', `${BATCHES}/${id}/complete`),
    retry: () => api.post(`/api/v1/screening/batches/${id}/retry`),
  };
}

export async function startBatch(api: Client, entities: object[], providerId = 'builtin', more = {}) {
  return batchOf(api, (await api.post(BATCHES, { entities, providers: [{ providerId, ...more }] })).batchId);
}

export async function screen(...request: Parameters<typeof startBatch>) {
  const batch = await startBatch(...request);
  await batch.settled();
  return batch;
}

export async function batchOfJourney(api: Client, journeyId: string) {
  return batchOf(api, (await api.get(`/screeningquery/api/v3/batch/journey/${journeyId}`)).id);
}

/** Runs ongoing screening to its end, and gives the run. */
export async function runOngoing(api: Client) {
  const ended = async (id: string) => (await api.get(RUNS)).find((run: any) => run.id === id && run.endedAt);
  // The first may join a run that is just ending.
  await eventually(async () => (await api.get(RUNS)).every((run: any) => run.endedAt));
  const { id } = await api.post(RUNS);
  return eventually(() => ended(id));
}

export async function ongoingBatches(api: Client, legalEntityId: string) {
  const batches = await api.get(`/screeningquery/api/v3/batch/legalentity/${legalEntityId}`);
  return batches.filter(({ batchType }: any) => batchType === 'Ongoing Screening');
}

export async function reviewsOf(api: Client, entityId: string) {
  const journeys = await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`);
  return journeys.filter(({ type }: any) => type === 'Ongoing Screening');
}

/** The baseline's journeys screen, and screening needs a list. */
export async function withList(api: Client) {
  await loadList(api, 'fictional', 'name\nZorblat Munitions');
  return api;
}

export const COVERAGE = '/api/v1/screening/coverage';

export const monitor = (api: Client, id: string, enable = true) =>
  api.put('/screeningcommand/api/v2/entity/ongoingscreening', { enable, entities: [id] });

export const findingsOf = async (api: Client, id: string) =>
  (await api.get(`/api/v1/entities/${id}/screening`)).findings;

/** Waits for this many reviews without asking for a run, whose sweep would hide a change that was never noted. */
export function reviewsReach(api: Client, entityId: string, count: number) {
  return eventually(async () => {
    const reviews = await reviewsOf(api, entityId);
    return reviews.length >= count && reviews;
  });
}

/** Waits until every party is covered. */
export function allCovered(api: Client) {
  return eventually(async () => {
    const coverage = await api.get(COVERAGE);
    return coverage.covered === coverage.required && coverage;
  });
}

/** A list whose entries have their names as ids. Each call adds some, and loads the new version. */
export function growingList(api: Client, name = 'fictional', query = {}) {
  const names = new Set<string>();
  return (...added: string[]) => {
    for (const each of added) names.add(each);
    return loadList(api, name, ['id,name', ...[...names].map((each) => `${each},${each}`)].join('\n'), query);
  };
}

/** Makes a configuration set of the built-in provider, and gives its id. */
export async function addSet(api: Client, name: string, settings: object, isDefault = false) {
  const additionalSettings = Object.entries(settings).map(([fieldId, value]) => ({ fieldId, value }));
  const { id } = await api.post(`${PROVIDERS}/builtin/configuration-set`, { name, additionalSettings });
  if (isDefault) await api.call('PATCH', `${PROVIDERS}/builtin`, { defaultConfigurationSetId: id });
  return id;
}

export const scopePath = (journeyId: string, processId: string) =>
  `/screeningquery/api/v3/scoped-entity/journey/${journeyId}/process/${processId}`;

/** The id of the first process of this journey that screens. */
export function screeningProcessOf(journey: any): string {
  return journey.stages
    .flatMap(({ processes }: any) => processes)
    .find(({ tasks }: any) => tasks.some(({ serviceName }: any) => serviceName === 'initiateScreening')).id;
}
