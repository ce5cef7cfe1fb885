import { apply, companyApplication } from '../support/applications.ts';
import { colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { draftConfiguration, manual, stage, tasksOf } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { region, save, versionOf } from '../support/configuring.ts';
import { withList } from '../support/screening.ts';

test("a journey's page says what became of its application, and why", async () => {
  const api = await withList(await newTenant());
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  const open = async (application: object) =>
    page.goto(`/journeys/${(await apply(api, application)).journeyId}`);

  await open(companyApplication());
  await sees(page, 'Approved with no person, by the rule');
  await sees(page, 'Low risk and no hits');
  await inspect(page, 'application-approved');

  await open(companyApplication({ legalEntityName: 'Example Incomplete Ltd' }, { dateOfBirth: undefined }));
  await sees(page, 'Needs information');
  await sees(page, 'ada, dateOfBirth: is mandatory and is missing.');
  await inspect(page, 'application-incomplete');

  await open(companyApplication({}, { clientFlags: 'Politically Exposed' }));
  await sees(page, 'A related party is, or was, of high risk.');
  await inspect(page, 'application-referred');

  await page.goto('/clients');
  await sees(page, 'Example Incomplete Ltd');
  await inspect(page, 'application-clients');
});

test('the journey builder sets a straight-through rule, and a wait for uploads', async () => {
  const api = await newTenant();
  const page = await signedIn(api, await colleague(api, 'Cora', 'Configurators'));
  const stages = [stage('Only', [manual('Gather', { taskType: 'DocumentTask' }), manual('Judge')])];
  const draft = await draftConfiguration(api, 'journeySchema', { name: 'Quick', type: 'Quick', stages });
  await page.goto(`/configuration/journeys/schemas/${draft.id}`);

  await press(region(page, 'Outline'), 'Gather');
  await page.getByRole('switch', { name: 'Waits for every file to be uploaded' }).click();
  await press(region(page, 'Outline'), 'Judge');
  await input(page, 'Straight-through rule').fill('Clean case');
  for (const category of ['Low', 'Medium']) {
    await input(page, 'Risk categories that may pass').fill(category);
    await page.keyboard.press('Enter');
  }
  await page.keyboard.press('Escape');
  await inspect(page, 'journey-rule');
  await save(page);
  expect(tasksOf(await versionOf(api, page, '/journeyquery/api/journey-schema'))).toMatchObject([
    { properties: { waitForUploads: 'true' } },
    { properties: { straightThroughRule: 'Clean case', riskCategories: 'Low|Medium' } },
  ]);
});
