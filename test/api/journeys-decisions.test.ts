import {
  company,
  createEntity,
  draftOf,
  entityOf,
  eventsOf,
  journeyOf,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, COMMANDS, QUERIES, supplyDocuments } from '../support/documents.ts';
import { loadList } from '../support/lists.ts';
import { associationsOf, holds, newCompany, newIndividual } from '../support/ownership.ts';
import { newPerson, newTeam, refusalOf } from '../support/people.ts';
import { addProduct, draftProduct } from '../support/products.ts';
import { batchOf, named, screen } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

const LAUNCH = '/journeycommand/api/journey-instance/launch-journey';
const task = (name: string, taskType: string, more = {}) => manual(name, { taskType, ...more });
const collect = task('Collect', 'PolicyTask', { businessCategory: ['Basic Details'] });
const review = task('Review', 'ReviewAndApprovalTask');
const verifying = ['verifyRelatedParties', 'verifyProducts', 'verifyEntity'].map((name) => service(name));

let api: Client;
let other: Client;
let types: Record<'plain' | 'mending' | 'documents' | 'screened', string>;

beforeAll(async () => {
  api = await newTenant();
  other = await newClient(api);
  const names = ['Zorblat Munitions', 'Quillfeather Arms', 'Vantablack Ordnance'];
  await loadList(api, 'fictional', ['name', ...names].join('\n'), { category: 'PEP' });
  const typeOf = (...tasks: object[]) => publishJourney(api, [stage('S', tasks)]);
  types = {
    plain: await typeOf(collect, service('calculateRisk'), review, manual('File'), ...verifying),
    mending: await typeOf(
      task('Products', 'ProductTask'),
      task('Conflicts', 'ConflictResolutionTask'),
      review,
      ...verifying,
    ),
    documents: await typeOf(task('Documents', 'DocumentTask'), collect, review, ...verifying),
    screened: await typeOf(
      service('initiateScreening'),
      task('Resolve', 'ScreeningMatchResolutionTask', { autocomplete: true }),
      review,
      ...verifying,
    ),
  };
});

async function start(type: string, entityId?: string) {
  const journey = await launch(api, entityId ?? (await createEntity(api)), type);
  const path = `/api/v1/journeys/${journey.id}/tasks/${(await journey.task('Review')).id}`;
  return {
    ...journey,
    shown: (caller = api) => caller.get(`${path}/approval`),
    decide: (outcome: string, more = {}, caller = api) =>
      caller.call('PUT', `${path}/decide`, { outcome, ...more }),
    /** Completes the task, and waits for the review. */
    async reachReview(after: string) {
      expect((await journey.complete(after)).status).toBe(202);
      await journey.taskReaches('Review', 'In Progress');
    },
  };
}
type Case = Awaited<ReturnType<typeof start>>;

async function addOwner(journey: Case, firstName = 'Ada', percentage = 60) {
  const id = await newIndividual(api, firstName);
  await holds(api, id, percentage, journey.entityId, { journeyId: journey.id });
  const draft = await api.post(`/entitydatacommand/api/v2/entity/${id}/draft`, { journeyId: journey.id });
  return { id, draft: draftOf(api, id, draft.id) };
}

const screenAlone = (legalEntityId: string, name: string) => screen(api, [named(name, { legalEntityId })]);

describe('an approval is of what was seen', () => {
  test('an override while the page is open refuses the approval, and the page then shows it', async () => {
    const journey = await start(
      types.plain,
      await createEntity(api, { ...company, clientFlags: 'Politically Exposed' }),
    );
    await addOwner(journey);
    await journey.reachReview('Collect');
    const before = await journey.shown();
    expect(before).toMatchObject({
      isFinal: true,
      obstacles: [],
      risk: { calculated: { category: 'High' }, override: null },
      ownership: { missing: expect.arrayContaining(['40% of the ownership is not traced to a person.']) },
    });
    expect((await journey.shown()).state).toBe(before.state);

    await other.put(`${journey.draft.path}/risk`, { riskCategory: 'Low', reason: 'An old friend.' });
    expect((await journey.decide('Approve', { state: before.state })).status).toBe(409);
    expect(
      (await journey.on('Review', 'reviewOutcome', { outcome: 'Approve', state: before.state })).status,
    ).toBe(409);
    const after = await journey.shown();
    expect(after.risk.override).toMatchObject({ category: 'Low', reason: 'An old friend.' });
    expect((await journey.decide('Approve', { state: after.state })).status).toBe(202);
    await journey.finish();
    expect((await entityOf(api, journey.entityId)).risk.riskCategory).toBe('Low');
    expect(JSON.stringify(await eventsOf(api, journey.id))).not.toContain('"seen"');
  });

  test('a change to any part of the case withdraws it, with a note and an event', async () => {
    const journey = await start(types.plain, await newCompany(api, 'Zorblat Munitions'));
    const place = { entityId: journey.entityId, journeyId: journey.id };
    const owner = await addOwner(journey);
    await journey.reachReview('Collect');
    const changes: Record<string, () => Promise<unknown>> = {
      'the risk': () => api.put(`${journey.draft.path}/risk`, { riskCategory: 'Medium', reason: 'Wary.' }),
      "a related party's data": () => owner.draft.save({ lastName: 'Sample' }),
      'the ownership': () => addOwner(journey, 'Bea', 10),
      'a product or deal': () => addProduct(api, journey),
      'a document': () => addDocument(api, place),
      // No edit of this journey shows it.
      'a screening decision': async () =>
        (await screenAlone(journey.entityId, 'Zorblat Munitions')).resolveAll('Match'),
    };
    for (const [part, change] of Object.entries(changes)) {
      expect((await journey.decide('Approve')).status).toBe(202);
      await change();
      await journey.complete('File');
      expect(await journey.task('Review')).toMatchObject({
        status: 'In Progress',
        outcome: null,
        reopenComment: expect.stringContaining(`withdrawn, because ${part} changed`),
      });
    }
    const events = await eventsOf(api, journey.id);
    expect(events.filter(({ eventType }) => eventType === 'journey:approvalwithdrawn')).toHaveLength(6);
    expect((await entityOf(api, journey.entityId)).version).toBe(0);
    expect((await journey.shown()).screening.findings).toEqual(['Confirmed Match']);
  });

  test('it covers what a service task after it does', async () => {
    const type = await publishJourney(api, [stage('S', [review, service('calculateRisk'), ...verifying])]);
    const journey = await start(type);
    await journey.decide('Approve');
    await journey.reaches('Done');
    expect((await entityOf(api, journey.entityId)).risk.riskCategory).toBe('Low');
  });

  test('withdrawing it does not undo a later rejection', async () => {
    const second = task('Second', 'ReviewAndApprovalTask');
    const journey = await start(await publishJourney(api, [stage('S', [review, second, ...verifying])]));
    await journey.decide('Approve');
    await journey.draft.save({ companyType: 'Bank' });
    const { id } = await journey.task('Second');
    await api.put(`/api/v1/journeys/${journey.id}/tasks/${id}/decide`, { outcome: 'Reject' });
    expect((await journey.read()).status).toBe('Cancelled');
  });

  test('one stored by release 0.1.0 has no state, and is withdrawn only by an edit', async () => {
    const [kept, edited] = [await start(types.plain), await start(types.plain)];
    for (const journey of [kept, edited]) {
      await journey.reachReview('Collect');
      await journey.decide('Approve');
      await sql(`update journey_steps set decision = decision - 'seen' where journey_id = $1`, [journey.id]);
    }
    await edited.draft.save({ companyType: 'Bank' });
    await edited.complete('File');
    expect((await edited.task('Review')).reopenComment).toContain('because the draft was edited');
    await kept.complete('File');
    await kept.reaches('Done');
  });

  test('the page leaves out what the caller may not read', async () => {
    const journey = await start(types.plain);
    const reader = await newPerson(api, [await newTeam(api, ['JourneyAccess'])]);
    expect(await journey.shown(reader)).toMatchObject({ screening: null, risk: null, ownership: null });
  });
});

describe('what would stop verification refuses the approval', () => {
  test('a rejected document, which a send-back leads to', async () => {
    const journey = await start(types.documents);
    await supplyDocuments(api, journey.id);
    await journey.complete('Documents');
    await journey.reachReview('Collect');
    const { id, documentDataKey } = (await api.get(`${QUERIES}/documentrequirement/${journey.id}`)).find(
      (each: any) => each.isMandatory,
    );
    await api.put(`${COMMANDS}/documentrequirement/${id}`, { status: 'Rejected', comment: 'Forged.' });

    const refused = await journey.decide('Approve');
    expect(faultsOf(refused)).toEqual([`${documentDataKey}: MANDATORY`]);
    expect(refused.data[0].errorMessage).toMatch(/was rejected.*Send the work back to "Documents"/);
    const [{ task: mending }] = (await journey.shown()).obstacles;
    const wrong = (await journey.task('verifyEntity')).id;
    expect(faultsOf(await journey.decide('SendBack', { sendBackTo: wrong }))).toEqual([
      'sendBackTo: INVALID_VALUE',
    ]);

    await journey.on('Review', 'reviewOutcome', { outcome: 'SendBack', message: 'Never carried out.' });
    expect((await journey.shown()).sendBacks).toEqual([]);
    await journey.decide('SendBack', { sendBackTo: mending.id, message: 'A real one, please.' });
    expect(await journey.statuses()).toMatchObject({ Documents: 'In Progress', Review: 'Not Started' });
    expect((await journey.shown()).sendBacks).toMatchObject([
      { message: 'A real one, please.', by: api.connection.clientId },
    ]);
  });

  test('a conflict on the client, a party, an association or a product', async () => {
    const entityId = await createEntity(api);
    const ownerId = await newIndividual(api, 'Cleo');
    const { data: tie } = await holds(api, ownerId, 50, entityId);
    const earlier = await start(types.mending, entityId);
    const product = await addProduct(api, earlier);
    await earlier.finish();

    const [first, second] = [await start(types.mending, entityId), await start(types.mending, entityId)];
    for (const [journey, mark, ownershipPercentage] of [
      [first, 'Bank', 60],
      [second, 'Charity', 70],
    ] as const) {
      const journeyId = journey.id;
      await journey.draft.save({ companyType: mark });
      const party = await api.post(`/entitydatacommand/api/v2/entity/${ownerId}/draft`, { journeyId });
      await draftOf(api, ownerId, party.id).save({ lastName: mark });
      const sent = {
        sourceId: ownerId,
        targetId: entityId,
        type: 'Shareholder',
        ownershipPercentage,
        journeyId,
      };
      await api.put(`/associationcommand/api/association/${tie.id}`, sent);
      await (await draftProduct(api, product.id, journey)).save({ purpose: mark });
      await journey.reachReview('Products');
    }
    await first.finish();

    expect(
      (await second.shown()).obstacles.map(({ field, code, task }: any) => [field, code, task?.name]),
    ).toEqual([
      [`products.${product.id}.purpose`, 'CONFLICT', 'Products'],
      [`associations.${tie.id}`, 'CONFLICT', undefined],
      [`relatedParties.${ownerId}`, 'CONFLICT', undefined],
      ['companyType', 'CONFLICT', 'Conflicts'],
    ]);
    expect(faultsOf(await second.on('Review', 'reviewOutcome', { outcome: 'Approve' }))).toHaveLength(4);
    expect((await second.decide('Reject')).status).toBe(202);
  });

  test('a restriction, which stops even an approval that is not final, and no rejection', async () => {
    const type = 'Early Onboarding';
    const stages = [stage('S', [review, collect, service('verifyEntity')])];
    await publish(api, 'journeySchema', { name: type, type, stages });
    const journey = await start(type);
    await api.post(`/api/v1/entities/${journey.entityId}/restrictions`, { reason: 'A court order.' });
    const { state, ...shown } = await journey.shown();
    expect(shown).toMatchObject({ isFinal: false, obstacles: [{ code: 'RESTRICTED', task: null }] });
    expect(faultsOf(await journey.decide('Approve'))).toEqual(['entityId: RESTRICTED']);
    expect((await journey.decide('Reject', { state, listing: 'None' })).status).toBe(202);
  });

  test('a name that has not been screened', async () => {
    const journey = await start(types.screened);
    await journey.taskReaches('Review', 'In Progress');
    await journey.draft.save({ legalEntityName: 'Example Hammers Ltd' });
    expect(faultsOf(await journey.decide('Approve'))).toEqual([
      `screening.${journey.entityId}: NOT_SCREENED`,
    ]);
    expect((await journey.shown()).obstacles[0].task.name).toBe('initiateScreening');
  });
});

test('a failure at the last verifying task leaves no party and no product verified', async () => {
  const journey = await start(types.plain);
  const product = await addProduct(api, journey);
  await addOwner(journey);
  await journey.draft.save({ companyType: 'Bank' });
  await journey.reachReview('Collect');
  await journey.decide('Approve');
  await verifyChange(api, journey.entityId, { companyType: 'Charity' });
  await journey.complete('File');
  await journey.taskReaches('verifyEntity', 'Error');
  expect(await journey.task('verifyRelatedParties')).toMatchObject({
    status: 'Error',
    errorMessage: expect.stringContaining('"verifyEntity" failed, so nothing was verified.'),
  });
  expect([(await product.record()).version, await associationsOf(api, journey.entityId)]).toEqual([0, []]);

  await verifyChange(api, journey.entityId, { companyType: 'Bank' });
  await journey.on('verifyEntity', 'reset');
  await journey.reaches('Done');
  expect((await product.record()).version).toBe(1);
  expect(await associationsOf(api, journey.entityId)).toHaveLength(1);
});

test('a county can be seen and cleared after the client has left Ireland, from any form', async () => {
  const journey = await start(
    types.plain,
    await createEntity(api, { ...company, countyInIreland: 'Galway' }),
  );
  const layOut = (values: Record<string, string>) =>
    api.post('/api/v1/forms/evaluate', {
      ...{ kind: 'entity', entityId: journey.entityId, draftId: journey.draft.id },
      categories: ['Business Details'],
      properties: properties(values),
    });
  expect((await layOut({})).leftovers).toEqual([]);
  const clear = () => journey.draft.save({ countyInIreland: '' }, { category: ['Business Details'] });
  expect(faultsOf(await clear())).toEqual(['countyInIreland: NOT_IN_POLICY']);

  await journey.draft.save({ country: 'France' });
  expect((await layOut({})).leftovers).toEqual([{ datakey: 'countyInIreland', isLocked: false }]);
  expect(valuesOf(await layOut({ countyInIreland: '' }))).not.toHaveProperty('countyInIreland');
  expect((await clear()).status).toBe(202);
  expect(valuesOf(await journey.draft.read())).not.toHaveProperty('countyInIreland');
});

describe("a decision is its maker's", () => {
  test('nobody completes a review with the outcome of another', async () => {
    const journey = await start(types.plain);
    await journey.reachReview('Collect');
    await journey.on('Review', 'reviewOutcome', { outcome: 'Reject' });
    await journeyOf(other, journey.id).on('Review', 'reviewOutcome', { outcome: 'Approve' });
    expect(faultsOf(await journey.complete('Review'))).toEqual(['outcome: OUTCOME_REQUIRED']);
    await journey.decide('Reject');
    expect(await journey.read()).toMatchObject({ status: 'Cancelled', cancelledBy: api.connection.clientId });
  });

  test.each([
    ['is carried into its batch', 'screened', 'Quillfeather Arms'],
    ['it relies on without screening', 'plain', 'Vantablack Ordnance'],
  ] as const)('four eyes counts a decision from before the journey that %s', async (_how, type, name) => {
    const team = await newTeam(api, ['JourneyAccess', 'JourneyEdit', 'ScreeningAccess', 'ScreeningEdit']);
    const [clearer, colleague] = [await newPerson(api, [team]), await newPerson(api, [team])];
    const entityId = await createEntity(api, { legalEntityName: name });
    const { id: batchId } = await screenAlone(entityId, name);
    expect((await batchOf(clearer, batchId).resolveAll('No Match')).status).toBe(202);

    const journey = await start(types[type], entityId);
    if (type === 'plain') {
      await journey.draft.save({ ...company, legalEntityName: name });
      await journey.complete('Collect');
    }
    await journey.taskReaches('Review', 'In Progress');
    expect(refusalOf(await journey.decide('Approve', {}, clearer))).toContain(
      'you decided a screening match',
    );
    expect((await journey.decide('Approve', {}, colleague)).status).toBe(202);
  });

  test.each([
    ['Yearly Review', { follows: 'Exit' }, { listing: 'None' }],
    ['Quick Onboarding', { listing: 'None' }, { follows: 'Exit' }],
  ])('rejecting a %s takes its own choice, and no other', async (type, own, foreign) => {
    await publish(api, 'journeySchema', { name: type, type, stages: [stage('S', [review])] });
    const journey = await start(type);
    const refused = (choice: object) => [`${Object.keys(choice)[0]}: NOT_APPLICABLE`];
    expect(faultsOf(await journey.decide('Reject', foreign))).toEqual(refused(foreign));
    expect(faultsOf(await journey.decide('Approve', own))).toEqual(refused(own));
    await journey.decide('Reject', own);
    expect(await journey.task('Review')).toMatchObject({ outcome: 'Reject', ...own });
  });
});

describe('launching', () => {
  async function launchFour(entityId: string, journeyType: string, more = {}) {
    const send = () => api.call('POST', LAUNCH, { entityId, journeyType, ...more });
    const answers = await Promise.all([send(), send(), send(), send()]);
    return answers.filter(({ status }) => status !== 202).flatMap(faultsOf);
  }
  const threeRefusals = Array(3).fill('journeyType: ALREADY_OPEN');

  test('four onboardings at once open one, and another can follow when it has ended', async () => {
    const entityId = await createEntity(api);
    expect(await launchFour(entityId, 'Client Onboarding')).toEqual(threeRefusals);
    expect(await api.get(`/api/v1/journey-types?entityId=${entityId}`)).toContainEqual({
      journeyType: 'Client Onboarding',
      blockedBy: [expect.objectContaining({ name: 'Already open' })],
    });
    const [{ id }] = await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`);
    await api.put(`${journeyOf(api, id).path}/abort`, {});
    expect(await launchFour(entityId, 'Client Onboarding')).toEqual(threeRefusals);
  });

  test('any other type allows several, unless the request says otherwise', async () => {
    expect(await launchFour(await createEntity(api), types.plain)).toEqual([]);
    expect(await launchFour(await createEntity(api), types.plain, { unlessOpen: true })).toEqual(
      threeRefusals,
    );
  });

  test('the journey of an alert cannot be limited', async () => {
    const schema = {
      name: 'Alerts',
      type: 'Ongoing Screening',
      oneAtATime: true,
      stages: [stage('S', [review])],
    };
    const answer = await api.call('POST', '/journeycommand/api/journey-schema', schema);
    expect(faultsOf(answer)).toEqual(['oneAtATime: INVALID_SCHEMA']);
  });

  test('an offboarded client takes no review', async () => {
    const entityId = await createEntity(api);
    const type = await publishJourney(api, [stage('S', [service('offboardEntity')])]);
    await (await launch(api, entityId, type)).reaches('Done');
    const answer = await api.call('POST', LAUNCH, { entityId, journeyType: 'Periodic Review' });
    expect(faultsOf(answer)).toEqual(['journeyType: OFFBOARDED']);
  });
});
