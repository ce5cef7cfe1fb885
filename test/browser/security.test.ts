import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { newTenant } from '../support/client.ts';
import { openTab, save } from '../support/configuring.ts';
import { browserOf, PASSWORD, trySignIn } from '../support/people.ts';

const PROFILE = '/authorizationquery/api/user/authorization-profile';

test('an administrator makes a layer, a team and a user, and takes the access away again', async () => {
  const api = await newTenant();
  const email = 'ada@example.com';
  await api.put((await colleague(api, 'Ada', 'Administrators')).path, { email });
  const page = await signedIn(api, { email });
  const dialog = page.getByRole('dialog');
  const submit = async (label: string) => {
    await press(dialog, label);
    await dialog.waitFor({ state: 'detached' });
  };
  await page.getByRole('link', { name: 'Security' }).click();

  await openTab(page, 'Access layers');
  await press(page, 'New access layer');
  await input(dialog, 'Name').fill('Nordics');
  await submit('Save');
  await sees(page.getByRole('row', { name: /Nordics/ }), 'Geographic');
  await inspect(page, 'security-layers');

  await openTab(page, 'Teams');
  await sees(page, 'Approvers');
  await inspect(page, 'security-teams');
  await press(page, 'New team');
  await input(dialog, 'Name').fill('Auditors');
  await submit('Create team');
  await page.getByLabel('See the audit trail').check();
  await page.getByLabel('See and search clients').check();
  await inspect(page, 'security-team');
  await save(page);

  await page.getByRole('link', { name: 'Security' }).click();
  await press(page, 'New user');
  await input(dialog, 'First name').fill('Bo');
  await input(dialog, 'Last name').fill('Example');
  await input(dialog, 'Email').fill('bo@example.com');
  await input(dialog, 'Password').fill('short');
  await choose(dialog, 'Teams', 'Auditors');
  await input(dialog, 'Email').click();
  await choose(dialog, 'Geographic access layers', 'Nordics');
  await input(dialog, 'Email').click();
  await refusedWith(400, async () => {
    await press(dialog, 'Save');
    await sees(dialog.getByRole('alert'), /^Password: /);
  });
  await inspect(page, 'security-user');
  // The user exists by now, and the second try must not make another.
  await input(dialog, 'Password').fill(PASSWORD);
  await submit('Save');
  const bo = await browserOf(api, 'bo@example.com');
  expect(await bo.get(PROFILE)).toMatchObject({
    permissions: ['AuditAccess', 'EntityDataAccessAndSearch'],
    heldLayers: { geographic: ['Nordics'], businessRelated: [] },
  });
  await inspect(page, 'security-users');

  const row = page.getByRole('row', { name: /Bo Example/ });
  await press(row, 'Edit');
  await input(dialog, 'Teams').press('Backspace');
  await input(dialog, 'Email').click();
  await submit('Save');
  expect((await bo.get(PROFILE)).permissions).toEqual([]);

  const more = async (item: string) => {
    await press(row, 'More for Bo Example');
    await page.getByRole('menuitem', { name: item }).click();
  };
  await more('Set password');
  await press(dialog, 'Generate the password');
  const generated = await input(dialog, 'Password').inputValue();
  await submit('Set password');
  expect((await trySignIn(api, 'bo@example.com', generated)).status).toBe(200);
  await more('Disable');
  await submit('Disable');
  await sees(row, 'Disabled');
  expect((await trySignIn(api, 'bo@example.com', generated)).status).toBe(401);

  await openTab(page, 'Settings');
  await page.getByRole('switch', { name: 'Require a second approver' }).click();
  await input(page, 'Seconds that a report may run').fill('60');
  await inspect(page, 'security-settings');
  await save(page);
  expect(await api.get('/api/v1/settings')).toMatchObject({ requireSecondApprover: true, reportSeconds: 60 });
  await input(page, 'Seconds that a report may run').fill('');
  await save(page);
  expect(await api.get('/api/v1/settings')).toMatchObject({
    requireSecondApprover: true,
    reportSeconds: 300,
  });
});

test('someone who may only look is offered no change', async () => {
  const api = await newTenant();
  const page = await signedIn(api, await colleague(api, 'Cy', 'Configurators'));
  await page.goto('/configuration/security');
  await sees(page.getByRole('main'), 'Cy Example');
  expect(await page.getByRole('button', { name: /^(New user|Edit|More for)/ }).count()).toBe(0);
  await openTab(page, 'Teams');
  await page.getByRole('link', { name: 'Analysts' }).click();
  await page.getByLabel('Cancel journeys').click();
  expect(await page.getByLabel('Cancel journeys').isChecked()).toBe(false);
});
