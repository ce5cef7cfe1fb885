import { createHmac } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import { company, createEntity, eventsOf, launch, openDraft, properties } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument } from '../support/documents.ts';
import { bare, drain, ingest, nextOf, WEBHOOKS } from '../support/integration.ts';
import { ASSOCIATIONS, holds, newCompany } from '../support/ownership.ts';
import { addProduct } from '../support/products.ts';
import { batchOfJourney, withList } from '../support/screening.ts';
import { standIn, type Answer } from '../support/stand-in.ts';

let api: Client;
let receiver: Awaited<ReturnType<typeof standIn>>;
const calls: { path: string; at: number; text: string; signature: unknown }[] = [];
const answers = new Map<string, () => Answer | Promise<Answer>>();

beforeAll(async () => {
  api = await withList(await newTenant());
  await api.put('/api/v1/settings', { webhookRetrySeconds: 0.1 });
  receiver = await standIn((req, text) => {
    calls.push({ path: req.url!, at: Date.now(), text, signature: req.headers['x-fenx-signature'] });
    return answers.get(req.url!)?.();
  });
});
afterAll(() => receiver.stop());

async function subscribe(path: string, more = {}, by = api) {
  const settings = {
    url: receiver.url + path,
    secret: 'sécret',
    enabled: true,
    eventTypes: ['entitydata:created'],
    ...more,
  };
  const { webhookId: id } = (await bare(by, 'POST', WEBHOOKS, settings)).body;
  const received = () => calls.filter((call) => call.path === path);
  const entityIds = () => received().map(({ text }) => JSON.parse(text).payload.entityId);
  return {
    id,
    received,
    entityIds,
    gets: (entityId: string) => eventually(() => entityIds().includes(entityId)),
    read: async () => (await api.call('GET', `${WEBHOOKS}/${id}`)).body.webhook,
    change: (changes = {}) => bare(api, 'PUT', `${WEBHOOKS}/${id}`, { ...settings, secret: '', ...changes }),
    remove: () => api.delete(`${WEBHOOKS}/${id}`),
  };
}

test('every notification of a whole case can be read at its URL, and holds no personal data', async () => {
  const journey = await launch(api, await newCompany(api, 'Nightjar Anvils'), 'Client Onboarding');
  const { entityId, id: journeyId } = journey;
  const tie = (await holds(api, await newCompany(api, 'Zorblat Munitions'), 10, entityId, { journeyId }))
    .data;
  await api.put(`${ASSOCIATIONS}/${tie.id}`, { ownershipPercentage: 20 });
  await api.delete(
    `${ASSOCIATIONS}/${(await holds(api, await newCompany(api, 'Nightjar Two'), 1, entityId, { journeyId })).data.id}`,
  );
  await (await addProduct(api, journey)).save({ purpose: 'Nightjar' });
  await addDocument(api, { entityId, journeyId, documentType: 'Registry Extract', fileName: 'Nightjar.pdf' });
  await api.put(`${journey.path}/pause`, { reason: 'Nightjar' });
  await api.put(`${journey.path}/unpause`);
  await journey.draft.save({ natureOfBusiness: 'Nightjar' });
  await expect(journey.finish()).rejects.toThrow(/unresolved/);
  await (await batchOfJourney(api, journeyId)).resolveAll('No Match', { comments: 'Nightjar' });
  await journey.finish();
  await api.put(`${(await openDraft(api, entityId)).path}/reject`, {});
  await ingest(api, { eventType: 'externaldata', eventSubtype: 'updateentity', entityId, payload: {} });

  const notifications = await drain(api);
  expect(JSON.stringify(notifications)).not.toMatch(/Nightjar|Zorblat/);
  for (const url of new Set(notifications.map(({ relativeUrl }) => relativeUrl)))
    expect([url, (await api.call('GET', `/${url}`)).status]).toEqual([url, 200]);
  const actions =
    `created draftcreated draftupdated draftverified draftrejected instancestarted instancecompleted taskstarted taskcompleted
    journeyPaused journeyUnpaused associationcreated associationupdated associationverified associationremoved searchcompleted
    allmatchesresolved batchclosed documentmodelcreated documentmodelupdated verified success`.split(/\s+/);
  expect(notifications.map(({ eventType }) => eventType.split(':')[1])).toEqual(
    expect.arrayContaining(actions),
  );
});

test('a webhook is signed, in order, correlated, and can be tested and replayed', async () => {
  const hook = await subscribe('/plain');
  answers.set('/plain', () => ({ status: 302 }));
  const ids = [];
  for (const id of ['one', 'two', 'three'])
    ids.push(
      (
        await api.post(
          '/entitydatacommand/api/v2/entity',
          { type: 'Company', properties: properties(company) },
          { 'X-CORRELATION-ID': id },
        )
      ).id,
    );
  await hook.gets(ids[2]);
  expect(hook.entityIds()).toEqual(ids);
  const { text, signature } = hook.received()[1]!;
  expect(signature).toBe(`sha256=${createHmac('sha256', 'sécret').update(text).digest('hex').toUpperCase()}`);
  expect(JSON.parse(text)).toMatchObject({
    tenantId: api.connection.tenantId,
    correlationId: 'two',
    relativeUrl: `entitydataquery/api/entity/${ids[1]}`,
  });

  await eventually(async () => (await hook.read()).lastDeliveries.length === 3);
  await api.post(`/api/v1/webhooks/${hook.id}/replay`, { notificationId: JSON.parse(text).id });
  await eventually(() => hook.received().length >= 5);
  expect(hook.received().at(-2)!.text).toBe(text);
  expect((await api.call('GET', `${WEBHOOKS}/${hook.id}/test`)).body.delivery).toMatchObject({
    status: 'Successful',
    httpStatusCode: 302,
  });
  expect(JSON.stringify([await hook.read(), await eventsOf(api, hook.id)])).not.toContain('sécret');
  await hook.remove();
});

test('after four retries a webhook is disabled and queues, it resumes in order, and it delays no other', async () => {
  const [failing, hanging, healthy] = [
    await subscribe('/failing'),
    await subscribe('/hanging'),
    await subscribe('/healthy'),
  ];
  answers.set('/failing', () => ({ status: 400 })).set('/hanging', () => new Promise(() => undefined));
  const first = await createEntity(api);
  await eventually(async () => (await failing.read()).status === 'SystemDisabled');
  const times = failing.received().map(({ at }) => at);
  expect(times.slice(1).map((at, n) => at - times[n]! >= 100 * 2 ** n)).toEqual([true, true, true, true]);

  const second = await createEntity(api);
  await healthy.gets(second);
  expect(hanging.entityIds()).not.toContain(second);
  answers.delete('/failing');
  await failing.change();
  await failing.gets(second);
  expect(failing.entityIds()).toEqual([...Array(6).fill(first), second]);
  expect(
    new Set(
      failing
        .received()
        .slice(0, 6)
        .map(({ text, signature }) => text + signature),
    ).size,
  ).toBe(1);
  for (const hook of [failing, hanging, healthy]) await hook.remove();
});

test('a misspelt type and a private address are refused, and a batch is an array', async () => {
  const refusal = async (more: object) =>
    (
      await bare(api, 'POST', WEBHOOKS, {
        url: receiver.url,
        secret: 's',
        enabled: false,
        eventTypes: ['*'],
        ...more,
      })
    ).data[0].errorMessage;
  expect(await refusal({ eventTypes: ['entitydata:draftverifed'] })).toContain(
    'Did you mean "entitydata:draftverified"',
  );
  expect(await refusal({ url: 'http://example.com' })).toContain('HTTPS');

  const hook = await subscribe('/batch', { type: 'Batch', enabled: false });
  await Promise.all([createEntity(api), createEntity(api)]);
  await drain(api);
  await hook.change({ enabled: true });
  expect(JSON.parse((await eventually(() => hook.received()[0])).text)).toHaveLength(2);
  await hook.remove();
});

test('a polled batch comes again until it is completed, and feeds are apart', async () => {
  await Promise.all(
    ['all', 'entitydata', 'journey'].map((feed) => api.put(`/eventnotifications/v2/${feed}/discardAll`)),
  );
  const first = await createEntity(api);
  const { body } = await nextOf(api, 'entitydata');
  const second = await createEntity(api);
  expect((await nextOf(api, 'entitydata')).body).toEqual({ ...body, moreAvailable: true });
  for (let times = 0; times < 2; times++)
    await api.post(`/eventnotifications/v2/entitydata/${body.batchId}/complete`);
  const ids = async (feed: string) => (await drain(api, feed)).map(({ payload }) => payload.entityId);
  expect([await ids('entitydata'), await ids('journey'), await ids('all')]).toEqual([
    [second],
    [],
    [first, second],
  ]);
});

test('a caller with access layers is told nothing of other records, and takes nothing from the others', async () => {
  const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  const [hook, wide] = [await subscribe('/layered', {}, outsider), await subscribe('/wide')];
  const [secret, open] = [
    await createEntity(api, company, { accessLayers: { geographic: ['Vault'] } }),
    await createEntity(api),
  ];
  await hook.gets(open);
  expect(hook.entityIds()).toEqual([open]);
  expect(JSON.stringify(await drain(outsider))).not.toContain(secret);
  expect(JSON.stringify(await drain(api))).toContain(secret);
  expect((await outsider.call('GET', `${WEBHOOKS}/${wide.id}`)).status).toBe(404);
});

test('notifications expire, and their audit records do not', async () => {
  await api.put('/eventnotifications/v2/all/discardAll');
  const id = await createEntity(api);
  expect((await nextOf(api, 'all')).status).toBe(200);
  await api.put('/api/v1/settings', { notificationDays: 0.00001 });
  await eventually(async () => (await nextOf(api, 'all')).status === 204);
  expect(await eventsOf(api, id)).toHaveLength(1);
});

test.each([
  ['UserDisabled', 600],
  ['Retrying', 600],
  ['SystemDisabled', 0.1],
])(
  'a webhook that is %s resumes at once, in order, when it is sent only enabled: true',
  async (status, webhookRetrySeconds) => {
    await api.put('/api/v1/settings', { webhookRetrySeconds, notificationDays: 30 });
    const hook = await subscribe(`/${status}`, { name: 'Ledger' });
    const update = (members: object) => bare(api, 'PUT', `${WEBHOOKS}/${hook.id}`, members);
    answers.set(`/${status}`, () => ({ status: 503 }));
    if (status === 'UserDisabled') await update({ enabled: false });
    const ids = [await createEntity(api), await createEntity(api)];
    await eventually(async () => (await hook.read()).status === status);

    answers.delete(`/${status}`);
    const failed = hook.received().length;
    expect((await update({ enabled: true })).status).toBe(200);
    await hook.gets(ids[1]!);
    expect(hook.entityIds().slice(failed)).toEqual(ids);
    const { text, signature } = hook.received().at(-1)!;
    expect(signature).toBe(
      `sha256=${createHmac('sha256', 'sécret').update(text).digest('hex').toUpperCase()}`,
    );
    expect(await hook.read()).toMatchObject({
      name: 'Ledger',
      status: 'Enabled',
      eventTypes: ['entitydata:created'],
    });
    await hook.remove();
  },
);
