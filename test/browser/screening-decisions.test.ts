import type { Page } from 'playwright-core';
import { becomes, colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { launch, manual, publishJourney, service, stage, verifyChange } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { browserOf } from '../support/people.ts';
import {
  batchOf,
  batchOfJourney,
  findingsOf,
  named,
  reviewsReach,
  runOngoing,
  screen,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';

let api: Client;
let bo: Client;
let page: Page;
let type: string;

const LIST = `id,name,type,dateOfBirth
1,Xanthrid Example,Individual,1970-01-01
2,Quorvat Example,Individual,1970
3,Zorblat Munitions,Company,
4,Vellumar Freight,Company,
5,Wimblethorp Drones,Company,`;

const dialog = () => page.getByRole('dialog');
const region = (name: string) => page.getByRole('region', { name, exact: true });
const statusesIn = async (batch) => (await batch.matches()).map(({ status }) => status);
const batchFor = async (clientId: string) =>
  batchOf(api, (await api.get(`/api/v1/screening/batches?clientId=${clientId}`))[0].id);

async function giveReason(reason: string) {
  await input(page, 'Reason').fill(reason);
  await page.keyboard.press('Enter');
}

async function submit(label: string) {
  await press(dialog(), label);
  await dialog().waitFor({ state: 'detached' });
}

async function decline() {
  await sees(dialog(), 'Overturn 1 decision?');
  await dialog().getByLabel('Close').click();
  await dialog().waitFor({ state: 'detached' });
}

beforeAll(async () => {
  api = await newTenant();
  await loadList(api, 'fictional', LIST);
  bo = await browserOf(api, (await colleague(api, 'Bo', 'Analysts')).email);
  page = await signedIn(api, await colleague(api, 'Ada', 'Analysts', 'Approvers'));
  type = await publishJourney(
    api,
    [
      stage('Screening', [
        manual('Prepare'),
        service('initiateScreening'),
        { name: 'Resolve Matches', taskType: 'ScreeningMatchResolutionTask' },
        { name: 'Assess Materiality', taskType: 'ScreeningMaterialityAssessmentTask' },
        { name: 'Approval', taskType: 'ReviewAndApprovalTask' },
      ]),
    ],
    { name: 'Screening Review' },
  );
});

async function screened(journey) {
  await journey.complete('Prepare');
  await journey.taskReaches('Resolve Matches', 'In Progress');
  return batchOfJourney(api, journey.id);
}

test("ruling out another client's confirmed match asks first, by button, by key and in bulk", async () => {
  const [first, second] = [await newCompany(api, 'Example One'), await newCompany(api, 'Example Two')];
  const owner = await newIndividual(api, 'Xanthrid');
  for (const client of [first, second]) await holds(api, owner, 60, client);
  await runOngoing(api);
  const batch = await batchFor(second);
  await page.goto(`/screening/batches/${batch.id}`);
  await sees(page, '1 of 1 unresolved');
  // The page does not know of this decision yet.
  await batchOf(bo, (await batchFor(first)).id).resolveAll('Match', { comments: 'Same passport.' });

  await press(page, 'No match');
  await giveReason('A namesake');
  await sees(dialog(), 'This affects every client of the party');
  await sees(dialog(), /audit trail, and opens a review for each of the other clients/);
  await sees(dialog(), 'Checked: Same passport.');
  await sees(dialog(), /Bo Example/);
  await inspect(page, 'screening-overturn');
  await decline();
  await sees(region('Xanthrid Example'), 'Earlier decision: confirmed');
  await inspect(page, 'screening-earlier');

  await page.keyboard.press('n');
  await giveReason('A namesake');
  await decline();
  expect(await statusesIn(batch)).toEqual(['Unresolved']);
  expect(await findingsOf(api, first)).toContain('Owned by Sanctioned');

  await page.getByLabel('Tick all unresolved').check();
  await press(region('Matches'), 'No match');
  await giveReason('A namesake');
  await submit('Overturn and rule out');
  expect(await batch.matches()).toMatchObject([{ status: 'No Match', reason: 'A namesake' }]);
  expect(await findingsOf(api, first)).toEqual([]);
  await reviewsReach(api, first, 2);

  await page.goto(`/clients/${first}/audit`);
  await sees(page, 'Overturned a screening decision: ruled out a match that had been confirmed');
  await inspect(page, 'audit-overturned');

  await page.goto(`/screening/batches/${(await batchFor(first)).id}`);
  await sees(region('Xanthrid Example'), 'Earlier decision: ruled out');
  await press(page, 'Match');
  await giveReason('Same passport');
  await sees(dialog(), /Ada Example/);
  await submit('Overturn and confirm');
  expect(await findingsOf(api, second)).toContain('Owned by Sanctioned');
  await reviewsReach(api, second, 2);
});

test('reopening a confirmed match does not get round the question', async () => {
  const legalEntityId = await newCompany(api, 'Wimblethorp Drones');
  const batch = await screen(api, [named('Wimblethorp Drones', { legalEntityId })]);
  await batch.resolveAll('Match');
  await page.goto(`/screening/batches/${batch.id}`);
  await press(page, 'No match');
  await giveReason('A namesake');
  await decline();
  await press(page, 'Reopen');
  await submit('Reopen');
  await press(page, 'No match');
  await giveReason('A namesake');
  await sees(dialog(), 'It was reopened since, and still counts as confirmed.');
  await decline();
  expect(await findingsOf(api, legalEntityId)).toEqual(['Sanctioned']);
});

test('a cleared match that returns shows what changed, and is confirmed with no question', async () => {
  const client = await newCompany(api, 'Example Three');
  const owner = await newIndividual(api, 'Quorvat');
  await holds(api, owner, 60, client);
  await runOngoing(api);
  await batchOf(bo, (await batchFor(client)).id).resolveAll('No Match', { comments: 'Born in March.' });
  await verifyChange(api, owner, { dateOfBirth: '1970-03-05' });
  await reviewsReach(api, client, 2);

  const batch = await batchFor(client);
  await page.goto(`/screening/batches/${batch.id}`);
  const details = region('Quorvat Example');
  await sees(details, 'Earlier decision: ruled out');
  await sees(details, 'Checked: Born in March.');
  await sees(details, /Bo Example/);
  await sees(details, 'The party’s date of birth changed from “1 Jan 1970” to “5 Mar 1970”.');
  await inspect(page, 'screening-changed');
  await press(page, 'Match');
  await giveReason('Same birthday');
  await becomes(() => statusesIn(batch), ['Match']);
});

test('a journey that screens again shows each match and each materiality card once', async () => {
  const journey = await launch(api, await newCompany(api, 'Zorblat Munitions'), type);
  const old = await screened(journey);
  await old.resolveAll('Match');
  await journey.complete('Resolve Matches');
  await journey.on('Prepare', 'reopen', { comment: 'A new owner.' });
  await journey.taskReaches('Prepare', 'In Progress');
  expect((await screened(journey)).id).not.toBe(old.id);

  await page.goto(`/journeys/${journey.id}`);
  await becomes(() => region('Matches').locator('tbody tr').count(), 1);
  await press(page, 'Complete task');
  await press(page, 'Assess');
  await page.getByRole('radio', { name: 'Material', exact: true }).check();
  await input(page, 'Rationale').fill('The client is listed.');
  await submit('Save assessment');
  expect(await region('Materiality: Zorblat Munitions').count()).toBe(1);
  await press(page, 'Complete task');
  await journey.taskReaches('Approval', 'In Progress');

  await page.goto(`/screening/batches/${old.id}`);
  await sees(page, 'This batch is replaced');
  await sees(region('Matches'), 'Replaced');
  await page.keyboard.press('n');
  await inspect(page, 'screening-replaced');
  expect(await page.getByRole('button', { name: /^(No match|Match|Reopen|Assess)$/ }).count()).toBe(0);
  expect(await dialog().count()).toBe(0);

  // As release 0.1.0 left a journey that has ended.
  await journey.finish();
  await sql(`update screening_batches set status = 'Closed' where id = $1`, [old.id]);
  await sql('update screening_matches set replaced_by = null where batch_id = $1', [old.id]);
  await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Resolve Matches')).id}`);
  await sees(region('Matches'), 'Carried over');
  expect(await region('Matches').locator('tbody tr').count()).toBe(1);
  await page.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Approval')).id}`);
  await sees(page, 'The client is listed.');
  await inspect(page, 'screening-once');
  expect(await region('Materiality: Zorblat Munitions').locator('tbody tr').count()).toBe(1);
});

test('an old copy in a batch that is still open cannot be decided', async () => {
  const legalEntityId = await newCompany(api, 'Vellumar Freight');
  const journey = await launch(api, legalEntityId, type);
  const old = await screened(journey);
  const { batchId } = await api.post('/screeningcommand/api/v2/batch', {
    journeyId: journey.id,
    entities: [named('Vellumar Freight', { legalEntityId })],
  });
  await batchOf(api, batchId).settled();

  await page.goto(`/journeys/${journey.id}`);
  await sees(page, '1 of 1 unresolved');
  await sees(page, 'Matches replaced');
  await inspect(page, 'screening-two-batches');
  await page.goto(`/screening/batches/${old.id}`);
  await sees(page, 'This is an old copy of the match, and cannot be decided.');
  expect(await page.getByRole('button', { name: /^(No match|Match)$/ }).count()).toBe(0);
  expect(
    await page
      .getByText(/unresolved$|Nothing found/)
      .filter({ hasNotText: 'tick' })
      .count(),
  ).toBe(0);
});
