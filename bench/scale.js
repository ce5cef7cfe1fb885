// Everyday requests with 100,000 clients and 10,000 open journeys, beside a tenth of each.
import { connectApi } from '../build/cli/api-client.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { fillBook, heldToLayers } from './book.js';
import { companies } from './companies.js';
import { launchCompany, publishJourney, TYPE, UPDATES, waitForWorkflows } from './short-journey.js';
import { check, inParallel, median, race, timed } from './support.js';

const sought = companies(100);

/** Each open journey is launched through the API, and has its workflow. */
async function prepare(cluster, clients) {
  const ids = await fillBook(cluster, clients);
  await publishJourney(cluster.api);
  const { rows } = await cluster.db.query('select id from entities order by id limit $1', [clients / 10]);
  for (let from = 0; from < rows.length; from += 1_000) {
    // A token lasts a quarter of an hour.
    const api = await connectApi(cluster.access);
    const launches = '/journeycommand/api/journey-instance/launch-journey';
    await inParallel(1_000, 16, (n) =>
      api('POST', launches, { entityId: rows[from + n].id, journeyType: TYPE }),
    );
  }
  await waitForWorkflows(cluster, 900_000);
  await cluster.db.query('vacuum analyze');
  return ids;
}

const requests = {
  'reading a client': ({ api, ids }, call) =>
    api('GET', `/entitydataquery/api/entity/${ids[call % ids.length]}`),
  'searching for a name': ({ api }, call) =>
    api('POST', '/entitydataquery/api/entity/searchbyname', {
      name: sought[call % sought.length].legalEntityName,
    }),
  'the inbox': ({ api }) => api('GET', '/api/v1/tasks?view=all&size=25'),
};

function compare(name, small, large) {
  check(
    large / small <= 1.5,
    `${name}: ${small.toFixed(1)} ms and ${large.toFixed(1)} ms, ${(large / small).toFixed(2)} times as long (at most 1.5)`,
  );
}

await withCluster({}, (small) =>
  withCluster({}, async (large) => {
    const ids = [await prepare(small, 10_000), await prepare(large, 100_000)];
    const books = [];
    for (const [at, cluster] of [small, large].entries())
      books.push({
        ids: ids[at],
        api: await heldToLayers({ ...cluster, api: await connectApi(cluster.access) }),
      });

    for (const [name, request] of Object.entries(requests)) {
      const asking = (book) => async (call) => {
        const { data } = await request(book, call);
        if ((data.items ?? data).length === 0) throw new Error(`Nothing came of ${name}.`);
      };
      const times = await race({ small: asking(books[0]), large: asking(books[1]) }, { roundMs: 400 });
      compare(name, times.small, times.large);
    }
    const times = [[], []];
    for (let n = 0; n < 25; n++) {
      const journeys = [await launchCompany(books[0].api, n), await launchCompany(books[1].api, n)];
      for (let at = 0; at < UPDATES - 1; at++)
        for (const side of [0, 1]) times[side].push(await timed(() => journeys[side].complete(at)));
    }
    compare('completing a task', ...times.map(median));
  }),
);
