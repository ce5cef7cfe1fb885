import { readFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { launch, publishJourney, stage } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { addDocument, pdf, QUERIES } from '../support/documents.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';

async function drop(requirement: Locator, name: string, text: string) {
  const dataTransfer = await requirement.page().evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await requirement.getByRole('button', { name: /^Drop/ }).dispatchEvent('drop', { dataTransfer });
}

async function decide(requirement: Locator, choice: string, until?: string) {
  const page = requirement.page();
  await requirement.getByRole('button', { name: /^Decide/ }).click();
  await page.getByRole('menuitem', { name: choice, exact: true }).click();
  if (until) await input(page, 'Until').fill(until);
  await input(page, 'Comment').fill('As agreed.');
  await press(page.getByRole('dialog'), choice);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

test('an analyst supplies documents, and an approver decides on them', async () => {
  const api = await newTenant();
  const type = await publishJourney(
    api,
    [stage('Due Diligence', [{ name: 'Documents', taskType: 'DocumentTask' }])],
    { name: 'Document Review' },
  );
  const [client, owner] = [await newCompany(api, 'Example Anvils Ltd'), await newIndividual(api, 'Orla')];
  const journey = await launch(api, client, type);
  await holds(api, owner, 100, client, { journeyId: journey.id });
  const properties = { issuingOffice: { value: 'Exampleton' } };
  await addDocument(api, { entityId: owner, fileName: 'passport.pdf', documentType: 'Passport', properties });
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await page.goto(`/journeys/${journey.id}`);
  const proof = page.getByRole('group', { name: 'Proof of Incorporation' });

  await refusedWith(400, async () => {
    await press(page, 'Complete task');
    await sees(page.getByRole('alert'), /Proof of Incorporation/);
  });
  await drop(proof, 'certificate.pdf', 'This is no PDF.');
  await choose(page, 'Document type', 'Registry Extract');
  await refusedWith(400, async () => {
    await press(page, 'Upload');
    await page.getByRole('dialog').getByRole('alert').waitFor();
  });
  await inspect(page, 'documents-refused');
  await page.keyboard.press('Escape');
  await drop(proof, 'certificate.pdf', pdf().toString());
  await choose(page, 'Document type', 'Certificate of Incorporation');
  await press(page, 'Upload');
  await sees(proof, 'Approval pending');
  const [download] = await Promise.all([page.waitForEvent('download'), proof.getByRole('link').click()]);
  expect(readFileSync(await download.path())).toEqual(pdf());

  const identity = page
    .getByRole('region', { name: 'Documents of Orla Example' })
    .getByRole('group', { name: 'Photo Identification' });
  await press(identity, 'Reuse a document');
  await press(page, 'Use this document');
  await identity.getByRole('link', { name: 'passport.pdf' }).waitFor();
  await sees(identity, /Issuing office Exampleton/i);
  await decide(page.getByRole('group', { name: 'Terms of Business' }), 'Request a deferral', '2099-01-31');
  await page.reload();
  await sees(page, /Deferral requested until 31 Jan 2099 by Ada Example/);
  await inspect(page, 'documents-task');

  const other = await signedIn(api, await colleague(api, 'Ben', 'Approvers'));
  await other.goto(page.url());
  const requirement = (name: string) => other.getByRole('group', { name });
  await decide(requirement('Proof of Incorporation'), 'Approve');
  await decide(requirement('Terms of Business'), 'Defer');
  await decide(requirement('Photo Identification'), 'Reject');
  await sees(other, 'Does not count');
  await decide(requirement('Photo Identification'), 'Waive');
  expect(await other.getByRole('button', { name: /^Drop/ }).count()).toBe(0);
  await inspect(other, 'documents-decided');
  const paths = [
    `documentrequirement/${journey.id}`,
    `esignaturedocumentrequirement/${journey.id}`,
    `documentrequirement/entity/${owner}/journey/${journey.id}`,
  ];
  const requirements = await Promise.all(paths.map((path) => api.get(`${QUERIES}/${path}`)));
  expect(requirements.flat().map(({ status }) => status)).toEqual(['Approved', 'Deferred', 'Waived']);

  await press(page, 'Complete task');
  await journey.taskReaches('Documents', 'Done');

  await page.goto(`/clients/${client}/documents`);
  await press(page, 'Expire certificate.pdf');
  await press(page, 'Expire');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await sees(page.getByRole('row', { name: /certificate\.pdf/ }), 'Expired');
  await inspect(page, 'client-documents');
});
