import { isInstalled } from './lib/dependencies.js';
import { withLock } from './lib/lock.js';
import { runScript } from './lib/script.js';

runScript(() =>
  withLock(async () => {
    if (!isInstalled({ tools: false }))
      throw new Error('node_modules does not fit package-lock.json. Run `npm run setup`.');
    const { buildDist } = await import('./lib/build-dist.js');
    await buildDist();
  }),
);
