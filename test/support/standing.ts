import { eventually } from './anteroom.ts';
import { createEntity, draftConfiguration, journeyOf, launch, publish, service, stage } from './cases.ts';
import type { Client } from './client.ts';
import { addDocument } from './documents.ts';
import { batchOfJourney } from './screening.ts';

export const CAMPAIGNS = '/api/v1/campaigns';
export const BOOK = '/api/v1/dashboard/standing';

export const standingOf = (api: Client, id: string) => api.get(`/api/v1/entities/${id}/standing`);
export const restrictionsPath = (id: string) => `/api/v1/entities/${id}/restrictions`;

/** The standing, and then each gap as `kind code datakey`. */
export async function verdictOf(api: Client, id: string): Promise<string[]> {
  const { standing, gaps } = await standingOf(api, id);
  return [
    standing,
    ...gaps.map(({ kind, code, datakey }: any) => [kind, code, datakey].filter(Boolean).join(' ')),
  ];
}

/** Waits until monitoring has nothing left to do for the client, and gives its verdict. */
export function settledVerdictOf(api: Client, id: string) {
  return eventually(async () => {
    const verdict = await verdictOf(api, id);
    return !verdict.includes('NotScreened NOT_YET') && verdict;
  });
}

export async function lifeCycleOf(api: Client, id: string) {
  return (await api.get(`/journeyquery/api/journey-instance/lifecycle-status/entity/${id}`)).status;
}

export const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();

/** In years from now, to the nearest. */
export async function reviewDueIn(api: Client, id: string) {
  const [{ calculatedDate }] = await api.get(`/reviewquery/api/review/${id}/pending-reviews`);
  return Math.round((Date.parse(calculatedDate) - Date.now()) / (365.25 * 86_400_000));
}

/** All that the baseline requires of an individual, whose risk is then Low. */
export function newLowRiskPerson(api: Client, name: string, more = {}) {
  const [firstName, lastName] = name.split(' ');
  const values = { firstName, lastName, dateOfBirth: '1970-01-01', country: 'Spain' };
  return createEntity(api, values, { type: 'Individual', ...more });
}

export function addPassport(api: Client, entityId: string, more = {}) {
  return addDocument(api, {
    entityId,
    documentType: 'Passport',
    documentDataKey: 'photoIdentification',
    ...more,
  });
}

const QUICK = 'Quick Onboarding';

/** An onboarding that needs nobody, for tests that are about what comes after it. */
export function publishQuickOnboarding(api: Client) {
  const services = ['initiateScreening', 'calculateRisk', 'verifyEntity', 'evaluateReviewDates'];
  const stages = [
    stage(
      'Only',
      services.map((name) => service(name)),
    ),
  ];
  return publish(api, 'journeySchema', { name: QUICK, type: QUICK, stages });
}

export async function onboardQuickly(api: Client, entityId: string) {
  await (await launch(api, entityId, QUICK)).reaches('Done');
  return entityId;
}

/** A person who is onboarded and in order. */
export async function livePerson(api: Client, name: string, passport = {}, more = {}) {
  const id = await newLowRiskPerson(api, name, more);
  await addPassport(api, id, passport);
  return onboardQuickly(api, id);
}

export async function journeysOf(api: Client, entityId: string, type: string): Promise<any[]> {
  const all = await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`);
  return all.filter((each: any) => each.type === type);
}

/** Waits for an open journey of this type. */
export async function openJourneyOf(api: Client, entityId: string, type: string) {
  const { id, entityDraftId } = await eventually(async () =>
    (await journeysOf(api, entityId, type)).find(({ status }) => status === 'In Progress'),
  );
  return { ...journeyOf(api, id), draftId: entityDraftId as string };
}

type Journey = ReturnType<typeof journeyOf>;

export async function openTasksOf(journey: Journey) {
  return Object.entries(await journey.statuses()).flatMap(([name, status]) =>
    status === 'In Progress' ? name : [],
  );
}

/** Confirms every match of the journey, and completes its screening tasks. */
export async function confirmMatches(api: Client, journey: Journey) {
  await journey.taskReaches('Resolve Matches', 'In Progress');
  const batch = await batchOfJourney(api, journey.id);
  await batch.resolveAll('Match');
  await journey.complete('Resolve Matches');
  const properties = { materiality: { type: 'Single', value: 'Material' } };
  for (const { id, matches } of await batch.entities())
    if (matches.length > 0)
      await api.put(`/screeningcommand/api/v2/batch/${batch.id}/entity/${id}/updatemateriality`, {
        properties,
      });
  await journey.complete('Assess Materiality');
  return batch;
}

export async function decide(api: Client, journey: Journey, decision: object, name = 'Compliance Approval') {
  await journey.taskReaches(name, 'In Progress');
  return api.call(
    'PUT',
    `/api/v1/journeys/${journey.id}/tasks/${(await journey.task(name)).id}/decide`,
    decision,
  );
}

export const enhancedDueDiligence = { originOfWealth: 'Savings', expectedAccountActivity: 'A salary' };

/** Waits until the stored standings are those of the records. */
export async function reassessed(api: Client) {
  await api.post('/api/v1/standing/reassess');
  return eventually(async () => {
    const book = await api.get(BOOK);
    return book.upToDate && book;
  });
}

/** Opens the next draft of the starter's scores, with another score for a country. */
export async function draftScore(api: Client, country: string, riskLevel: number) {
  const [{ id }] = await api.get('/riskquery/api/risk-configuration');
  const draft = await draftConfiguration(api, 'riskConfiguration', {}, id);
  const { versionNumber } = draft.created;
  const scores = (await draft.read()).collections.find(({ name }: any) => name === 'Country');
  await api.put(`/riskcommand/api/risk-configuration/${id}/configuration-collection/${scores.id}`, {
    ...scores,
    parentVersionNumber: versionNumber,
    configurationItems: scores.configurationItems.map((each: any) =>
      each.name === country ? { ...each, riskLevel } : each,
    ),
  });
  return { ...draft, versionNumber };
}

/** As under a licence, so that a client with a confirmed sanctions match can be onboarded. */
export async function liftAll(api: Client, entityId: string) {
  for (const { id, inForce } of await api.get(restrictionsPath(entityId)))
    if (inForce) await api.post(`${restrictionsPath(entityId)}/${id}/lift`, { reason: 'Licensed' });
}
