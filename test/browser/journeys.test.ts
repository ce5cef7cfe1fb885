import {
  becomes,
  choose,
  colleague,
  holdBack,
  input,
  inspect,
  newVisitor,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import {
  createEntity,
  entityOf,
  launch,
  manual,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { teamNamed } from '../support/people.ts';

let api: Client;
let page: Awaited<ReturnType<typeof signedIn>>;
const dialog = () => page.getByRole('dialog');

beforeAll(async () => {
  api = await newTenant();
  await colleague(api, 'Ben', 'Analysts');
  page = await signedIn(api, await colleague(api, 'Ana', 'Analysts', 'Approvers'));
});

async function open(
  stages: object[],
  before?: (journey: Awaited<ReturnType<typeof launch>>) => Promise<unknown>,
) {
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, stages, { name: 'Trial' }),
  );
  await before?.(journey);
  await page.goto(`/journeys/${journey.id}`);
  return journey;
}

async function confirm(action: string, label: string, text: string) {
  await press(page, action);
  await input(dialog(), label).fill(text);
  await press(dialog(), action);
  await dialog().waitFor({ state: 'detached' });
}

test('a wrong password is refused at the door', async () => {
  const visitor = await newVisitor(api);
  await visitor.getByLabel('Firm').fill(api.connection.tenantId);
  await visitor.getByLabel('Email').fill('nobody@example.com');
  await input(visitor, 'Password').fill('not the password');
  await refusedWith(401, async () => {
    await press(visitor, 'Sign in');
    await visitor.getByRole('alert').waitFor();
  });
  await inspect(visitor, 'sign-in');
});

test('a task is claimed, reassigned and reopened, and a journey paused and cancelled', async () => {
  const teamId = await teamNamed(api, 'Analysts');
  const journey = await open([stage('Work', [manual('First', { teamId }), manual('Second')])]);
  await press(page, 'Claim');
  await sees(page.getByRole('region', { name: 'First' }), 'Ana Example');
  await press(page, 'Reassign');
  await choose(dialog(), 'Owner', 'Ben Example');
  await inspect(page, 'reassign');
  await press(dialog(), 'Reassign');
  await sees(page.getByRole('region', { name: 'First' }), 'Ben Example');

  await journey.complete('First');
  await confirm('Reopen', 'Comment', 'Look again');
  expect(await journey.statuses()).toEqual({ First: 'In Progress', Second: 'Not Started' });

  await confirm('Pause journey', 'Reason', 'Waiting for the client');
  await sees(page, 'This journey is paused: Waiting for the client');
  await inspect(page, 'journey-paused');
  await press(page, 'Resume journey');
  await journey.reaches('In Progress');
  await confirm('Cancel journey', 'Reason', 'Withdrawn');
  await sees(page, 'This journey was cancelled');
});

test('someone who leaves while a task is being completed is not brought back', async () => {
  await open([stage('Work', [manual('First'), manual('Second')])]);
  const release = await holdBack(page, '**/task/complete?*');
  await press(page, 'Complete task');
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Clients' }).click();
  await input(page, 'Search by name').waitFor();
  release();
  await sees(page, 'First is complete.');
  expect(new URL(page.url()).pathname).toBe('/clients');
});

test('a failed task shows its cause, and is retried', async () => {
  const journey = await open([stage('Work', [service('initiateScreening', { name: 'Screen' })])], (made) =>
    made.taskReaches('Screen', 'Error'),
  );
  await page.getByRole('link', { name: 'Screen', exact: true }).click();
  await sees(page, 'This task failed');
  await inspect(page, 'journey-failed');
  await loadList(api, 'sample', 'name\nNobody Listed');
  await press(page, 'Retry');
  await journey.reaches('Done');
});

test('changes are shown as a diff, and a conflict is resolved field by field', async () => {
  const tasks = [
    manual('Changes', { taskType: 'ProposedChangesTask' }),
    manual('Conflicts', { taskType: 'ConflictResolutionTask' }),
    service('verifyEntity'),
  ];
  const journey = await open([stage('Work', tasks)], async ({ draft, entityId }) => {
    await draft.save({ registrationNumber: 'here', natureOfBusiness: 'Anvils' });
    await verifyChange(api, entityId, { registrationNumber: 'elsewhere', natureOfBusiness: 'Hammers' });
  });
  await page.getByRole('row', { name: /Registration Number.*elsewhere.*here/ }).waitFor();
  await inspect(page, 'proposed-changes');
  await press(page, 'Complete task');
  await page.getByRole('radio', { name: /In the verified record elsewhere/ }).click();
  await page.getByRole('radio', { name: /In this journey Anvils/ }).click();
  await inspect(page, 'conflicts');
  await press(page, 'Complete task');
  await journey.reaches('Done');
  expect(valuesOf(await entityOf(api, journey.entityId))).toMatchObject({
    registrationNumber: 'elsewhere',
    natureOfBusiness: 'Anvils',
  });
});

test('a product is added by its policy', async () => {
  const journey = await open([
    stage('Work', [manual('Products', { taskType: 'ProductTask' }), service('verifyProducts')]),
  ]);
  await press(page, 'Add product');
  await choose(dialog(), 'Product Family', 'Accounts');
  await choose(dialog(), 'Product Type', 'Deposit');
  await input(dialog(), 'Purpose').fill('Savings');
  await inspect(page, 'product');
  await dialog().locator('[type=submit]').click();
  await dialog().waitFor({ state: 'detached' });
  await sees(page, 'Deposit');
  await inspect(page, 'products');
  await press(page, 'Complete task');
  await journey.reaches('Done');
});

test('what a person may not do is not offered', async () => {
  const teamId = await teamNamed(api, 'Approvers');
  const journey = await open([stage('Work', [manual('Sign off', { teamId })])]);
  const analyst = await signedIn(api, await colleague(api, 'Cara', 'Analysts'));
  await analyst.goto(`/journeys/${journey.id}/tasks/${(await journey.task('Sign off')).id}`);
  await sees(analyst, 'This task belongs to another team');
  const offered = /^(Claim|Complete task|Cancel journey|Reassign)$/;
  expect(await analyst.getByRole('button', { name: offered }).count()).toBe(0);
  await page.getByRole('button', { name: 'Claim' }).waitFor();
  await becomes(() => page.getByRole('button', { name: offered }).count(), 4);
});
