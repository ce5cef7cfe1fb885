import {
  company,
  createEntity,
  draftOf,
  entityOf,
  journeyOf,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  stage,
  valuesOf,
  when,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

const COMMAND = '/journeycommand/api/journey-instance';
let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const schemasFor = (type: string, values = company) =>
  api.post(
    `/journeylogicengine/api/v2/engine/evaluate-journey-schema?journeyTypeFilter=${encodeURIComponent(type)}`,
    { properties: properties(values) },
  );
const askForDraft = (entityId: string, journeyId: string) =>
  api.call('POST', `/entitydatacommand/api/v2/entity/${entityId}/draft`, { journeyId });

test('in three calls, the third returns the draft that the journey has had from launch', async () => {
  const entityId = await createEntity(api);
  const schemas = await schemasFor('Client Onboarding');
  expect(schemas).toMatchObject([
    { journeySchemaVersion: 1, journeyType: 'Client Onboarding', identifier: 'COB' },
  ]);
  const request = { entityId, journeySchemaId: schemas[0].journeySchemaId, journeySchemaVersionNumber: 1 };
  const launched = await api.call('POST', COMMAND, request);
  expect(launched).toMatchObject({ status: 202, data: request });

  const journey = await journeyOf(api, launched.data.journeyInstanceId).read();
  expect(journey).toMatchObject({ ...request, status: 'In Progress' });
  expect((await askForDraft(entityId, journey.id)).data).toEqual({ id: journey.entityDraftId });
  const drafts = await api.get(`/entitydataquery/api/entity/${entityId}/draft`);
  expect(drafts).toMatchObject([{ id: journey.entityDraftId, journeyId: journey.id, status: 'InProgress' }]);
  expect(valuesOf(drafts[0])).toEqual(company);
});

test('in one call, and the entity lists the journey', async () => {
  const { id, entityId, businessProcessId, draft } = await launch(api, await createEntity(api));
  expect(
    (await api.get(`/journeyquery/api/journey-instance/launch-journey/${businessProcessId}`)).items,
  ).toMatchObject([
    { journeyId: id, entityDraftId: draft.id, journeyType: 'Simple Onboarding', status: 'In Progress' },
  ]);
  expect(await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`)).toMatchObject([
    { id },
  ]);
  expect((await entityOf(api, entityId)).journeys).toMatchObject([
    { journeyId: id, journeyStatus: 'In Progress' },
  ]);
});

test("a schema's conditions say whom it is for", async () => {
  const journeyType = await publishJourney(api, [stage('S', [manual('A')])], {
    conditions: [when('country', 'equal', 'France')],
  });
  expect(await schemasFor(journeyType)).toEqual([]);
  expect(await schemasFor(journeyType, { ...company, country: 'France' })).toHaveLength(1);
  const entityId = await createEntity(api);
  expect(faultsOf(await api.call('POST', `${COMMAND}/launch-journey`, { entityId, journeyType }))).toEqual([
    'journeyType: NO_JOURNEY_SCHEMA',
  ]);
  expect(await api.get(`/entitydataquery/api/entity/${entityId}/draft`)).toEqual([]);
});

test('an open journey keeps its schema version, and a new one takes the active version', async () => {
  const type = await publishJourney(api, [stage('S', [manual('Old 1'), manual('Old 2')])]);
  const entityId = await createEntity(api);
  const open = await launch(api, entityId, type);
  const { journeySchemaId } = await open.read();
  await publish(api, 'journeySchema', { stages: [stage('S', [manual('New')])] }, journeySchemaId);

  expect(await (await launch(api, entityId, type)).statuses()).toEqual({ New: 'In Progress' });
  expect(
    faultsOf(await api.call('POST', COMMAND, { entityId, journeySchemaId, journeySchemaVersionNumber: 1 })),
  ).toEqual(['journeySchemaVersionNumber: NOT_ACTIVE']);
  await api.delete(`/journeycommand/api/journey-schema/${journeySchemaId}`);
  await open.finish();
  expect(await open.statuses()).toEqual({ 'Old 1': 'Done', 'Old 2': 'Done' });
  expect((await open.read()).journeySchemaVersionNumber).toBe(1);
});

test('a journey whose draft was rejected goes on with a new one', async () => {
  const journey = await launch(api, await createEntity(api));
  await api.put(`${journey.draft.path}/reject`, {});
  expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['taskId: DRAFT_CLOSED']);
  const draft = draftOf(api, journey.entityId, (await askForDraft(journey.entityId, journey.id)).data.id);
  expect((await journey.read()).entityDraftId).toBe(draft.id);
  await journey.finish();
  expect((await draft.read()).status).toBe('Verified');
});

test('a draft cannot be joined to the journey of another entity', async () => {
  const journey = await launch(api, await createEntity(api));
  expect(faultsOf(await askForDraft(await createEntity(api), journey.id))).toEqual([
    'journeyId: WRONG_ENTITY',
  ]);
});

test('If-None-Match gives 304 until the journey moves', async () => {
  const journey = await launch(api, await createEntity(api));
  const poll = (etag?: string) =>
    api.call('GET', `/journeyquery/api/journey-instance/${journey.id}`, undefined, { 'If-None-Match': etag });
  const etag = (await poll()).headers.get('ETag')!;
  await journey.draft.save({ registrationNumber: '1' });
  expect((await poll(etag)).status).toBe(304);
  await journey.complete('Basic Details');
  expect((await poll(etag)).status).toBe(200);
});
