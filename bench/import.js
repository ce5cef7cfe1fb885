// The time and memory of importing 10,000 and 100,000 companies, each into an installation of its own.
import { setTimeout as pause } from 'node:timers/promises';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { withOwnApi } from './own-api.js';
import { check, peakDuring, seeded } from './support.js';

const IMPORTS = '/api/v1/imports';
const SYLLABLES = 'ba cor del fen gar hol is jun kel lor mar nov os pel quin ros sil tor ul ven'.split(' ');
const COUNTRIES = ['IE', 'France', 'DEU', 'Singapore', 'GB', 'Japan'];
// With room to spare, V8 lets garbage lie, and the longer run shows the higher peak.
const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=160' };

/** Half of the rows have an alternate id, and one in a hundred is wrong. */
function book(rows, mark) {
  const random = seeded(rows);
  const word = () => Array.from({ length: 3 }, () => SYLLABLES[random(SYLLABLES.length)]).join('');
  const lines = Array.from({ length: rows }, (_, at) => [
    at % 2 ? `${mark}-${at}` : '',
    `${word()} ${word()} Ltd`,
    at % 100 ? COUNTRIES[random(COUNTRIES.length)] : 'Atlantis',
    `${1 + random(28)}/${1 + random(12)}/${1950 + random(70)}`,
    `${mark}${at}`,
    `"${(random(1e9) / 100).toLocaleString('en')}"`,
  ]);
  const header =
    'alternateId,Legal Entity Name,Country,Date of Incorporation,Registration Number,annualTurnoverEur';
  return Buffer.from([header, ...lines].join('\n'));
}

async function importBook(api, file, earlierId) {
  const started = performance.now();
  let [id, longestWait] = [undefined, 0];
  const sent = api('POST', `${IMPORTS}?type=Company`, file).then(({ data }) => (id = data.id));
  for (; ; await pause(100)) {
    await (earlierId ? Promise.race([sent, undefined]) : sent);
    const asked = performance.now();
    const { data: job } = await api('GET', `${IMPORTS}/${id ?? earlierId}`);
    longestWait = Math.max(longestWait, performance.now() - asked);
    if (job.id === id && job.status !== 'InProgress')
      return { ...job, longestWait, seconds: (performance.now() - started) / 1_000 };
  }
}

async function measure(rows) {
  let measured;
  await withThrowawayDev(
    (dev) =>
      withOwnApi(dev, async (api, apiPid) => {
        const [warmed, file] = [await importBook(api, book(2_000, 'W')), book(rows, 'R')];
        const inApi = () => peakDuring(apiPid, () => importBook(api, file, warmed.id), 100);
        const { peak: worker, result } = await peakDuring(dev.pid, inApi, 250);
        measured = { ...result.result, worker, api: result.peak };
      }),
    SMALL_HEAP,
  );
  const { counts, seconds, worker, api } = measured;
  const figures = `${seconds.toFixed(1)} s, with ${worker.toFixed(0)} MB in the worker and ${api.toFixed(0)} MB in the API`;
  check(counts.created === rows * 0.99 && counts.rejected === rows / 100, `${rows} rows take ${figures}`);
  return measured;
}

// On both sides of the large one, so that a busy spell hits both sizes.
const [before, large, after] = [await measure(10_000), await measure(100_000), await measure(10_000)];
for (const [key, what, most] of [
  ['seconds', 'the time', 12],
  ['worker', "the worker's memory", 1.25],
  ['api', "the API's memory", 1.25],
]) {
  const ratio = (2 * large[key]) / (before[key] + after[key]);
  check(ratio <= most, `ten times the rows take ${ratio.toFixed(2)} times ${what} (at most ${most})`);
}
check(
  large.longestWait <= 500,
  `another request waits ${large.longestWait.toFixed(0)} ms at the longest (at most 500)`,
);
