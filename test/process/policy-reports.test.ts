import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import { createEntity, draftConfiguration, field, publish } from '../support/cases.ts';
import { faultsOf } from '../support/client.ts';
import { ANALYSES, ended, EXPORTS } from '../support/jobs.ts';
import { sql } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({ own: ['temporal'] });
  await createEntity(stack.api);
});
afterAll(() => stack.stop());

const policy = (requirements: object[] = []) => ({
  name: randomUUID(),
  jurisdiction: 'Testland',
  requirements,
});
const start = async (jobs: string, setId: string) =>
  (await stack.api.post(jobs, { setId, versionNumber: 1 })).id;
const draft = async () =>
  (await draftConfiguration(stack.api, 'policy', policy([field('permit', 'text', { isMandatory: true })])))
    .id;

test('both start while Temporal is down, and finish once it is back', async () => {
  const { api } = stack;
  const [draftId, publishedId] = [await draft(), await publish(api, 'policy', policy())];
  await stack.temporal.kill();
  const analysis = `${ANALYSES}/${await start(ANALYSES, draftId)}`;
  const pdf = `${EXPORTS}/${await start(EXPORTS, publishedId)}`;
  expect(await api.get(analysis)).toMatchObject({ status: 'InProgress', progress: { done: 0, total: 1 } });
  expect(await api.get(pdf)).toMatchObject({ status: 'InProgress', url: null });
  expect(faultsOf(await api.call('GET', `${analysis}/results.csv`))).toEqual(['analysisId: WRONG_STATUS']);

  await stack.temporal.start();
  expect(await ended(api, analysis)).toMatchObject({ status: 'Completed', summary: { affected: 1 } });
  expect((await fetch((await ended(api, pdf)).url, { method: 'HEAD' })).status).toBe(200);
});

test('a page whose worker is killed is done again, and a job that cannot succeed ends as Failed', async () => {
  const { api } = stack;
  const [draftId, publishedId] = [await draft(), await publish(api, 'policy', policy())];
  await stack.worker.kill();
  const [sound, damaged, pdf] = [
    await start(ANALYSES, draftId),
    await start(ANALYSES, draftId),
    await start(EXPORTS, publishedId),
  ];
  await sql(stack.postgres.address, `update impact_analyses set snapshot = '{}' where id = $1`, [damaged]);
  await api.delete(`/policycommand/api/requirement-set/${publishedId}`);
  const lock = await stack.hold('impact_analyses', sound);
  await stack.worker.start();
  await lock.awaited();
  await stack.worker.kill();
  await lock.release();
  await stack.worker.start();

  expect(await ended(api, `${ANALYSES}/${sound}`)).toMatchObject({
    status: 'Completed',
    progress: { done: 1, total: 1 },
  });
  expect(await ended(api, `${EXPORTS}/${pdf}`)).toMatchObject({
    status: 'Failed',
    error: expect.stringContaining('was not found'),
  });
  await eventually(async () => (await api.get(`${ANALYSES}/${damaged}`)).status === 'Failed');
  expect(faultsOf(await api.call('GET', `${ANALYSES}/${damaged}/results`))).toEqual([
    'analysisId: WRONG_STATUS',
  ]);
});
