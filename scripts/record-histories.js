// Usage: node scripts/record-histories.js LABEL [CASE...]
// Runs a few workflows on a throw-away `anteroom dev`, and saves their histories for the replay test.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { secretKey } from '../build/cli/secret-key.js';
import { openDatabase } from '../build/db/database.js';
import { journeyWorkflowId } from '../build/domain/journeys/protocol.js';
import { rotateKeys } from '../build/services/installation/key-ring.js';
import { callCases } from './lib/call-cases.js';
import { HISTORIES, TEST_ONLY_KEY } from './lib/histories.js';
import { cases as journeyCases, HURRIED, launchOnboarding, until } from './lib/history-cases.js';
import { integrationCases } from './lib/integration-cases.js';
import { reportCases } from './lib/report-cases.js';
import { loadList, screeningCases } from './lib/screening-cases.js';
import { standingCases } from './lib/standing-cases.js';
import { upgradeCases } from './lib/upgrade-cases.js';
import { withThrowawayDev } from './lib/throwaway-dev.js';

const ofJourney =
  ({ drive, endsAs, type }) =>
  async ({ api, temporal }) => {
    await api('POST', '/api/v1/configuration/apply', { files: [{ path: 'hurried.yaml', text: HURRIED }] });
    await loadList(api);
    const journey = await launchOnboarding(api, type);
    await drive(journey);
    const workflow = temporal.workflow.getHandle(journeyWorkflowId(journey.journeyId));
    await until(async () => (await workflow.describe()).status.name === endsAs);
    return workflow;
  };

const ofSchedule =
  (workflowType) =>
  async ({ temporal }) => {
    const query = `WorkflowType='${workflowType}' AND ExecutionStatus='Completed'`;
    const { value } = await until(async () => {
      const first = await temporal.workflow.list({ query })[Symbol.asyncIterator]().next();
      return !first.done && first;
    });
    return temporal.workflow.getHandle(value.workflowId);
  };

/** Each gives a workflow that is ready to be saved. */
const cases = {
  ...Object.fromEntries(Object.entries(journeyCases).map(([name, each]) => [name, ofJourney(each)])),
  ...reportCases,
  ...integrationCases,
  ...screeningCases,
  ...standingCases,
  ...upgradeCases,
  ...callCases,
  'standing-rounds': ofSchedule('standingRounds'),
  'screening-rounds': ofSchedule('screeningRounds'),
  'nightly-screening': ofSchedule('nightlyScreening'),
  'reviews-launched': ofSchedule('launchDueReviews'),
  'documents-kept-up': ofSchedule('documentUpkeep'),
  'imports-deleted': ofSchedule('deleteExpiredImports'),
  reconciled: ofSchedule('reconcile'),
  'lists-due': ofSchedule('refreshDueLists'),
  async 'list-refused'(dev) {
    // The API has no such file.
    await dev.api('PUT', '/api/v1/screening/lists/example/source', {
      urls: [`${dev.access.baseUrl}/none.csv`],
    });
    return ofSchedule('listRefresh')(dev);
  },
};

const [label = '', ...chosen] = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(cases);
const fileOf = (name) => join(HISTORIES, `${label}-${name}.json`);
if (!/^\w[\w.]*$/.test(label) || names.some((name) => existsSync(fileOf(name)))) {
  console.error('Give a label that no saved history has, such as the version: record-histories.js 0.2.0');
  process.exit(1);
}
if (!names.every((name) => Object.hasOwn(cases, name))) {
  console.error(`There is no such case. Choose from: ${Object.keys(cases).join(', ')}.`);
  process.exit(1);
}

/** The replay test has no database, so the histories are sealed with a data key that it knows. */
async function useTestKey({ access, dataDir }) {
  const [db, key] = [openDatabase(access.databaseUrl), await secretKey({ dataDir })];
  await rotateKeys(db, key, key, TEST_ONLY_KEY).finally(() => db.destroy());
  await until(() => readFileSync(join(dataDir, 'anteroom.log'), 'utf8').includes('"generation":2'));
}

await withThrowawayDev(
  async (dev) => {
    await useTestKey(dev);
    for (const name of names) {
      const workflow = await cases[name](dev);
      const { events } = JSON.parse(historyToJSON(await workflow.fetchHistory()));
      const lines = events.map((event) => JSON.stringify(event));
      writeFileSync(fileOf(name), `{"events":[\n${lines.join(',\n')}\n]}\n`);
      console.log(`${fileOf(name)}: ${events.length} events`);
    }
  },
  { ANTEROOM_LOG_LEVEL: 'info' },
);
