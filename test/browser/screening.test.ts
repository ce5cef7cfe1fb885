import {
  becomes,
  colleague,
  input,
  inspect,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import { launch, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { batchOfJourney, named, ongoingBatches, runOngoing, screen } from '../support/screening.ts';

const LIST = `id,name,type,aliases,dateOfBirth,nationality,program,remarks
1,Zorblat Munitions Ltd,Company,Zorblat Arms,,Chad,FICTION-1,A fictional entry.
2,Zorblat Munitions Limited,Company,,,Ireland,FICTION-1,
3,Quorvat Example,Individual,Korvath Example,1970,Chad,FICTION-2,`;

test('matches are resolved by keyboard and in bulk, assessed, summed up and carried over', async () => {
  const api = await newTenant();
  await loadList(api, 'fictional', LIST);
  const type = await publishJourney(
    api,
    [
      stage('Screening', [
        service('initiateScreening', { name: 'Initiate Screening' }),
        { name: 'Resolve Matches', taskType: 'ScreeningMatchResolutionTask' },
        { name: 'Assess Materiality', taskType: 'ScreeningMaterialityAssessmentTask' },
        { name: 'Approval', taskType: 'ReviewAndApprovalTask' },
      ]),
    ],
    { name: 'Screening Review' },
  );
  const client = await newCompany(api, 'Zorblat Munitions Ltd');
  await holds(api, await newIndividual(api, 'Quorvath'), 60, client);
  const journey = await launch(api, client, type);
  await journey.taskReaches('Resolve Matches', 'In Progress');
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));

  await page.goto('/screening');
  await sees(page, '3 open matches');
  await inspect(page, 'screening-queue');

  await page.goto(`/journeys/${journey.id}`);
  await sees(page, '3 of 3 unresolved');
  await sees(page, /fictional, version 1/);
  await refusedWith(400, async () => {
    await press(page, 'Complete task');
    await sees(page, /Screening has 3 unresolved hits/);
  });
  await page.keyboard.press('x');
  await page.keyboard.press('j');
  await page.keyboard.press('x');
  await sees(page, '2 ticked');
  await inspect(page, 'screening-resolve');
  await page.keyboard.press('n');
  await input(page, 'Comment').fill('Another register number.');
  await input(page, 'Reason').fill('A namesake');
  await inspect(page, 'screening-decision');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  const record = page.getByRole('region', { name: 'Quorvat Example' });
  await sees(record, /Why this match scores/);
  await becomes(() => record.locator('mark').allInnerTexts(), ['Quorvath', 'Quorvat']);
  await inspect(page, 'screening-person');
  await page.keyboard.press('m');
  await input(page, 'Reason').fill('Full Match');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  const decided = await (await batchOfJourney(api, journey.id)).matches();
  expect(decided.map(({ status, reason, comments }: any) => [status, reason, comments])).toEqual([
    ['No Match', 'A namesake', 'Another register number.'],
    ['No Match', 'A namesake', 'Another register number.'],
    ['Match', 'Full Match', null],
  ]);
  await press(page, 'Complete task');

  await press(page, 'Assess');
  await page.getByRole('radio', { name: 'Material', exact: true }).check();
  await input(page, 'Rationale').fill('The majority owner is listed.');
  await press(page, 'Save assessment');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await inspect(page, 'screening-materiality');
  await press(page, 'Complete task');
  await sees(page.getByRole('region', { name: 'Screening', exact: true }), 'Owned by sanctioned');
  await sees(page, 'The majority owner is listed.');
  await inspect(page, 'screening-approval');

  const again = await launch(
    api,
    client,
    await publishJourney(api, [
      stage('Screening', [
        service('initiateScreening'),
        { name: 'Resolve Matches', taskType: 'ScreeningMatchResolutionTask' },
      ]),
    ]),
  );
  await again.taskReaches('Resolve Matches', 'In Progress');
  await page.goto(`/journeys/${again.id}`);
  await sees(page, /Carried over from an earlier screening\. Ada Example/);

  await page.goto(`/clients/${client}/screening`);
  const history = page.getByRole('region', { name: 'Batches' });
  await sees(page, 'Monitoring is switched on');
  await sees(history, '1 confirmed');
  await becomes(() => history.getByRole('link').count(), 2);
  await inspect(page, 'client-screening');
});

test('a failed search is never shown as clear, and a batch with no journey is retried, resolved and closed', async () => {
  const api = await newTenant();
  const batch = await screen(api, [named('Zorblat Munitions Ltd')]);
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await page.goto('/screening');
  await page.getByRole('link', { name: 'See the failed batches' }).click();
  await sees(page, 'Search failed');
  await inspect(page, 'screening-batches');
  await page.getByRole('link', { name: 'Zorblat Munitions Ltd' }).click();
  await sees(page, /the search failed, so nobody is cleared/);
  expect(await page.getByText('Nothing found').count()).toBe(0);
  await becomes(() => page.getByRole('button', { name: 'Close batch' }).isDisabled(), true);
  await inspect(page, 'screening-failed');

  await loadList(api, 'fictional', LIST);
  await press(page, 'Search again');
  await page.getByLabel('Tick all unresolved').check();
  await press(page, 'No match');
  await input(page, 'Reason').fill('A namesake');
  await press(page, 'Rule out');
  await press(page, 'Close batch');
  await sees(page, 'The batch is closed.');
  expect((await batch.read()).status).toBe('Closed');
  await inspect(page, 'screening-batch');

  await page.goto('/screening/search');
  await input(page, 'Name').fill('Korvath Example');
  await press(page, 'Search');
  await sees(page, /1 match for “Korvath Example” in fictional, version 1/);
  await sees(page.getByRole('row', { name: /^Other names/ }), 'Same');
  await inspect(page, 'screening-search');
});

test('a hit of ongoing screening is resolved in its review journey', async () => {
  const api = await newTenant();
  await loadList(api, 'fictional', LIST);
  const legalEntityId = await newCompany(api, 'Vellumar Freight');
  await (await screen(api, [named('Vellumar Freight', { legalEntityId })])).complete();
  await loadList(api, 'fictional', `${LIST}\n4,Vellumar Freight,Company,,,,FICTION-3,`);
  await runOngoing(api);
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await page.goto('/screening?type=Ongoing+Screening');
  await page.getByRole('link', { name: 'Vellumar Freight' }).click();
  await page.getByRole('link', { name: 'Open the journey' }).click();
  await page.getByRole('button', { name: 'Complete task' }).waitFor();
  await press(page, 'No match');
  await input(page, 'Reason').fill('A namesake');
  await press(page, 'Rule out');
  await press(page, 'Complete task');
  await sees(page, 'Resolve Matches is complete.');
  expect(await ongoingBatches(api, legalEntityId)).toMatchObject([{ status: 'Closed', totalMatches: 1 }]);
});

test('the best corroborated of several namesakes comes first, and says why', async () => {
  const api = await newTenant();
  await loadList(
    api,
    'fictional',
    `id,name,type,dateOfBirth,nationality
1,Quorvat Example,Individual,1991-11-21,
2,Quorvat Example,Individual,,
3,Quorvat Example,Individual,1970,
4,Quorvat Example,Individual,1970-03-09,Chad`,
  );
  const searchCriteria = {
    type: 'Individual',
    fullName: 'Quorvat Example',
    dateOfBirth: '1970-03-09',
    nationality: 'Chile',
  };
  const batch = await screen(api, [{ searchCriteria }]);
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await page.goto(`/screening/batches/${batch.id}`);
  await sees(page, 'Agrees: date of birth. Differs: country.');
  await becomes(
    () =>
      page
        .getByRole('row')
        .getByText(/^(Corroborated|Birth year fits|Details differ)$/)
        .allTextContents(),
    ['Corroborated', 'Birth year fits', 'Details differ'],
  );
  await inspect(page, 'screening-corroboration');
});
