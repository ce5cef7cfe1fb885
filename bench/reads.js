// Reading every entity of a large book in turn, and evaluating the baseline's policy, beside an empty Express route.
import { withCluster } from '../scripts/lib/cluster.js';
import { fillBook } from './book.js';
import { companies } from './companies.js';
import { checkRate, rawRequestsFor } from './rates.js';
import { launchCompany, properties, publishJourney } from './short-journey.js';
import { inParallel } from './support.js';

const CLIENTS = 100_000;
const WITH_A_JOURNEY = 200;
const QUESTIONS = 200;

await withCluster({}, async ({ api, access, db }) => {
  await fillBook({ db, access }, CLIENTS - WITH_A_JOURNEY);
  await publishJourney(api);
  await inParallel(WITH_A_JOURNEY, 8, (n) => launchCompany(api, n));
  await db.query('analyze');
  // Ids are random, so this order is not that of the table. No client is read twice until all have been.
  const ids = (await db.query('select id from entities order by id')).rows.map(({ id }) => id);
  // Held to access layers, as a person is, so that every check is made.
  const { data } = await api('POST', '/api/v1/clients', {
    name: 'Analyst',
    scopes: ['fenx.all'],
    accessLayers: {},
  });
  const request = await rawRequestsFor({ ...access, ...data });

  const reads = ids.map((id) => request('GET', `/entitydataquery/api/entity/${id}`));
  await checkRate('entities read', access, reads, 1 / 3);

  const path = '/policylogicengine/api/v3/engine/evaluate-requirements';
  const questions = companies(QUESTIONS).map((values) => ({
    entityType: 'Company',
    properties: properties(values),
  }));
  const answer = await api('POST', path, questions[0]);
  console.log(
    `       an evaluation gives ${answer.data.length} requirements in ${(JSON.stringify(answer).length / 1e3).toFixed(0)} kB`,
  );
  await checkRate(
    'evaluations',
    access,
    questions.map((question) => request('POST', path, question)),
    1 / 5,
  );
});
