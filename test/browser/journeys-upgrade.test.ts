import { choose, colleague, inspect, press, sees, signedIn } from '../support/browser.ts';
import { company, createEntity, launch, manual, publish, service, stage } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';

test('an approver previews and upgrades one journey, and then the rest by filter', async () => {
  const api = await newTenant();
  const page = await signedIn(api, await colleague(api, 'Ana', 'Approvers'));
  const dialog = page.getByRole('dialog');
  const review = manual('Review', { taskType: 'ReviewAndApprovalTask' });
  const closing = stage('Closing', [review, manual('Release'), service('verifyEntity', { name: 'Verify' })]);
  const schema = (...tasks: object[]) => ({
    name: 'Trial',
    type: 'Trial',
    stages: [stage('Work', tasks), closing],
  });
  const id = await publish(api, 'journeySchema', schema(manual('Details')));
  const open = async (legalEntityName: string) =>
    launch(api, await createEntity(api, { ...company, legalEntityName }), 'Trial');
  const [approved, other] = [await open('Example Anvils'), await open('Example Bellows')];
  await approved.complete('Details');
  await approved.on('Review', 'reviewOutcome', { outcome: 'Approve' });
  await approved.complete('Review');
  await publish(api, 'journeySchema', schema(manual('Details'), manual('Fraud Check')), id);

  await page.goto(`/journeys/${approved.id}`);
  await sees(page, '2 is active');
  await inspect(page, 'journey-outdated');
  await press(page, 'Upgrade');
  await sees(dialog, 'Approval withdrawn');
  await inspect(page, 'journey-upgrade');
  await press(dialog, 'Upgrade journey');
  await sees(page, /^Version 2$/);
  expect(await approved.statuses()).toMatchObject({ 'Fraud Check': 'In Progress', Review: 'Not Started' });

  await page.goto('/journeys');
  await sees(page, 'Example Anvils');
  await inspect(page, 'journeys-versions');
  await choose(page, 'Version', 'Newer version active');
  await press(page, 'Upgrade these journeys');
  await sees(dialog, 'New: Fraud Check.');
  await inspect(page, 'journeys-upgrade');
  await press(dialog, 'Upgrade journeys');
  await sees(page, 'Completed');
  await sees(page.getByRole('row', { name: /Example Bellows/ }), 'Upgraded');
  await inspect(page, 'journeys-upgraded');
  expect((await other.read()).journeySchemaVersionNumber).toBe(2);

  await page.getByRole('link', { name: 'Upgrades' }).click();
  await sees(page.getByRole('table'), 'Completed');
  await inspect(page, 'journey-upgrades');
});
