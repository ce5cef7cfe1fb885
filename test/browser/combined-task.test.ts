import { colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { createEntity, field, launch, manual, publish, stage } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';

test('a combined task shows each of its parts, and one button completes them all', async () => {
  const api = await newTenant();
  const mandatory = { entityType: 'Company', category: 'Test', isMandatory: true };
  await publish(api, 'policy', {
    name: 'Everywhere',
    jurisdiction: 'Everywhere',
    requirements: [
      field('motto', 'text', { ...mandatory, name: 'Motto' }),
      { ...mandatory, type: 'Document', name: 'Trading Licence', documentDataKey: 'licence' },
    ],
  });
  const task = manual('All', {
    taskType: 'CombinedPolicyTask',
    policyRequirementTypes: ['Data', 'Document', 'OwnershipAndControl'],
    businessCategory: ['Test'],
  });
  await publish(api, 'journeySchema', {
    name: 'Combined',
    type: 'Combined',
    stages: [stage('Only', [task])],
  });
  const journey = await launch(api, await createEntity(api), 'Combined');
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts', 'Configurators'));
  await page.goto(`/journeys/${journey.id}`);
  await sees(page, 'Trading Licence');
  await page.getByRole('button', { name: 'Add party' }).waitFor();
  expect(await page.getByRole('button', { name: 'Complete task' }).count()).toBe(1);
  await inspect(page, 'combined-task');

  await input(page, 'Motto').fill('Onward');
  await supplyDocuments(api, journey.id);
  await press(page, 'Complete task');
  await journey.reaches('Done');

  await page.goto(`/configuration/journeys/schemas/${(await journey.read()).journeySchemaId}`);
  await page.getByText('All', { exact: true }).first().click();
  await sees(page, "Categories of each party's data");
  await inspect(page, 'combined-task-settings');
});
