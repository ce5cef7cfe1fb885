// npm runs this before it packs, after it installs in a clone, and on a clone that it installs from git.
// An install in a clone builds nothing: the set-up does that when it is needed.
import { runScript } from './lib/script.js';
import { setUp } from './lib/set-up.js';

const isInstall = ['ci', 'install'].includes(process.env.npm_command);
// npm sets this while it installs the dependencies of a clone that it is about to pack.
const isForPacking = Boolean(process.env._PACOTE_NO_PREPARE_);

if (!isInstall || isForPacking) {
  runScript(async () => {
    // A package has the client library's types, and their generator is one of the tools.
    await setUp({ tools: true });
    await import('./client-types.js');
  });
}
