// A bit of everything, made through the public API. Nobody in it exists.
import { createServer } from 'node:http';
import { once } from 'node:events';
import { asProperties, launch, nextTask, upload } from '../../build/cli/dev/demo-calls.js';
import { runDemo } from '../../build/cli/dev/demo.js';
import { create, prepare } from '../../build/cli/dev/demo-work.js';
import { until } from './history-cases.js';

/** The kinds of configuration that the baseline has none of. */
const CONFIGURATION = `
kind: dealPolicy
name: Example Facilities
jurisdiction: Global
requirements:
  - { name: Facility Name, datakey: facilityName, type: Data, entityType: Company, category: Terms, fieldType: text }
---
kind: launchControl
name: Frozen Clients
journeyType: Maintenance
conditions: { fieldName: legalEntityName, operation: equal, value: Example Frozen Ltd }
---
kind: identificationPolicy
name: Example Payments
supportedEndpoints: [ORDER]
defaultSchema: '{"required": ["originator"]}'
`;

const company = (legalEntityName) => ({
  type: 'Company',
  known: { legalEntityName, country: 'Ireland' },
  answers: {
    'Basic Details': {
      dateOfIncorporation: '2020-02-29',
      category: 'Corporation',
      companyType: 'Private Company',
    },
    'Business Details': {
      registrationNumber: '000002',
      natureOfBusiness: 'Tab\t, backslash \\N,\nÉire 灯台',
    },
  },
  product: { productFamily: 'Accounts', productType: 'Current Account', purpose: 'Payroll' },
  ties: [
    {
      type: 'Shareholder',
      percentage: 60,
      party: {
        type: 'Individual',
        known: {
          firstName: 'Odile',
          lastName: 'Inventee',
          dateOfBirth: '1968-03-14',
          country: 'France',
          nationalities: 'France',
        },
      },
    },
  ],
  episodes: [{ journeyType: 'Client Onboarding' }],
});

async function onboard(api, client, stopAt) {
  const [episode] = client.episodes;
  const journey = await launch(api, await create(api, client, 'Client'), episode.journeyType);
  const tasks = `/journeycommand/api/journey-instance/${journey.journeyId}/task`;
  for (let task; (task = await nextTask(api, journey.journeyId));) {
    await prepare(api, client, episode, journey, task);
    if (task.taskType === 'ReviewAndApprovalTask')
      await api('PUT', `${tasks}/${task.id}/reviewOutcome`, {
        outcome: 'Approve',
        message: 'The file is complete.',
      });
    await api('PUT', `${tasks}/complete?taskId=${task.id}`);
    if (task.name === stopAt) break;
  }
  await nextTask(api, journey.journeyId);
  return journey;
}

/** Delivers to it meanwhile, and leaves it off, so that no restored copy calls anything. */
async function withWebhook(api, work) {
  let delivered = 0;
  const receiver = createServer((_request, answer) => answer.end(String((delivered += 1))));
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${receiver.address().port}/`;
    const webhook = { name: 'Example', url, secret: 'fictional', eventTypes: ['journey:instancecompleted'] };
    const { webhookId } = await api('POST', '/webhooks/v1/webhooks', { ...webhook, enabled: true });
    const result = await work();
    await until(() => delivered > 0);
    await api('PUT', `/webhooks/v1/webhooks/${webhookId}`, { ...webhook, enabled: false });
    return result;
  } finally {
    receiver.close();
  }
}

/** Gives what a test needs to carry on with it. */
export async function makeReleaseData({ api, db }) {
  const data = async (...request) => (await api(...request)).data;
  await api('POST', '/api/v1/configuration/apply', { files: [{ path: 'more.yaml', text: CONFIGURATION }] });
  const entityId = await withWebhook(api, () => runDemo(api));

  // The first is on the demo's list.
  const [listed, open] = await Promise.all([
    onboard(api, company('Example Wreckers and Plunder Ltd')),
    onboard(api, company('Example Anvils Ltd'), 'Related Parties'),
  ]);
  await upload(api, { ...open, documentType: 'Registry Extract' });
  await api('PUT', '/screeningcommand/api/v2/entity/ongoingscreening', {
    enable: true,
    entities: [listed.entityId],
  });
  const [{ id: requirementSetId }] = await data('GET', '/dealsquery/api/requirement-set/lite');
  const properties = asProperties({ facilityName: 'Example Overdraft' });
  await api('POST', '/dealscommand/api/deals', { entityId, requirementSetId, properties });

  const erased = await create(api, company('Example Forgotten Ltd'), 'Related Party');
  await api('POST', `/api/v1/entities/${erased}/erasure`);

  const query = await data('POST', '/reportscommand/api/v2/Query', {
    name: 'Teams',
    sqlQuery: 'SELECT * FROM team',
  });
  const reportId = await data('POST', '/reportscommand/api/v2/Report', { queryId: query.id });
  await until(
    async () => (await data('GET', `/reportsquery/api/v2/Report/${reportId}/status`)).status === 'Completed',
  );

  const person = { email: 'sam.sample@example.com', password: 'test-only password of saved data' };
  const { userId } = await data('POST', '/identitymanagementcommand/api/users', person);
  await api('PUT', `/api/v1/users/${userId}/password`, person);
  const [team] = await data('GET', '/authorizationquery/api/team');
  await api('PUT', `/authorizationcommand/api/team/${team.id}/user/${userId}`);

  await until(async () => (await db.query('select from unchained_events')).rowCount === 0);
  return { openJourneyId: open.journeyId, person };
}
