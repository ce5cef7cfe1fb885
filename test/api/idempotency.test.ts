import { randomUUID } from 'node:crypto';
import { Connection, WorkflowClient } from '@temporalio/client';
import {
  company,
  createEntity,
  eventsOf,
  launch,
  manual,
  properties,
  publishJourney,
  stage,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';

const ENTITY = '/entitydatacommand/api/v2/entity';
const entity = { type: 'Company', properties: properties(company) };
const newKey = () => ({ 'Idempotency-Key': randomUUID() });

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

test('simultaneous repeats make one entity and get one answer', async () => {
  const key = newKey();
  const answers = await Promise.all(Array.from({ length: 10 }, () => api.post(ENTITY, entity, key)));
  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  expect(await eventsOf(api, answers[0].id)).toHaveLength(1);
});

test('a key cannot be used for another request', async () => {
  const key = newKey();
  await api.post(ENTITY, entity, key);
  expect(faultsOf(await api.call('POST', ENTITY, { ...entity, alternateId: 'other' }, key))).toEqual([
    'Idempotency-Key: KEY_REUSED',
  ]);
});

test("one client's key means nothing for another", async () => {
  const key = newKey();
  expect(await (await newClient(api)).post(ENTITY, entity, key)).not.toEqual(
    await api.post(ENTITY, entity, key),
  );
});

test('a repeated launch gives the same journey', async () => {
  const [entityId, key] = [await createEntity(api), newKey()];
  const send = () =>
    api.post(
      '/journeycommand/api/journey-instance/launch-journey',
      { entityId, journeyType: 'Client Onboarding' },
      key,
    );
  expect(await send()).toEqual(await send());
  expect(await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`)).toHaveLength(1);
});

test('a refused completion uses up no key, and one that succeeded is a 202 again after the journey has ended', async () => {
  const journey = await launch(api, await createEntity(api, { legalEntityName: 'Example Bells Ltd' }));
  const key = newKey();
  expect((await journey.complete('Basic Details', key)).status).toBe(400);
  await journey.draft.save(company);
  expect((await journey.complete('Basic Details', key)).status).toBe(202);
  await journey.finish();
  expect((await journey.complete('Basic Details', key)).status).toBe(202);
  expect((await journey.complete('Basic Details', newKey())).status).toBe(400);
});

test('a command that ends its journey is answered although the workflow is woken at that moment', async () => {
  const connection = await Connection.connect({ address: api.connection.temporalAddress });
  const workflows = new WorkflowClient({ connection });
  const type = await publishJourney(api, [stage('Only', [manual('Only task')])]);
  try {
    for (let round = 0; round < 5; round++) {
      const journey = await launch(api, await createEntity(api), type);
      const aborting = { status: 0 };
      const answer = api
        .call('PUT', `${journey.path}/abort`, {})
        .then(({ status }) => (aborting.status = status));
      for (let signals = 0; aborting.status === 0 && signals < 30; signals++)
        await workflows
          .getHandle(`journey/${journey.id}`)
          .signal('wake')
          .catch(() => undefined);
      expect(await answer).toBe(202);
    }
  } finally {
    await connection.close();
  }
});
