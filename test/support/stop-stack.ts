import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export default async function stopStack() {
  (globalThis as any).tenantMaker.kill();
  await (globalThis as any).stack.stop();
  const log = readFileSync(join(process.env.TEST_STACK!, 'anteroom.log'), 'utf8');
  rmSync(process.env.TEST_STACK!, { recursive: true, force: true });
  const errors = log.split('\n').filter((line) => line.startsWith('{"level":50'));
  if (errors.length > 0) throw new Error(`The service logged errors:\n${errors.slice(0, 10).join('\n')}`);
}
