import { eventually } from '../support/anteroom.ts';
import { choose, colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { newTenant } from '../support/client.ts';
import { pdf } from '../support/documents.ts';
import { loadList } from '../support/lists.ts';

test('an analyst and an approver take a company from new request to verified, and report on it', async () => {
  const api = await newTenant();
  await loadList(api, 'fictional', 'name,type\nQuillfeather Anvils Limited,Company');
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });
  const completeFor = async (next: string) => {
    await press(page, 'Complete task');
    await page.getByRole('heading', { name: next, exact: true }).first().waitFor();
  };

  await page.getByRole('link', { name: 'New request' }).first().click();
  await input(page, 'Legal Entity Name').fill('Quillfeather Anvils Ltd');
  await choose(page, 'Country', 'France');
  await input(page, 'Date of Incorporation').fill('2020-02-03');
  await choose(page, 'Category', 'Corporation');
  await choose(page, 'Company Type', 'Private Company');
  await press(page, 'Create and start');
  await completeFor('Business Details');
  await input(page, 'Nature of Business').fill('Anvils for cartoon coyotes');
  await completeFor('Related Parties');
  await completeFor('Documents');

  const proof = page.getByRole('group', { name: 'Proof of Incorporation' });
  await proof
    .locator('input[type=file]')
    .setInputFiles({ name: 'certificate.pdf', mimeType: 'application/pdf', buffer: pdf() });
  await choose(page, 'Document type', 'Certificate of Incorporation');
  await press(page, 'Upload');
  await closed();
  await completeFor('Resolve Matches');

  await sees(page, /Why this match scores/);
  await inspect(page, 'onboarding-match');
  await page.keyboard.press('n');
  await input(page, 'Reason').fill('A namesake');
  await page.keyboard.press('Enter');
  await closed();
  await press(page, 'Complete task');

  const approver = await signedIn(api, await colleague(api, 'Ben', 'Approvers'));
  await eventually(
    async () => (await api.get('/api/v1/tasks?view=all')).items[0]?.name === 'Compliance Approval',
  );
  await approver.reload();
  await approver.getByRole('link', { name: 'Compliance Approval' }).click();
  await sees(approver, 'Anvils for cartoon coyotes');
  await inspect(approver, 'onboarding-approval');
  await press(approver, 'Approve');
  await press(approver.getByRole('dialog'), 'Approve');

  // The analyst's page has followed by itself.
  await sees(page, /^Completed \d/);
  await inspect(page, 'onboarding-done');
  await page.getByRole('link', { name: 'Client profile' }).first().click();
  await sees(page, /· Onboarded$/);
  await sees(page, 'Anvils for cartoon coyotes');
  await inspect(page, 'onboarding-profile');

  await page.getByRole('link', { name: 'Reports' }).click();
  await page.getByRole('link', { name: 'New query' }).click();
  await page
    .getByRole('textbox', { name: 'SQL' })
    .fill('SELECT legalentityname, natureofbusiness FROM entitydata');
  await press(page, 'Run');
  await page.getByRole('row', { name: 'Quillfeather Anvils Ltd Anvils for cartoon coyotes' }).waitFor();
});
