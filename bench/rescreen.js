// A rescreen of 200,000 parties against all entries: the API's speed meanwhile, two workers beside one, and a kill.
// RESCREEN_PARTIES sets another size.
import { setTimeout as pause } from 'node:timers/promises';
import { connectApi } from '../build/cli/api-client.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { fillBook } from './book.js';
import { madeUpNames, monitoredBook, until } from './monitored.js';
import { check, median, timed } from './support.js';

const PARTIES = Number(process.env.RESCREEN_PARTIES ?? 200_000);
if (!Number.isInteger(PARTIES) || PARTIES < 10_000)
  throw new Error('RESCREEN_PARTIES must be a whole number of at least 10000.');
const LISTED = 10_000;
/** Before each rescreen, this many more parties are listed. */
const PLANTED = 20;
const PROVIDER = '/screeningcommand/api/v2/configuration/provider/builtin';

const searching = (lists) => ({ additionalSettings: [{ fieldId: 'lists', value: lists }] });
const seconds = (ms) => `${(ms / 1_000).toFixed(1)} s`;
const slowest = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * (1 - share))];

async function prepare(cluster) {
  const sample = await fillBook(cluster, PARTIES);
  const { rows: unlisted } = await cluster.db.query(
    `select id, properties ->> 'legalEntityName' as name from entities order by md5(id::text) limit 100`,
  );
  const book = monitoredBook(cluster, madeUpNames(LISTED));
  const { data: set } = await book.api('POST', `${PROVIDER}/configuration-set`, searching('fictional'));
  await book.api('PATCH', PROVIDER, { defaultConfigurationSetId: set.id });
  console.log(`       ${PARTIES} parties first screened in ${seconds(await book.screenFirst())}`);
  return {
    ...book,
    setId: set.id,
    sample,
    unlisted,
    pagesLeft: () => book.count('select count(*) from screening_pass_pages'),
  };
}

/** The time of each read of a client, one after another, until `isOver`. */
async function readTimes(book, isOver) {
  const api = await connectApi(book.access);
  const times = [];
  while (!isOver(times)) {
    const id = book.sample[times.length % book.sample.length];
    times.push(await timed(() => api('GET', `/entitydataquery/api/entity/${id}`)));
    await pause(20);
  }
  return times;
}

/** Adds a list of a few parties to the settings, which makes a pass against all entries. Each must get one alert. */
async function rescreen(book, name, meanwhile = async () => {}) {
  const planted = book.unlisted.splice(0, PLANTED);
  const list = `planted-${book.unlisted.length}`;
  const file = Buffer.from(['name', ...planted.map((party) => party.name)].join('\n'));
  await book.api('POST', `/api/v1/screening/lists/${list}`, file);
  await book.idle();
  const passes = () => book.count('select count(*) from screening_passes');
  const before = await passes();
  await book.api('PATCH', `${PROVIDER}/configuration-set/${book.setId}`, searching(`fictional|${list}`));
  await until(async () => (await book.pagesLeft()) > 0, 10);
  let isOver = false;
  const [ms, result] = await Promise.all([
    timed(() => until(async () => (await passes()) > before, 50)).finally(() => (isOver = true)),
    meanwhile(() => isOver),
  ]);
  await book.idle();
  const once = await book.count(
    `select count(*) from (select from screening_batches where client_id = any($1) group by client_id having count(*) = 1) once`,
    [planted.map(({ id }) => id)],
  );
  const screened = await book.count(
    'select screened as count from screening_runs order by started_at desc limit 1',
  );
  check(
    once === PLANTED && screened === PARTIES,
    `${name}: ${screened} parties in ${seconds(ms)}, and ${once} of ${PLANTED} listed ones alerted once`,
  );
  return { ms, result };
}

await withCluster({}, async (cluster) => {
  // A worker that starts runs each Schedule, and the nightly sweep would be timed with the pass.
  const [{ id }] = (await cluster.db.query('select id from installation')).rows;
  await cluster.temporal.schedule.getHandle(`anteroom-${id.slice(0, 8)}/nightly-screening`).pause();
  const book = await prepare(cluster);
  const idle = (await readTimes(book, (times) => times.length === 600)).slice(100);
  const { result: busy } = await rescreen(book, 'one worker, while the API is read', (isOver) =>
    readTimes(book, isOver),
  );
  for (const [what, of, most] of [
    ['the median read', median, 3],
    ['the slowest 1% of reads', (times) => slowest(times, 0.01), 10],
  ]) {
    const [before, during] = [of(idle), of(busy)];
    check(
      during / before <= most,
      `${what}: ${before.toFixed(1)} ms idle and ${during.toFixed(1)} ms during the rescreen, ${(during / before).toFixed(2)} times as long (at most ${most})`,
    );
  }

  const one = await rescreen(book, 'one worker');
  const second = await cluster.addWorker('--queues', 'rescreen');
  const two = await rescreen(book, 'two workers');
  check(two.ms < one.ms, `two workers take ${(two.ms / one.ms).toFixed(2)} times as long as one (under 1)`);

  const killed = await rescreen(book, 'two workers, both killed half way', async () => {
    await until(async () => (await book.pagesLeft()) <= PARTIES / 1_000 / 2, 10);
    for (const worker of [...cluster.parts.worker, second]) worker.kill();
  });
  // Temporal notices a dead worker after 10 s, whatever the size of the book.
  const most = 1.25 * two.ms + 20_000;
  check(
    killed.ms <= most,
    `the kill adds ${seconds(killed.ms - two.ms)}, so it takes ${(killed.ms / two.ms).toFixed(2)} times as long (at most ${(most / two.ms).toFixed(2)})`,
  );
});
