// Usage: node scripts/setup.js [--no-tools]
// With --no-tools, it leaves out the packages of tools/package.json, which only checks and tests need.
import { runScript } from './lib/script.js';
import { setUp } from './lib/set-up.js';

runScript(() => setUp({ tools: !process.argv.includes('--no-tools') }));
