import {
  becomes,
  choose,
  colleague,
  input,
  inspect,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import {
  company,
  createEntity,
  launch,
  manual,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newIndividual } from '../support/ownership.ts';
import { named, screen } from '../support/screening.ts';

let api: Client;
let page: Awaited<ReturnType<typeof signedIn>>;
const dialog = () => page.getByRole('dialog');
const button = (name: string) => page.getByRole('button', { name, exact: true });
const collect = manual('Collect', { taskType: 'PolicyTask', businessCategory: ['Basic Details'] });
const review = manual('Review', { taskType: 'ReviewAndApprovalTask' });

beforeAll(async () => {
  api = await newTenant();
  await loadList(api, 'fictional', 'name\nZorblat Munitions');
  page = await signedIn(api, await colleague(api, 'Ana', 'Analysts', 'Approvers'));
});

async function start(tasks: object[], values: Record<string, string> = company) {
  const type = await publishJourney(api, [stage('Work', tasks)], { name: 'Trial' });
  return launch(api, await createEntity(api, values), type);
}

async function decide(action: string, comment: string) {
  await input(dialog(), 'Comment').fill(comment);
  await press(dialog(), action);
  await dialog().waitFor({ state: 'detached' });
}

test('the first screen shows what weighs most, and a change must be seen before approving', async () => {
  const verifying = [service('verifyRelatedParties'), service('verifyEntity')];
  const journey = await start([collect, service('calculateRisk'), review, ...verifying]);
  const owner = await createEntity(
    api,
    { legalEntityName: 'Zorblat Munitions' },
    { targetEntity: 'Related Party' },
  );
  await holds(api, owner, 10, journey.entityId, { journeyId: journey.id });
  await holds(api, await newIndividual(api, 'Ada'), 60, journey.entityId, { journeyId: journey.id });
  await (await screen(api, [named('Zorblat Munitions', { legalEntityId: owner })])).resolveAll('Match');
  const reachReview = async () => {
    await journey.complete('Collect');
    await journey.taskReaches('Review', 'In Progress');
  };
  await reachReview();
  await journey.on('Review', 'reviewOutcome', { outcome: 'SendBack', message: 'Who holds the rest?' });
  await journey.complete('Review');
  await reachReview();

  await page.goto(`/journeys/${journey.id}`);
  await press(page, 'Approve');
  await api.put(`${journey.draft.path}/risk`, { riskCategory: 'Low', reason: 'A small holding.' });
  await refusedWith(409, async () => {
    await press(dialog(), 'Approve');
    await sees(dialog(), 'the case has changed since it was shown');
  });
  await press(dialog().locator('form'), 'Close');
  await sees(page, 'The case changed while this page was open.');
  expect(await button('Approve').isDisabled()).toBe(true);
  await inspect(page, 'approval-changed');
  await press(page, 'I have seen the change');

  await page.setViewportSize({ width: 1280, height: 720 });
  const summary = page.getByRole('region', { name: 'Before you decide' });
  for (const text of [
    'Related party sanctioned',
    'A small holding.',
    '40% of the ownership',
    'Who holds the rest?',
  ])
    await sees(summary, text);
  const [box, bar] = [await summary.boundingBox(), await page.locator('.action-bar').boundingBox()];
  expect([box!.y > 0, box!.y + box!.height <= bar!.y, bar!.y < 720]).toEqual([true, true, true]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/approval-1280.png` });

  await press(page, 'Approve');
  await decide('Approve', '');
  await journey.reaches('Done');
});

test('a conflict keeps Approve shut, and leads to the task that mends it', async () => {
  const conflicts = manual('Conflicts', { taskType: 'ConflictResolutionTask' });
  const journey = await start([conflicts, review, service('verifyEntity')]);
  await journey.draft.save({ companyType: 'Bank' });
  await verifyChange(api, journey.entityId, { companyType: 'Charity' });
  await page.goto(`/journeys/${journey.id}`);
  await sees(page, 'Company Type: Was changed both');
  expect(await button('Approve').isDisabled()).toBe(true);
  await inspect(page, 'approval-blocked');
  await press(page, 'Send back to Conflicts');
  await decide('Send back', 'Which is it?');
  await sees(page, 'Fields changed both in this journey and elsewhere');
});

test.each([
  ['Yearly Review', 'Rework', { follows: 'Rework' }],
  ['Quick Onboarding', 'Leave it off the list', { listing: 'None' }],
])('rejecting a %s asks what it leads to', async (type, choice, stored) => {
  await publish(api, 'journeySchema', { name: type, type, stages: [stage('Work', [review])] });
  const journey = await launch(api, await createEntity(api), type);
  await page.goto(`/journeys/${journey.id}`);
  await press(page, 'Reject');
  expect(await dialog().getByRole('button', { name: 'Reject' }).isDisabled()).toBe('follows' in stored);
  await dialog().getByRole('radio', { name: choice }).check();
  await inspect(page, `reject-${Object.keys(stored)[0]}`);
  await decide('Reject', 'No answer.');
  expect(await journey.task('Review')).toMatchObject({ outcome: 'Reject', ...stored });
});

test('a task asks only for what is missing, and a county is cleared after leaving Ireland', async () => {
  const journey = await start([{ ...collect, properties: { onlyMissing: 'true' } }], {
    ...company,
    companyType: '',
    countyInIreland: 'Galway',
  });
  await page.goto(`/journeys/${journey.id}`);
  await choose(page, 'Company Type', 'Bank');
  await becomes(() => page.locator('.field-grid > *').count(), 1);
  await page.getByRole('switch', { name: 'Show all fields' }).check();
  await choose(page, 'Country', 'France');
  await sees(page.getByRole('group', { name: 'Values that no longer apply' }), 'Galway');
  await press(page, 'Clear County In Ireland');
  await inspect(page, 'leftovers');
  await press(page, 'Complete task');
  await journey.reaches('Done');
  expect(valuesOf(await journey.draft.read())).toMatchObject({ companyType: 'Bank', country: 'France' });
  expect(valuesOf(await journey.draft.read())).not.toHaveProperty('countyInIreland');
});

test('a journey that was opened meanwhile is not opened a second time', async () => {
  const entityId = await createEntity(api);
  await page.goto(`/clients/${entityId}`);
  const listed = page.waitForResponse(/\/api\/v1\/journeys\?.*status=Open/);
  await press(page, 'Start a journey');
  await listed;
  await page.getByRole('radio', { name: 'Maintenance' }).check();
  const { id } = await launch(api, entityId, 'Maintenance');
  await refusedWith(400, async () => {
    await press(dialog(), 'Start');
    await sees(dialog(), 'already has an open "Maintenance" journey');
  });
  // The types that this file has published have ids in their names.
  await inspect(page, 'launch-open', { mayShowIds: true });
  await dialog().getByRole('link', { name: 'Go to it' }).click();
  await page.waitForURL(new RegExp(id));
});
