import { createEntity } from '../support/cases.ts';
import { IMPORTS, upload } from '../support/imports.ts';
import { ended } from '../support/jobs.ts';
import { sql } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.stop());

test('an import whose worker is killed inside its second page applies each row once', async () => {
  const { api, worker, postgres, hold } = stack;
  const lock = await hold(
    'entities',
    await createEntity(api, { legalEntityName: 'Old' }, { alternateId: 'held' }),
  );
  const rows = Array.from({ length: 1_100 }, (_, at) => `${at === 700 ? 'held' : ''},Example ${at}`);
  const path = `${IMPORTS}/${(await upload(api, `alternateId,legalEntityName\n${rows.join('\n')}`)).data.id}`;
  await lock.awaited();
  await worker.kill();
  await lock.release();
  expect(await api.get(path)).toMatchObject({ status: 'InProgress', done: 500 });

  await worker.start();
  expect((await ended(api, path)).counts).toMatchObject({
    created: 1_099,
    updated: 1,
    unchanged: 0,
    repeated: 0,
  });
  const counting = `select count(*)::int from entities where properties ->> 'legalEntityName' like 'Example %'`;
  expect(await sql(postgres.address, counting)).toEqual([{ count: 1_100 }]);
});
