// The time and memory of importing 10,000 and 100,000 companies, each into an installation of its own.
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { book, importBook, SMALL_HEAP } from './imported-book.js';
import { withOwnApi } from './own-api.js';
import { check, peakDuring } from './support.js';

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
