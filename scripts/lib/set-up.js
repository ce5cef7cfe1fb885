// This runs before anything is installed, so it imports only Node's own modules, and keeps to syntax that an
// old Node can still parse.
import { isBuilt } from './build-stamp.js';
import { install, isInstalled } from './dependencies.js';
import { withLock } from './lock.js';
import { say } from './script.js';

/** Installs and builds, each only when it is needed. */
export async function setUp(wanted) {
  if (isInstalled(wanted) && isBuilt()) return;
  await withLock(async () => {
    // Asked again, since whoever held the lock has probably done the work.
    if (!isInstalled(wanted)) {
      say('Installing dependencies…');
      await install(wanted);
    }
    if (!isBuilt()) {
      say('Building…');
      const { buildDist } = await import('./build-dist.js');
      await buildDist();
    }
  });
}
