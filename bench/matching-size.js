// A list of 3,000,000 names: its import, what a process needs to search it, and a search beside one of OFAC's list.
import { execFile } from 'node:child_process';
import { createWriteStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { openDatabase } from '../build/db/database.js';
import { findInForce } from '../build/db/lists.js';
import { buildIndex } from '../build/domain/matching/list-index.js';
import { searchIndex } from '../build/domain/matching/search.js';
import { loadIndex } from '../build/services/lists/stored-index.js';
import { root } from '../scripts/lib/script.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { byName, clients, count, listAt } from './matching-data.js';
import { commonPerson } from './matching-generated.js';
import { pepList } from './matching-pep-list.js';
import { withOwnApi } from './own-api.js';
import { check, median, peakDuring, residentMb, seeded, timed } from './support.js';

const NAMES = Number(process.env.NAMES ?? 3_000_000);
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;
const ofac = await listAt('ofac/2021-07');

function* lines() {
  for (const entity of pepList(ofac, NAMES, seeded(5))) yield `${JSON.stringify(entity)}\n`;
}

/** Imports the list with the command, while another caller keeps asking for something small. */
async function importList({ api, dataDir, pid }) {
  const path = join(dataDir, 'pep.jsonl');
  await pipeline(lines, createWriteStream(path));
  const command = [join(root, 'bin/anteroom.js'), 'lists', 'import', 'pep', path, '--data-dir', dataDir];
  const load = () => promisify(execFile)(process.execPath, command, { env: { PATH: process.env.PATH } });
  let [longest, working] = [0, true];
  const ask = async () => {
    for (; working; await pause(50))
      longest = Math.max(longest, await timed(() => api('GET', '/api/v1/screening/lists')));
  };
  const [{ peak, result: ms }] = await Promise.all([
    peakDuring(pid, () => timed(load), 500).finally(() => (working = false)),
    ask(),
  ]);
  console.log(
    `       ${count(NAMES)} names, ${Math.round(statSync(path).size / 1e6)} MB, are imported in ${seconds(ms)}; ` +
      `that process peaks at ${count(Math.round(peak))} MB, and other requests take at most ${Math.round(longest)} ms`,
  );
}

/** How long a new process takes to answer its first search, and what it adds to its memory over many. */
function firstSearch(dev, searches) {
  return withOwnApi(dev, async (api, pid) => {
    const search = (searchCriteria) =>
      api('POST', '/api/v1/screening/search', { searchCriteria }).catch((error) =>
        error.message.includes('still being loaded') ? search(searchCriteria) : Promise.reject(error),
      );
    const before = await residentMb(pid);
    const work = async () => {
      const ms = await timed(() => search({ fullName: 'Example Name' }));
      for (const criteria of searches) await search(criteria);
      return ms;
    };
    const { peak, result } = await peakDuring(pid, work, 100);
    return { ms: result, megabytes: peak - before };
  });
}

/** A client book, with one search in twenty for someone on OFAC's list, in a shuffled order. */
function traffic(random) {
  const people = Array.from({ length: 5_000 }, () => commonPerson(random));
  const listed = ofac.filter((_, at) => at % 17 === 0).map(({ names, type }) => byName(names[0].name, type));
  return [...clients(), ...people, ...listed]
    .map((criteria) => ({ criteria, place: random(1e9) }))
    .sort((a, b) => a.place - b.place)
    .map(({ criteria }) => criteria);
}

async function compareSearches({ access, db }, searches) {
  const pool = openDatabase(access.databaseUrl);
  const [{ id }] = (await db.query('select id from tenants')).rows;
  const { index } = await loadIndex(pool, (await findInForce(pool, id)).lists[0]).finally(() =>
    pool.destroy(),
  );
  const meanOf = (list) => {
    const started = performance.now();
    const found = searches.reduce(
      (sum, criteria) => sum + searchIndex(list, { criteria, aliases: [] }).length,
      0,
    );
    return { ms: (performance.now() - started) / searches.length, found: found / searches.length };
  };
  const small = buildIndex(ofac);
  // The first round warms up.
  const rounds = Array.from({ length: 4 }, () => [meanOf(small), meanOf(index)]).slice(1);
  const [ofOfac, ofLarge] = [0, 1].map((at) => median(rounds.map((round) => round[at].ms)));
  check(
    ofLarge <= 20 * ofOfac,
    `a search takes ${ofLarge.toFixed(2)} ms and finds ${rounds[0][1].found.toFixed(1)} entries, ` +
      `${(ofLarge / ofOfac).toFixed(1)} times the ${ofOfac.toFixed(3)} ms of OFAC's list (at most 20)`,
  );
}

await withThrowawayDev(async (dev) => {
  const searches = traffic(seeded(11));
  await importList(dev);
  const loaded = await firstSearch(dev, searches);
  check(
    loaded.megabytes < 1000,
    `a process that searches them adds ${Math.round(loaded.megabytes)} MB (under 1,000)`,
  );
  await compareSearches(dev, searches);
  await dev.db.query('delete from list_index_parts');
  const built = await firstSearch(dev, []);
  check(
    loaded.ms <= built.ms / 10,
    `it is ready in ${seconds(loaded.ms)}, ${(loaded.ms / built.ms).toFixed(3)} of the ${seconds(built.ms)} that building the index takes (at most 0.1)`,
  );
});
