import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDev } from './anteroom.ts';

export default async function startStack() {
  const dataDir = mkdtempSync(join(tmpdir(), 'anteroom-test-'));
  process.env.TEST_STACK = dataDir;
  (globalThis as any).stack = await startDev(dataDir);
}
