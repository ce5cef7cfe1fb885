import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { becomes, choose, colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import {
  company,
  createEntity,
  launch,
  manual,
  publishJourney,
  service,
  stage,
  verifyChange,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { newTeam, TEAMS } from '../support/people.ts';

let api: Client;
let page: Page;
let anvils: string;

const region = (name: string) => page.getByRole('region', { name, exact: true });
const found = async (name: string) => (await api.get(`/api/v1/entities?name=${name}`)).items;

beforeAll(async () => {
  api = await newTenant();
  anvils = await createEntity(api, { ...company, registrationNumber: 'X123456' });
  await createEntity(api, { ...company, legalEntityName: '<b>Bold</b> Bells Ltd' });
  page = await signedIn(api, await colleague(api, 'Anna', 'Analysts'));
});

test('the list searches as you type, forgives a typo, and shows markup as text', async () => {
  await page.goto('/clients');
  await sees(page, '<b>Bold</b> Bells Ltd');
  await input(page, 'Search by name').pressSequentially('exmaple anv', { delay: 30 });
  await page.waitForURL(/q=exmaple\+anv/);
  await page.getByText('Bells').waitFor({ state: 'detached' });
  await sees(page, 'Example Anvils Ltd');
  await input(page, 'Search by name').fill('zzzz');
  await sees(page, 'No clients match your search');
  await inspect(page, 'clients-empty');
});

test('a new request stops at a look-alike until it is dismissed, and ends in its journey', async () => {
  await page.goto('/clients/new');
  await input(page, 'Registration number or LEI').fill('x123456');
  await sees(region('Duplicate check'), 'Example Anvils Ltd');
  await press(page, 'Create and start');
  await sees(page, 'Enter the client’s name.');

  await input(page, 'Legal Entity Name').fill('Example Anvils Limited');
  await choose(page, 'Country', 'France');
  await press(page, 'Create and start');
  await sees(page, 'This client may exist already');
  expect(await found('anvils')).toHaveLength(1);
  await inspect(page, 'new-request');

  await page.getByLabel('None of these is this client').check();
  await press(page, 'Create and start');
  await page.waitForURL(/\/journeys\/.*\/tasks\//);
  await page.getByRole('heading', { name: 'Example Anvils Limited' }).waitFor();
  expect(await found('anvils')).toContainEqual(
    expect.objectContaining({ country: 'France', status: 'OnboardingInProgress' }),
  );
});

test('a file is mapped, checked and imported, and its rejected rows come back', async () => {
  await page.goto('/clients/import');
  await inspect(page, 'import-start');
  const buffer = Buffer.from('Firm,Country,Shoe size\nFictional Gongs,IE,9\nFictional Harps,Atlantis,7\n');
  await page.locator('input[type=file]').setInputFiles({ name: 'book.csv', mimeType: 'text/csv', buffer });
  await sees(page, 'Choose the column that holds the name');
  await becomes(() => input(page, 'Field for Country').inputValue(), 'Country');
  await choose(page, 'Field for Firm', 'Legal Entity Name');
  await press(page, 'Check first');
  await sees(region('Rejected rows'), 'Fictional Harps');
  expect(await found('gongs')).toEqual([]);
  await inspect(page, 'import-checked');

  await press(page, 'Import');
  await sees(region('Progress'), '2 of 2 rows done');
  await sees(region('Rejected rows'), 'Atlantis');
  await inspect(page, 'import-done');
  expect(await found('gongs')).toMatchObject([{ country: 'Ireland' }]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download the rejected rows' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('Fictional Harps,Atlantis');
});

test('a profile compares versions, and starts only the journeys that no control blocks', async () => {
  await verifyChange(api, anvils, { companyType: 'Public Company' });
  await page.goto(`/clients/${anvils}/versions`);
  await sees(
    region('Side by side').getByRole('row', { name: /Company Type.*Private Company/ }),
    'Public Company',
  );
  expect(await page.getByRole('tab', { name: 'Audit trail' }).count()).toBe(0);

  const control = { journeyType: 'Client Offboarding', description: 'Ask the head of compliance first.' };
  await api.post('/journeycommand/api/journey-launch-controls', control);
  await press(page, 'Start a journey');
  await sees(page, control.description);
  await becomes(() => page.getByRole('radio', { name: 'Client Offboarding' }).isDisabled(), true);
  await inspect(page, 'launch');
  await page.getByRole('radio', { name: 'Maintenance' }).check();
  await press(page, 'Start');
  await page.waitForURL(/\/journeys\/.*\/tasks\//);
  await sees(page, 'Update Details');
});

test('an analyst overrides the risk of a draft, with a reason, and takes it back', async () => {
  const type = await publishJourney(api, [stage('Risk', [service('calculateRisk'), manual('Look')])]);
  const journey = await launch(api, anvils, type);
  await journey.taskReaches('calculateRisk', 'Done');
  await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('calculateRisk')).id}`);
  const override = async (choice: string) => {
    await press(page, 'Override risk');
    await choose(page, 'Risk category', choice);
    await input(page, 'Reason').fill('Its owner is in the news.');
    await press(page, 'Override');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  };
  await override('High');
  await sees(page, 'Overridden to High');
  await inspect(page, 'risk-override', { mayShowIds: true });
  expect((await journey.draft.read()).risk).toMatchObject({
    riskCategory: 'High',
    calculatedRiskCategory: 'Low',
  });
  await override('As calculated: remove the override');
  expect((await journey.draft.read()).risk.riskCategory).toBe('Low');
});

test('only someone who may erase is offered it, and must type the name', async () => {
  const id = await createEntity(api, { ...company, legalEntityName: 'Example Erasable Ltd' });
  await page.goto(`/clients/${id}`);
  await page.getByRole('heading', { name: 'Example Erasable Ltd' }).waitFor();
  expect(await page.getByRole('button', { name: 'Erase' }).count()).toBe(0);

  const officer = await colleague(api, 'Dara', 'Approvers');
  await api.put(`${TEAMS}/${await newTeam(api, ['EntityDataErase'])}/user/${officer.id}`);
  const theirs = await signedIn(api, officer);
  await theirs.goto(`/clients/${id}`);
  await press(theirs, 'Erase');
  await input(theirs, 'Type the name to confirm').fill('Example Erasable');
  expect(await theirs.getByRole('button', { name: 'Erase permanently' }).isDisabled()).toBe(true);
  await input(theirs, 'Type the name to confirm').fill('Example Erasable Ltd');
  await inspect(theirs, 'erase');
  await press(theirs, 'Erase permanently');
  await sees(theirs, 'The data is erased.');
  await theirs.getByText('Example Erasable Ltd').first().waitFor({ state: 'detached' });
  await inspect(theirs, 'erased');
  expect(await found('erasable')).toEqual([]);

  await theirs.getByRole('tab', { name: 'Audit trail' }).click();
  await inspect(theirs, 'erased-audit');
  expect(await theirs.locator('body').innerText()).not.toContain('Erasable');
});
