import { readFileSync } from 'node:fs';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import {
  draftOf,
  entityOf,
  launch,
  manual,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { pdf } from '../support/documents.ts';
import { loadList } from '../support/lists.ts';
import { associationsOf, holds, newCompany, newIndividual, ownersOf } from '../support/ownership.ts';
import { layerNamed } from '../support/people.ts';
import { named, screen } from '../support/screening.ts';

test('parties are added, edited and removed in place, and an approver sees the changes', async () => {
  const api = await newTenant();
  const type = await publishJourney(
    api,
    [
      stage('Due Diligence', [
        { name: 'Related Parties', taskType: 'RelatedPartyDataAndDocumentsTask' },
        { name: 'Approval', taskType: 'ReviewAndApprovalTask' },
        service('verifyRelatedParties'),
      ]),
    ],
    { name: 'Ownership Review' },
  );
  const client = await newCompany(api, 'Example Anvils Ltd');
  const [holding, listed] = [
    await newCompany(api, 'Example Holdings Ltd'),
    await newCompany(api, 'Zorblat Munitions'),
  ];
  await layerNamed(api, 'Elsewhere');
  const secret = await newIndividual(api, 'Secret', {}, { accessLayers: { geographic: ['Elsewhere'] } });
  await holds(api, holding, 60, client);
  await holds(api, listed, 15, client);
  await holds(api, secret, 10, client);
  await holds(api, await newIndividual(api, 'Gus'), 5, client);
  await newIndividual(api, 'Dara');
  await loadList(api, 'fictional', 'name\nZorblat Munitions');
  await (await screen(api, [named('Zorblat Munitions', { legalEntityId: listed })])).resolveAll('Match');
  const journey = await launch(api, client, type);
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.goto(`/journeys/${journey.id}`);
  const graph = page.getByRole('group', { name: /^Ownership graph/ });
  await sees(graph, 'Sanctioned');
  await sees(graph, 'Hidden party');
  expect(await page.content()).not.toContain('Secret');

  await press(page, 'Add party');
  await input(page, 'First Name').fill('Orla');
  await input(page, 'Last Name').fill('Example');
  await input(page, 'Date of Birth').fill('1981-02-03');
  await press(page, 'Create and continue');
  await choose(page, 'Related to', 'Example Holdings Ltd');
  await input(page, 'Ownership').fill('50');
  await input(page, 'Class of Shares').fill('Ordinary');
  await inspect(page, 'ownership-relationship');
  await press(page, 'Add relationship');
  await closed();
  await sees(graph, 'Beneficial owner, 30%');

  await press(page, 'Add party');
  await input(page, 'First Name').fill('Dara');
  await input(page, 'Last Name').fill('Example');
  await page.getByRole('button', { name: 'Use Dara Example' }).waitFor();
  await inspect(page, 'ownership-add');
  await press(page, 'Use Dara Example');
  await choose(page, 'Relationship', 'Director');
  await input(page, 'Date of Appointment').fill('2022-01-10');
  await press(page, 'Add relationship');
  await closed();

  await press(page, 'Edit Example Holdings Ltd as Shareholder');
  await input(page, 'Ownership').fill('90');
  await refusedWith(400, async () => {
    await press(page, 'Save');
    await sees(page.getByRole('dialog').getByRole('alert'), 'holdings in Example Anvils Ltd to 120%');
  });
  await input(page, 'Ownership').fill('70');
  await press(page, 'Save');
  await closed();
  await press(page, 'Remove Zorblat Munitions as Shareholder');
  await press(page, 'Remove');
  await closed();
  await press(page.getByRole('row', { name: /Zorblat Munitions/ }), 'Undo');
  await sees(graph, 'Sanctioned');
  await press(page, 'Remove Gus Example as Shareholder');
  await press(page, 'Remove');
  await closed();
  await sees(page, 'Orla Example → Example Holdings Ltd → Example Anvils Ltd (35%)');
  await sees(page.getByRole('list', { name: 'Still missing' }), /Orla Example: Photo identification/i);
  await inspect(page, 'ownership-task');

  await graph.getByText('Orla Example').click();
  const drawer = page.getByRole('dialog', { name: 'Orla Example' });
  await choose(drawer, 'Country', 'Ireland');
  await press(drawer, 'Save');
  await sees(page, 'Saved in the draft.');
  await drawer
    .getByRole('group', { name: 'Photo Identification' })
    .locator('input[type=file]')
    .setInputFiles({ name: 'passport.pdf', mimeType: 'application/pdf', buffer: pdf() });
  await choose(page, 'Document type', 'Passport');
  await press(page, 'Upload');
  await page.getByRole('dialog', { name: /^Upload/ }).waitFor({ state: 'detached' });
  await inspect(page, 'ownership-party');
  await input(drawer, 'First Name').press('Escape');
  await closed();
  await press(page, 'Complete task');

  await sees(page.getByRole('region', { name: 'Related party: Orla Example' }), 'Ireland');
  await sees(page.getByRole('row', { name: /Gus Example/ }), 'Removed');
  await inspect(page, 'ownership-approval');
  expect(await ownersOf(api, client, `journeyId=${journey.id}`)).toEqual({ 'Orla Example': 35 });
  expect(await associationsOf(api, client, journey)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ type: 'Director', properties: { dateOfAppointment: '2022-01-10' } }),
      expect.objectContaining({ ownershipPercentage: 50, properties: { classOfShares: 'Ordinary' } }),
    ]),
  );

  await page.goto(`/clients/${client}/ownership`);
  await sees(graph, 'Gus Example');
  expect(await page.getByText('Orla Example').count()).toBe(0);
  await inspect(page, 'client-ownership');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export as BODS' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('Example Holdings Ltd');
});

test("a conflict in a party's draft is resolved field by field, in the task or at the verification", async () => {
  const api = await newTenant();
  const tasks = [
    { name: 'Related Parties', taskType: 'RelatedPartyDataAndDocumentsTask' },
    manual('Wait'),
    service('verifyRelatedParties'),
  ];
  const type = await publishJourney(api, [stage('Due Diligence', tasks)], { name: 'Ownership Review' });
  const [client, party] = [
    await newCompany(api, 'Example Anvils Ltd'),
    await newCompany(api, 'Example Holdings Ltd'),
  ];
  await holds(api, party, 10, client);
  const journey = await launch(api, client, type);
  const { id } = await api.post(`/entitydatacommand/api/v2/entity/${party}/draft`, { journeyId: journey.id });
  const draft = draftOf(api, party, id);
  await draft.save({ legalEntityName: 'Example Mine Ltd', country: 'France' });
  await verifyChange(api, party, { legalEntityName: 'Example Theirs Ltd', country: 'Spain' });

  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await page.goto(`/journeys/${journey.id}`);
  const conflict = page.getByRole('region', { name: /^Changed both in this journey and elsewhere/ });
  await conflict.getByRole('radio', { name: /Example Mine Ltd/ }).click();
  await press(conflict, 'Keep these values');
  await sees(conflict, 'Choose a value for every field');
  await conflict.getByRole('radio', { name: /Spain/ }).click();
  await inspect(page, 'ownership-conflict');
  await press(conflict, 'Keep these values');
  await conflict.waitFor({ state: 'detached' });
  await press(page, 'Complete task');
  await page.waitForURL(`**/tasks/${(await journey.task('Wait')).id}`);

  await verifyChange(api, party, { legalEntityName: 'Example Later Ltd' });
  await journey.complete('Wait');
  await journey.taskReaches('verifyRelatedParties', 'Error');
  await page
    .getByRole('link', { name: /verifyRelatedParties/ })
    .first()
    .click();
  await conflict.getByRole('radio', { name: /Example Mine Ltd/ }).click();
  await inspect(page, 'ownership-conflict-late');
  await press(conflict, 'Keep these values');
  await conflict.waitFor({ state: 'detached' });
  await press(page, 'Retry');
  await journey.reaches('Done');
  expect(valuesOf(await entityOf(api, party))).toMatchObject({
    legalEntityName: 'Example Mine Ltd',
    country: 'Spain',
  });
});
