import { randomUUID } from 'node:crypto';
import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  journeyOf,
  launch,
  manual,
  openDraft,
  publish,
  publishJourney,
  service,
  stage,
} from '../support/cases.ts';
import { eventually } from '../support/anteroom.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { newPerson, newTeam, refusalOf, TEAMS, type Person } from '../support/people.ts';
import { previewRows } from '../support/reporting.ts';
import { monitor, named, PROVIDERS, screen, withList } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

const REQUESTS = '/api/v1/change-requests';
const MONITORING = '/screeningcommand/api/v2/entity/ongoingscreening';
const PERMISSIONS = [
  ...['EntityDataAccessAndSearch', 'JourneyAccess', 'JourneyEdit', 'EntityDataApprove'],
  ...['RiskOverride', 'ReviewEdit', 'ScreeningEdit', 'ScreeningConfigurationEdit'],
];

let api: Client;
let asker: Person;
let second: Person;
let third: Person;
let team: string;
let riskJourney: string;
let reviewJourney: string;

beforeAll(async () => {
  api = await withList(await newTenant());
  team = await newTeam(api, PERMISSIONS);
  [asker, second, third] = [
    await newPerson(api, [team]),
    await newPerson(api, [team]),
    await newPerson(api, [team]),
  ];
  const review = manual('Review', { taskType: 'ReviewAndApprovalTask' });
  riskJourney = await publishJourney(api, [
    stage('S', [service('calculateRisk'), review, service('verifyEntity')]),
  ]);
  reviewJourney = await publishJourney(api, [
    stage('S', [service('calculateRisk'), service('evaluateReviewDates')]),
  ]);
  await publish(api, 'reviewRule', { name: 'Yearly', journeyType: reviewJourney, launchJourneyIn: 12 });
});
beforeEach(() => api.put('/api/v1/settings', { requireSecondPerson: true }));

const requestsOf = async (entityId: string, status = 'Waiting', reader: Pick<Client, 'get'> = api) =>
  (await reader.get(`${REQUESTS}?entityId=${entityId}&status=${status}`)).items;
const decide = (person: Pick<Client, 'call'>, id: string, verb = 'approve', data = {}) =>
  person.call('POST', `${REQUESTS}/${id}/${verb}`, data);
const valuesOf = async (id: string, type: string) =>
  (await eventsOf(api, id))
    .filter(({ eventType }) => eventType.toLowerCase() === type)
    .map(({ afterValue }) => afterValue);

/** The id of the request that an answer says is waiting. */
function waiting({ status, body }: { status: number; body: any }): string {
  expect([status, body.messages]).toMatchObject([202, [{ errorCode: 'WAITS_FOR_SECOND_PERSON' }]]);
  return /([\da-f-]{36})\.$/.exec(body.messages[0].message)![1]!;
}

function expectDone({ status, body }: { status: number; body: any }) {
  expect([status, body.messages]).toEqual([202, null]);
}

describe('switching off monitoring', () => {
  const switchOff = (person: Pick<Client, 'call'>, id: string, reason = 'Dormant') =>
    person.call('PUT', MONITORING, { enable: false, entities: [id], reason });
  const stops = (id: string) => valuesOf(id, 'screening:ogsdisabled');
  async function monitored() {
    const id = await createEntity(api);
    await monitor(api, id);
    return id;
  }

  test('is at once, with its reason, for an API client and where no second person is required', async () => {
    const [first, other] = [await monitored(), await monitored()];
    expectDone(await switchOff(api, first));
    await api.put('/api/v1/settings', { requireSecondPerson: false });
    expectDone(await switchOff(asker, other));
    expect([await stops(first), await stops(other)]).toEqual([
      [{ reason: 'Dormant' }],
      [{ reason: 'Dormant' }],
    ]);
  });

  test('waits for another person with the permission, and happens once when two approve together', async () => {
    const entityId = await monitored();
    const id = waiting(await switchOff(asker, entityId));
    expect(waiting(await switchOff(asker, entityId))).toBe(id);
    expect((await switchOff(second, entityId)).status).toBe(409);
    expect(await stops(entityId)).toEqual([]);
    expect(await requestsOf(entityId, 'Waiting', second)).toMatchObject([
      { id, entityName: company.legalEntityName, reason: 'Dormant', askedBy: asker.id, mayDecide: true },
    ]);

    const reader = await newPerson(api, [await newTeam(api, ['EntityDataAccessAndSearch'])]);
    expect(await requestsOf(entityId, 'Waiting', reader)).toEqual([]);
    expect(refusalOf(await decide(reader, id))).toContain('ScreeningEdit');
    expect(refusalOf(await decide(asker, id))).toContain('someone else');
    expect(faultsOf(await decide(api, id))).toEqual(['requestId: PERSON_NEEDED']);

    const answers = await Promise.all([decide(second, id), decide(third, id)]);
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([202, 409]);
    expect(await stops(entityId)).toEqual([{ reason: 'Dormant' }]);
  });

  test('can be replaced, withdrawn and rejected, and is erased with its client', async () => {
    const entityId = await createEntity(api);
    await switchOff(asker, entityId, 'Typo');
    const id = waiting(await switchOff(asker, entityId));
    expect(refusalOf(await decide(second, id, 'withdraw'))).toContain('Only the person who asked');
    expectDone(await decide(asker, id, 'withdraw'));
    expectDone(
      await decide(second, waiting(await switchOff(asker, entityId)), 'reject', { comment: 'Still trades' }),
    );
    expect(await stops(entityId)).toEqual([]);
    const query = `SELECT status, comment FROM change_requests WHERE entityid = '${entityId}' ORDER BY askedat`;
    expect(await previewRows(api, query)).toEqual([
      { status: 'Withdrawn', comment: '' },
      { status: 'Withdrawn', comment: '' },
      { status: 'Rejected', comment: 'Still trades' },
    ]);
    await api.post(`/api/v1/entities/${entityId}/erasure`, {});
    expect(await requestsOf(entityId, 'Rejected')).toEqual([]);
  });

  test('is not approved once the person who asked has lost the permission', async () => {
    const ownTeam = await newTeam(api, PERMISSIONS);
    const id = waiting(await switchOff(await newPerson(api, [ownTeam]), await monitored()));
    await api.put(`${TEAMS}/${ownTeam}`, { scopes: ['JourneyAccess'] });
    expect(faultsOf(await decide(second, id))).toEqual(['requestId: ASKER_NOT_ENTITLED']);
  });

  test('is hidden outside the layers of its party, also of one that has no record', async () => {
    const legalEntityId = randomUUID();
    await screen(api, [named('Example Faraway Ltd', { legalEntityId })]);
    const outsider = await newPerson(api, [team], ['Elsewhere', 'Enterprise']);
    for (const party of [legalEntityId, await monitored()]) {
      const id = waiting(await switchOff(asker, party));
      expect((await outsider.get(REQUESTS)).items).toEqual([]);
      expect((await decide(outsider, id)).status).toBe(404);
      expectDone(await decide(second, id));
    }
  });

  test("of a whole provider waits, while the provider's other changes are made", async () => {
    const adapterConfiguration = {
      url: `${api.connection.baseUrl}/nowhere`,
      ongoingScreeningConfiguration: { active: true },
    };
    const own = await newTenant();
    const ownTeam = await newTeam(own, PERMISSIONS);
    const [one, another] = [await newPerson(own, [ownTeam]), await newPerson(own, [ownTeam])];
    await own.put('/api/v1/settings', { requireSecondPerson: true });
    await own.post(PROVIDERS, { id: 'other', active: true, adapterConfiguration });
    const read = (id: string) => own.call('GET', `/screeningquery/api/v3/configuration/provider/${id}`);

    const id = waiting(await one.call('PATCH', `${PROVIDERS}/builtin`, { name: 'Ours', active: false }));
    expect((await read('builtin')).data).toMatchObject({ name: 'Ours', active: true });
    expectDone(await decide(another, id));
    expect((await read('builtin')).data.active).toBe(false);

    const deletion = waiting(await one.call('DELETE', `${PROVIDERS}/other?reason=Unused`));
    expect((await read('other')).status).toBe(200);
    expectDone(await decide(another, deletion));
    expect((await read('other')).status).toBe(404);
  });
});

describe('lowering risk', () => {
  const override = (person: Pick<Client, 'call'>, { path }: { path: string }, riskCategory?: string) =>
    person.call('PUT', `${path}/risk`, { riskCategory, reason: 'Known to us' });
  async function assessed(values = {}) {
    const journey = await launch(api, await createEntity(api, { ...company, ...values }), riskJourney);
    await journey.taskReaches('Review', 'In Progress');
    return { ...journey, risk: async () => (await journey.draft.read()).risk.riskCategory };
  }

  test('waits, and makes both people editors of the journey', async () => {
    const journey = await assessed({ country: 'Iran' });
    expect(faultsOf(await override(asker, journey.draft, 'None'))).toEqual(['riskCategory: INVALID_VALUE']);
    const id = waiting(await override(asker, journey.draft, 'Low'));
    expect(await journey.risk()).toBe('High');
    expect(await requestsOf(journey.entityId)).toMatchObject([
      { description: 'Lower the risk from High to Low.' },
    ]);
    expectDone(await decide(second, id));
    expect(await journey.risk()).toBe('Low');

    const approve = (person: any) =>
      journeyOf(person, journey.id).on('Review', 'reviewOutcome', { outcome: 'Approve' });
    for (const person of [asker, second]) expect(refusalOf(await approve(person))).toContain('Four eyes');
    expect((await approve(third)).status).toBe(202);
  });

  test('includes removing an upward override, and lapses with its journey', async () => {
    const journey = await assessed();
    expectDone(await override(asker, journey.draft, 'High'));
    const id = waiting(await override(asker, journey.draft));
    await journey.finish();
    expect(await requestsOf(journey.entityId, 'Lapsed')).toMatchObject([{ id }]);
    expect((await decide(second, id)).status).toBe(409);
    expect((await entityOf(api, journey.entityId)).risk.riskCategory).toBe('High');
  });

  test('is not approved once the risk has changed', async () => {
    const journey = await assessed();
    await override(api, journey.draft, 'Medium');
    const id = waiting(await override(asker, journey.draft, 'Low'));
    await override(api, journey.draft, 'High');
    expect(faultsOf(await decide(second, id))).toEqual(['requestId: OUT_OF_DATE']);
  });

  test('includes an override below a rating that the record has got since the draft was opened', async () => {
    const journey = await assessed();
    const other = await openDraft(api, journey.entityId);
    await override(api, other, 'High');
    await other.verify();
    waiting(await override(asker, journey.draft, 'Medium'));
    expect(await requestsOf(journey.entityId)).toMatchObject([
      { description: 'Lower the risk from High to Medium.' },
    ]);
  });
});

describe('reviews', () => {
  const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();
  async function scheduled() {
    const journey = await launch(api, await createEntity(api), reviewJourney);
    await journey.reaches('Done');
    const pending = async () =>
      (await api.get(`/reviewquery/api/review/${journey.entityId}/pending-reviews`)).find(
        ({ journeyType }: any) => journeyType === reviewJourney,
      );
    const path = `/reviewcommand/api/review/${(await pending()).id}`;
    const move = (person: Pick<Client, 'call'>, launchDate: string) =>
      person.call('PUT', path, { launchDate, reason: 'Abroad' });
    return { entityId: journey.entityId, pending, move };
  }

  test('one is brought forward at once, and put off only with a second person', async () => {
    const { entityId, pending, move } = await scheduled();
    const [soon, later] = [inDays(10), inDays(20)];
    expectDone(await move(asker, soon));
    const id = waiting(await move(asker, later));
    expect((await pending()).launchDate).toBe(soon);
    expectDone(await decide(second, id));
    expect(await valuesOf(entityId, 'review:moved')).toContainEqual({ launchDate: later, reason: 'Abroad' });

    const stale = waiting(await move(asker, inDays(30)));
    await move(second, soon);
    expect(faultsOf(await decide(second, stale))).toEqual(['requestId: OUT_OF_DATE']);
  });

  test('one that falls due for an offboarded client is dropped', async () => {
    const { entityId, pending, move } = await scheduled();
    // Offboarding drops a client's reviews, so only earlier data can have one.
    await sql('update entities set offboarded_at = now() where id = $1', [entityId]);
    await move(api, inDays(-1));
    await eventually(async () => !(await pending()));
    expect(await valuesOf(entityId, 'review:launched')).toEqual([]);
  });
});
