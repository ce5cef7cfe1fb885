import { Command, InvalidArgumentError } from 'commander';
import { unique } from '../../domain/collections.ts';
import { queues, type Queue } from '../../domain/jobs/job.ts';
import { plugIns } from '../../services/areas.ts';
import type { Platform } from '../../services/context.ts';
import { closePlatform, openPlatform } from '../../services/installation/index.ts';
import { createLog } from '../../services/log.ts';
import { LOOPBACK } from '../embedded/ports.ts';
import { withLifetime, type Lifetime } from '../lifetime.ts';
import { startMonitor } from '../monitor-server.ts';
import {
  dataDirOption,
  DEFAULT_PORT,
  platformSettings,
  portOption,
  type DataDirOption,
} from '../settings.ts';

async function connect(place: DataDirOption, { onStop }: Lifetime): Promise<Platform> {
  const platform = await openPlatform(await platformSettings(place, createLog), plugIns);
  onStop(() => closePlatform(platform));
  return platform;
}

export const apiCommand = new Command('api')
  .description('run the API alone')
  .addOption(dataDirOption())
  .addOption(portOption('the port to listen on').default(DEFAULT_PORT))
  .option('--host <address>', 'the address to listen on', LOOPBACK)
  .action((options: DataDirOption & { host: string; port: number }) =>
    withLifetime(async (lifetime) => {
      const { startApi } = await import('../http-server.ts');
      const platform = await connect(options, lifetime);
      const api = await startApi(platform, options.host, options.port);
      lifetime.onStop(api.stop);
      await startMonitor(platform, lifetime, false);
      console.log(`The API is at ${api.baseUrl}`);
      await Promise.race([lifetime.stopped, platform.keys.outdated]);
    }),
  );

function parseQueues(text: string): Queue[] {
  const named = unique(text.split(',').map((name) => name.trim()));
  const known = queues.filter((queue) => named.includes(queue));
  if (known.length === named.length) return known;
  throw new InvalidArgumentError(
    `It must name one or more of ${queues.join(', ')}, with commas between them.`,
  );
}

export const workerCommand = new Command('worker')
  .description('run the worker alone')
  .addOption(dataDirOption())
  .option('--queues <names>', `the queues to work on: ${queues.join(',')} (default: all)`, parseQueues)
  .action((options: DataDirOption & { queues?: Queue[] }) =>
    withLifetime(async (lifetime) => {
      const { startWorker } = await import('../../worker/worker.ts');
      const platform = await connect(options, lifetime);
      const worker = await startWorker(platform, options.queues);
      lifetime.onStop(worker.stop);
      await startMonitor(platform, lifetime, true);
      console.log('The worker is running.');
      await Promise.race([lifetime.stopped, worker.done, platform.keys.outdated]);
    }),
  );
