// Monitoring with 100,000 parties beside 10,000: from one change to its alert, a full sweep, and a list update.
import { connectApi } from '../build/cli/api-client.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { fillBook } from './book.js';
import { madeUpNames, monitoredBook, until } from './monitored.js';
import { check, median, timed } from './support.js';

const SIZES = [10_000, 100_000];
const LISTED = 10_000;
const CHANGES = 15;
const ROUNDS = 3;
/** Each list update adds this many entries, of which a few name an owner. */
const [ADDED, HITTING] = [100, 5];

const listed = madeUpNames(LISTED);

/** Half of the parties are clients. The other half are owners, in chains of two, and each chain owns two clients. */
async function prepare(cluster, size) {
  const { db } = cluster;
  await fillBook(cluster, size);
  await db.query(
    `with numbered as (select id, tenant_id, row_number() over (order by created_at) - 1 as n from entities),
     owners as (update entities set role = 'Related Party' where id in (select id from numbered where n % 4 >= 2))
     insert into associations (id, tenant_id, source_id, target_id, type, ownership, indirect, properties, version)
     select gen_random_uuid(), target.tenant_id, source.id, target.id, 'Shareholder', 60, false, '{}', 1
     from numbered target join numbered source on source.n = target.n - target.n % 4 + greatest(2, target.n % 4 + 1)
     where target.n % 4 < 3`,
  );
  const { rows: owners } = await db.query(
    `select id, properties ->> 'legalEntityName' as name from entities e
     where role = 'Related Party' and not exists (select from associations where target_id = e.id) order by id limit 100`,
  );
  const book = {
    ...monitoredBook(cluster, [...listed]),
    owners,
    alerts: () => book.count(`select count(*) from screening_batches where journey_id is not null`),
  };
  const ms = await book.screenFirst();
  let coverage;
  const reportMs = await timed(
    async () => (coverage = (await book.api('GET', '/api/v1/screening/coverage')).data),
  );
  if (coverage.required !== size || coverage.covered !== size) throw new Error('The book is not covered.');
  console.log(
    `       ${size} parties first screened in ${(ms / 1_000).toFixed(1)} s; the coverage report takes ${reportMs.toFixed(0)} ms`,
  );
  return book;
}

/** Renames an owner to a listed name, and waits until both clients below it have their journeys. */
async function changeToAlert(book, round) {
  const api = await connectApi(book.access);
  const path = `/entitydatacommand/api/v2/entity/${book.owners.pop().id}/draft`;
  const { data: draft } = await api('POST', path, {});
  const properties = { legalEntityName: { type: 'Single', value: listed[round] } };
  await api('PUT', `${path}/${draft.id}`, { properties });
  const expected = (await book.alerts()) + 2;
  return timed(async () => {
    await api('PUT', `${path}/${draft.id}/verify`, {});
    await until(async () => (await book.alerts()) >= expected, 5);
  });
}

async function sweep(book) {
  await book.api('POST', '/api/v1/screening/ongoing-runs');
  return timed(() => until(async () => !(await book.isRunning()), 20));
}

async function listUpdate(book) {
  const hitting = book.owners.splice(0, HITTING).map(({ name }) => name);
  book.entries.push(...hitting, ...madeUpNames(ADDED - HITTING));
  const expected = (await book.alerts()) + 2 * HITTING;
  await book.upload();
  return timed(() => until(async () => (await book.alerts()) >= expected && !(await book.isRunning()), 20));
}

/** The two books take turns, so that a busy spell hits both. */
async function compare(name, books, rounds, most, work) {
  const times = books.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, book] of books.entries()) {
      times[at].push(await work(book, round));
      await book.idle();
    }
  }
  const [small, large] = times.map(median);
  check(
    large / small <= most,
    `${name}: ${small.toFixed(0)} ms and ${large.toFixed(0)} ms, ${(large / small).toFixed(2)} times as long (at most ${most})`,
  );
}

await withCluster({}, (small) =>
  withCluster({}, async (large) => {
    const books = [];
    for (const [at, cluster] of [small, large].entries()) books.push(await prepare(cluster, SIZES[at]));
    await compare('from a change to its alerts', books, CHANGES, 2, changeToAlert);
    await compare('a full sweep', books, ROUNDS, 12, sweep);
    await compare('a list update', books, ROUNDS, 12, listUpdate);
  }),
);
