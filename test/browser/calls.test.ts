import type { Page } from 'playwright-core';
import { choose, colleague, input, inspect, newVisitor, press, sees, signedIn } from '../support/browser.ts';
import { callsOf, callTask, firmService, SERVICES, whenResult } from '../support/calls.ts';
import {
  createEntity,
  draftConfiguration,
  launch,
  manual,
  publishJourney,
  stage,
  tasksOf,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { addCondition, confirm, region, save, versionOf } from '../support/configuring.ts';
import { holds, newIndividual } from '../support/ownership.ts';

let api: Client;
let page: Page;

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cy', 'Configurators', 'Administrators', 'Analysts'));
});

async function pick(label: string, option: string) {
  await choose(page, label, option);
  await page.keyboard.press('Escape');
}

test('a service is registered, and a call task and a condition on its outcome are built', async () => {
  await page.goto('/configuration/integration/services');
  await press(page, 'New service');
  await input(page, 'Name').fill('ledger');
  await input(page, 'Address').fill('https://ledger.example/anteroom');
  await press(page, 'Generate the secret');
  await inspect(page, 'service-dialog');
  await confirm(page, 'Save');
  await sees(page, 'https://ledger.example/anteroom');
  await inspect(page, 'services');
  expect((await api.get(SERVICES)).map(({ name }: any) => name)).toEqual(['ledger', 'sandbox']);

  const stages = [stage('Only', [manual('Open Account'), manual('Chase')])];
  const { id } = await draftConfiguration(api, 'journeySchema', { name: 'Banking', type: 'Banking', stages });
  await page.goto(`/configuration/journeys/schemas/${id}`);
  await press(region(page, 'Outline'), 'Open Account');
  await choose(page, 'Task type', 'Automatic');
  await choose(page, 'What it does', 'Call a service');
  await pick('Service', 'ledger');
  await pick('Fields to send', 'Legal Entity Name');
  for (const outcome of ['Opened', 'Refused']) {
    await input(page, 'Outcomes').fill(outcome);
    await page.keyboard.press('Enter');
  }
  await input(page, 'Time limit (seconds)').fill('60');
  await inspect(page, 'journey-call-task');
  await press(region(page, 'Outline'), 'Chase');
  await press(page, 'Add a condition');
  await addCondition(region(page, 'Conditions'), 'Task result: outcome of Open Account', 'Refused');
  await inspect(page, 'journey-result-condition');
  await save(page);

  const [call, chase] = tasksOf(await versionOf(api, page, '/journeyquery/api/journey-schema'));
  expect(call.properties).toEqual({
    service: 'ledger',
    fields: 'legalEntityName',
    outcomes: 'Opened|Refused',
    timeoutSeconds: '60',
  });
  expect(chase).toMatchObject(whenResult('Open Account.outcome', 'equal', 'Refused'));
});

test("a journey's page shows a call's attempts and result, and follows an identity check", async () => {
  const fraud = await firmService(api, (_call, attempt) =>
    attempt === 1 ? { status: 503 } : { body: { outcome: 'Clear', values: { score: 12 } } },
  );
  try {
    const tasks = [
      manual('Start'),
      callTask('Fraud Check', { service: fraud.name, fields: 'legalEntityName' }),
      callTask('Identity', { service: 'sandbox' }, 'identityCheck'),
      { name: 'Approve', taskType: 'ReviewAndApprovalTask' },
    ];
    const journey = await launch(
      api,
      await createEntity(api),
      await publishJourney(api, [stage('Only', tasks)], { name: 'Checks' }),
    );
    for (const name of ['Ada', 'Later'])
      await holds(api, await newIndividual(api, name), 50, journey.entityId, { journeyId: journey.id });
    await journey.complete('Start');

    await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Fraud Check')).id}`);
    for (const text of ['The service answered with the status 503.', 'The service answered.', 'Clear'])
      await sees(page, text);
    await inspect(page, 'call');
    await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Identity')).id}`);
    await region(page, 'Identity of Later Example').getByRole('button', { name: 'Copy link' }).waitFor();
    await sees(region(page, 'Identity of Ada Example'), /^Passed$/);
    await page.getByRole('link', { name: 'sandbox-identity-check.txt' }).waitFor();
    await inspect(page, 'identity-check');

    const person = await newVisitor(api);
    await person.goto((await callsOf(api, journey)).find(({ link }) => link).link);
    await inspect(person, 'sandbox');
    await press(person, 'passed');
    await sees(person, 'You can close this page');
    await sees(region(page, 'Identity of Later Example'), /^Passed$/);
    await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Approve')).id}`);
    await sees(region(page, 'Outcomes from other systems'), 'Clear');
    await inspect(page, 'approval-outcomes');
  } finally {
    fraud.stop();
  }
});
