import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { environmentWithout } from './child.ts';
import { messageOf } from './errors.ts';
import { writePrivate } from './files.ts';
import { requireSupportedPlatform } from './platform.ts';
import { LOOPBACK } from './ports.ts';
import { runProgram } from './run-program.ts';
import { supervise } from './supervise.ts';
import { findTemporalProgram } from './temporal-program.ts';

// Relative to the server's folder: the name goes into a URI, where a path's "?" or "#" would cut it.
const DATABASE_FILE = 'temporal.db';
const UNFINISHED_MARK = 'first-start-unfinished';
const RETENTION_DAYS = 30;

/**
 * The server creates its tables only when the file is missing, so a first start that was killed
 * would leave a file that fails every later one with "no such table".
 */
async function discardUnfinishedDatabase(folder: string): Promise<void> {
  const [database, mark] = [join(folder, DATABASE_FILE), join(folder, UNFINISHED_MARK)];
  if (existsSync(database) && !existsSync(mark)) return;
  await writePrivate(mark, '');
  for (const suffix of ['', '-wal', '-shm', '-journal']) await rm(database + suffix, { force: true });
}

/** The UI starts before the server, and answers 503 until it has connected on a second try. */
async function uiAnswers(port: number): Promise<boolean> {
  try {
    const url = `http://${LOOPBACK}:${port}/api/v1/namespaces/default`;
    const response = await fetch(url, { signal: AbortSignal.timeout(5_000) });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}

/** Claim the data folder first. */
export async function startTemporal(options: {
  dataDir: string;
  searchAttributes: string[];
  notify: (message: string) => void;
}): Promise<{ address: string; uiUrl: string; stop(): Promise<void> }> {
  requireSupportedPlatform();
  const program = await findTemporalProgram(options.notify);
  const dataDir = resolve(options.dataDir);
  const folder = join(dataDir, 'temporal');
  const logFile = join(dataDir, 'temporal.log');
  const env = { ...environmentWithout('TEMPORAL_'), TEMPORAL_VERSION_CHECK_DISABLED: '1' };
  await mkdir(folder, { recursive: true, mode: 0o700 });

  const { ports, stop } = await supervise({
    title: 'Temporal',
    dataDir,
    folder,
    logFile,
    usualPorts: { grpc: 7233, ui: 8233 },
    replacedBy: 'TEMPORAL_ADDRESS',
    notify: options.notify,
    prepare: async ({ grpc, ui }) => {
      await discardUnfinishedDatabase(folder);
      const argv = [
        ...[program, 'server', 'start-dev', '--ui-disable-news-fetch'],
        ...['--ip', LOOPBACK, '--port', String(grpc), '--ui-port', String(ui)],
        ...['--db-filename', DATABASE_FILE, '--sqlite-pragma', 'journal_mode=WAL'],
        // Tenants take turns in the task queue.
        ...['--dynamic-config-value', 'matching.enableFairness=true'],
        ...options.searchAttributes.flatMap((name) => ['--search-attribute', `${name}=Keyword`]),
      ];
      return { argv, cwd: folder, env };
    },
    // The server prints its addresses once it has bound its ports and registered the attributes.
    isReady: async (child, { ui }) => /^(Temporal )?UI: +http/m.test(await child.readLog()) && uiAnswers(ui),
    // A server that loses its port after checking it does not say so: it panics in NewHTTPAPIServer.
    portTakenSign: /address already in use|NewHTTPAPIServer/i,
  });

  const address = `${LOOPBACK}:${ports.grpc}`;
  const mark = join(folder, UNFINISHED_MARK);
  try {
    if (existsSync(mark)) {
      // The user's own CLI profile could send this to another server, or with TLS.
      const target = ['--address', address, '--namespace', 'default', '--disable-config-file'];
      const retention = ['--retention', `${RETENTION_DAYS * 24}h`];
      await runProgram(program, ['operator', 'namespace', 'update', ...target, ...retention], { env });
      await rm(mark);
    }
  } catch (error) {
    await stop();
    throw new Error(
      `Temporal started, but its history retention could not be set: ${messageOf(error)}. ` +
        `See ${logFile}, and start again.`,
      { cause: error },
    );
  }
  return { address, uiUrl: `http://${LOOPBACK}:${ports.ui}`, stop };
}
