import { setTimeout as pause } from 'node:timers/promises';
import { connectApi } from '../build/cli/api-client.js';
import { seeded, timed } from './support.js';

const below = seeded(23);
const syllable = () => 'bcdfghjklmnprstvwz'[below(18)] + 'aeiou'[below(5)] + ['', 'x', 'q', 'th'][below(4)];
const word = () => Array.from({ length: 3 + below(2) }, syllable).join('');

/** Names for a list. They are unlike those of the book. */
export const madeUpNames = (count) => Array.from({ length: count }, () => `${word()} ${word()} Holdings`);

export async function until(holds, everyMs) {
  for (const deadline = Date.now() + 1_800_000; !(await holds()); await pause(everyMs))
    if (Date.now() > deadline) throw new Error('Monitoring did not finish in half an hour.');
}

/** The one tenant of a cluster, with a list of `entries` that `upload` loads again. */
export function monitoredBook({ db, access }, entries) {
  const count = async (text, values) => Number((await db.query(text, values)).rows[0].count);
  const isRunning = async () =>
    (await count('select count(*) from screening_runs where ended_at is null')) > 0;
  // A token lasts a quarter of an hour.
  const api = async (...request) => (await connectApi(access))(...request);
  const waiting = 'select (select count(*) from wakeups) + (select count(*) from screening_changes) as count';
  const idle = () => until(async () => (await count(waiting)) === 0 && !(await isRunning()), 100);
  const upload = () =>
    api(
      'POST',
      '/api/v1/screening/lists/fictional',
      Buffer.from(`id,name\n${entries.map((name, id) => `${id},${name}`).join('\n')}`),
    );
  /** Gives the time that it took. */
  async function screenFirst() {
    await upload();
    const ms = await timed(async () => {
      await api('POST', '/api/v1/screening/ongoing-runs');
      await idle();
    });
    await db.query('vacuum analyze');
    return ms;
  }
  return { access, entries, count, isRunning, api, idle, upload, screenFirst };
}
