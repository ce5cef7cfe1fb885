import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, root } from '../support/anteroom.ts';
import { callTask, firmService, postAnswer, SERVICES } from '../support/calls.ts';
import { createEntity, entityOf, launch, publishJourney, stage, verifyChange } from '../support/cases.ts';
import { bare, WEBHOOKS } from '../support/integration.ts';
import { previewRows, runReport } from '../support/reporting.ts';
import { standIn } from '../support/stand-in.ts';
import { scratch } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({ settings: { ANTEROOM_ALLOWED_HOSTS: 'loopback' } });
});
afterAll(() => stack.stop());

test("the example's copy equals the source after concurrent writers, a flaky receiver and a killed worker", async () => {
  const { api, worker } = stack;
  const folder = scratch();
  writeFileSync(join(folder, 'connection.json'), JSON.stringify(api.connection));
  await api.put('/api/v1/settings', { webhookRetrySeconds: 0.05 });
  const example = spawn(process.execPath, [
    join(root, 'examples/data-sync.js'),
    join(folder, 'connection.json'),
    folder,
  ]);
  const url = /http[^,]+/.exec(`${await once(example.stdout, 'data')}`)![0];

  // It loses some requests and some answers, and the worker dies while one is on its way.
  let calls = 0;
  let restarted: Promise<unknown> | undefined;
  const versions = new Map<string, number[]>();
  const flaky = await standIn(async (req, body) => {
    const call = ++calls;
    const { entityId, entityVersion } = JSON.parse(body).payload;
    versions.set(entityId, [...(versions.get(entityId) ?? []), entityVersion]);
    if (call === 9) await (restarted = worker.kill().then(worker.start));
    if (call % 5 === 0 || call === 9) return { status: 500 };
    const { status } = await fetch(url, {
      method: 'POST',
      body,
      headers: { connection: 'close', 'x-fenx-signature': `${req.headers['x-fenx-signature']}` },
    });
    return { status: call % 7 === 0 ? 502 : status };
  });
  try {
    const [webhook] = (await api.call('GET', WEBHOOKS)).body.webHooks;
    await bare(api, 'PUT', `${WEBHOOKS}/${webhook.id}`, { ...webhook, url: flaky.url });
    const ids = await Promise.all([1, 2, 3, 4].map(() => createEntity(api)));
    const writer = async (entityId: string, datakey: string) => {
      for (let n = 0; n < 3; n++) await verifyChange(api, entityId, { [datakey]: `Value ${n}` });
    };
    await Promise.all(
      ids.flatMap((id) => [writer(id, 'natureOfBusiness'), writer(id, 'registrationNumber')]),
    );

    await eventually(() => ids.every((id) => versions.get(id)?.includes(6)));
    await restarted;
    const copyOf = (id: string) =>
      existsSync(join(folder, `${id}.json`)) && JSON.parse(readFileSync(join(folder, `${id}.json`), 'utf8'));
    await eventually(() => ids.every((id) => copyOf(id).version === 6));
    for (const id of ids) {
      expect(copyOf(id)).toEqual(await entityOf(api, id));
      expect([...new Set(versions.get(id))]).toEqual([1, 2, 3, 4, 5, 6]);
    }
  } finally {
    flaky.stop();
    example.kill();
  }
});

test('reports run although the database user is no superuser', async () => {
  const id = await createEntity(stack.api);
  const query = `SELECT country FROM entitydata WHERE id = '${id}'`;
  expect(await previewRows(stack.api, query)).toEqual([{ country: 'Ireland' }]);
  expect((await runReport(stack.api, query)).rows).toEqual([{ country: 'Ireland' }]);
});

test("there is no sandbox, and a worker's call can be answered at the API's address", async () => {
  const { api } = stack;
  const run = async (service: string) =>
    launch(
      api,
      await createEntity(api),
      await publishJourney(api, [stage('Only', [callTask('Call', { service })])]),
    );
  expect(await api.get(SERVICES)).toEqual([]);
  expect((await api.call('POST', '/sandbox', {})).status).toBe(404);
  await (await run('sandbox')).taskReaches('Call', 'Error');

  const ledger = await firmService(api, () => ({ status: 202 }));
  try {
    const journey = await run(ledger.name);
    expect((await postAnswer((await ledger.call()).callbackUrl, { outcome: 'Opened' })).status).toBe(202);
    await journey.reaches('Done');
  } finally {
    ledger.stop();
  }
});
