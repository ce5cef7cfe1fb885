import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, startDev } from './anteroom.ts';
import { pauseSchedules } from './schedules.ts';

export default async function startStack() {
  const dataDir = mkdtempSync(join(tmpdir(), 'anteroom-test-'));
  process.env.TEST_STACK = dataDir;
  const stack = await startDev(dataDir);
  const tenantMaker = fork(join(root, 'test/support/tenant-maker.js'), {
    env: { DATABASE_URL: stack.connection.databaseUrl },
    execArgv: [],
  });
  Object.assign(globalThis, { stack, tenantMaker });
  [process.env.TEST_TENANTS] = await once(tenantMaker, 'message');
  await pauseSchedules(stack.connection);
}
