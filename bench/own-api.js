import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { connectApi } from '../build/cli/api-client.js';
import { root } from '../scripts/lib/script.js';

/** Gives `measure` an `anteroom api` of its own beside a throw-away `anteroom dev`, and its process id. */
export async function withOwnApi({ access, dataDir }, measure) {
  const command = [join(root, 'bin', 'anteroom.js'), 'api', '--port', '0', '--data-dir', dataDir];
  const env = {
    PATH: process.env.PATH,
    ANTEROOM_SECRET_KEY: process.env.ANTEROOM_SECRET_KEY,
    ANTEROOM_LOG_LEVEL: 'warn',
  };
  const server = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'close');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), ended]);
    const baseUrl = /http\S+/.exec(`${line}`)?.[0];
    if (!baseUrl) throw new Error('`anteroom api` did not start.');
    return await measure(await connectApi({ ...access, baseUrl }), server.pid);
  } finally {
    server.kill('SIGINT');
    await ended;
  }
}
