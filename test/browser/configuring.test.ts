import type { Page } from 'playwright-core';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { company, createEntity, openDraft } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import {
  addCondition,
  addStep,
  create,
  decide,
  importFile,
  openMenu,
  openTab,
  region,
  save,
} from '../support/configuring.ts';

test('a new jurisdiction is configured through the screens alone, and a client is onboarded under it', async () => {
  const api = await newTenant();
  const existing = await createEntity(api, {
    ...company,
    legalEntityName: 'Old Falcon Ltd',
    country: 'Malta',
  });
  expect((await (await openDraft(api, existing)).verify()).status).toBe(202);
  await api.put('/api/v1/settings', { requireSecondApprover: true });
  const page = await signedIn(api, await colleague(api, 'Cora', 'Configurators', 'Analysts'));
  const second = await signedIn(api, await colleague(api, 'Ben', 'Configurators', 'Approvers'));
  const submit = async () => {
    await press(page, 'Submit for approval');
    await page.getByRole('button', { name: 'Approve' }).waitFor();
  };
  const approve = async () => {
    await second.goto(page.url());
    await decide(second, 'Approve');
    await second.getByRole('button', { name: 'New draft' }).waitFor();
  };

  await openMenu(page, 'Reference data');
  await create(page, 'lookup', { Name: 'Malta Licence Class' });
  await importFile(page, 'Value;Code\nRetail;R\nWholesale;W\nRetail;R\nCustody;C\n');
  await sees(page, 'Imported, with 1 warning');
  await inspect(page, 'lookup-imported');
  await submit();
  await approve();

  await openMenu(page, 'Policies');
  await create(page, 'policy', { Name: 'Malta KYC', Jurisdiction: 'Malta' });
  await openTab(page, 'Scoping');
  await press(page, 'Add a condition');
  await addCondition(region(page, 'When this policy applies'), 'Country', 'Malta');
  await save(page);
  await openTab(page, 'Requirements');
  await addMandatoryField(page, 'Licence Class');
  await choose(page, 'Field type', 'Single choice');
  await choose(page, 'Lookup', 'Malta Licence Class');
  await save(page);
  await addMandatoryField(page, 'Custodian Bank');
  await press(region(page, 'Trigger conditions'), 'Add a condition');
  await addCondition(region(page, 'Trigger conditions'), 'Licence Class', 'Custody');
  await save(page);

  await openTab(page, 'Preview');
  await choose(page, 'Country', 'Malta');
  await input(page, 'Licence Class').waitFor();
  expect(await input(page, 'Custodian Bank').count()).toBe(0);
  await choose(page, 'Licence Class', 'Custody');
  await input(page, 'Custodian Bank').waitFor();
  await inspect(page, 'policy-preview');

  await openTab(page, 'Impact');
  await press(page, 'Run the analysis');
  await page.getByRole('row', { name: /Old Falcon Ltd.*Licence Class/ }).waitFor();
  await inspect(page, 'policy-impact');

  await submit();
  await refusedWith(403, async () => {
    await press(page, 'Approve');
    await press(page.getByRole('dialog'), 'Approve');
    await sees(page, 'requires a second person');
  });
  await press(page.getByRole('dialog').locator('form'), 'Close');
  await approve();

  await openMenu(page, 'Journey builder');
  await create(page, 'journey', { Name: 'Malta Onboarding', 'Journey type': 'Malta Onboarding' });
  await inspect(page, 'journey-empty');
  await addStep(page, 'Add a stage', 'Licensing');
  await addStep(page, 'Add a process to Licensing', 'Checks');
  await addStep(page, 'Add a task to Checks', 'Licence Details', 'Client data');
  await input(page, 'Categories').fill('Licence');
  await page.keyboard.press('Enter');
  await input(page, 'Categories').blur();
  await choose(page, 'Team', 'Analysts');
  await addStep(page, 'Add a task to Checks', 'Sign-off', 'Review and approval');
  await choose(page, 'Team', 'Approvers');
  await addStep(page, 'Add a task to Checks', 'Verify', 'Automatic');
  await choose(page, 'What it does', 'Verify the client');
  await save(page);
  await submit();
  await approve();

  await page.goto('/');
  await page.getByRole('link', { name: 'New request' }).first().click();
  await input(page, 'Legal Entity Name').fill('Quillfeather Custody Ltd');
  await choose(page, 'Journey', 'Malta Onboarding');
  await choose(page, 'Country', 'Malta');
  await input(page, 'Date of Incorporation').fill('2020-02-03');
  await choose(page, 'Category', 'Corporation');
  await choose(page, 'Company Type', 'Private Company');
  await press(page, 'Create and start');
  await choose(page, 'Licence Class', 'Custody');
  await input(page, 'Custodian Bank').fill('Bank of Nowhere');
  await inspect(page, 'configured-task');
  await press(page, 'Complete task');
  await page.getByRole('button', { name: 'Complete task' }).waitFor({ state: 'detached' });

  await second.goto('/');
  await second.getByRole('link', { name: 'Sign-off' }).click();
  await sees(second, 'Bank of Nowhere');
  await decide(second, 'Approve');
  await sees(page, /^Completed \d/);
  await page.getByRole('link', { name: 'Client profile' }).first().click();
  await sees(page, /· Onboarded$/);
  await sees(page, 'Bank of Nowhere');
});

async function addMandatoryField(page: Page, name: string) {
  await page.getByRole('link', { name: 'Add data requirement' }).click();
  await input(page, 'Name').fill(name);
  await input(page, 'Category').fill('Licence');
  await input(page, 'Category').blur();
  await page.getByRole('group', { name: 'Mandatory rule' }).getByRole('switch').first().click();
}
