// Installs and builds, each only when it is needed. It runs before anything is installed, so it
// imports only Node's own modules, and keeps to syntax that an old Node can still parse.
import { isBuilt } from './lib/build-stamp.js';
import { install, isInstalled } from './lib/dependencies.js';
import { withLock } from './lib/lock.js';
import { runScript, say } from './lib/script.js';

runScript(async () => {
  if (isInstalled() && isBuilt()) return;
  await withLock(async () => {
    // Asked again, since whoever held the lock has probably done the work.
    if (!isInstalled()) {
      say('Installing dependencies…');
      await install();
    }
    if (!isBuilt()) {
      say('Building…');
      const { buildDist } = await import('./lib/build-dist.js');
      await buildDist();
    }
  });
});
