import {
  choose,
  colleague,
  input,
  inspect,
  mayVisit,
  newVisitor,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import { SIGN_ON, startProvider, type IdentityProvider } from '../support/sign-on.ts';
import { sql } from '../support/sql.ts';

const ADDRESS = '/configuration/security/sign-on';
let api: Client;
let provider: IdentityProvider;

beforeAll(async () => {
  api = await newTenant();
  provider = await startProvider(api);
  mayVisit(provider.settings.issuer);
});
afterAll(() => provider.stop());

test('an administrator sets it up, and a newcomer signs in by it, and again without losing typed work', async () => {
  const admin = await signedIn(api, await colleague(api, 'Sam', 'Administrators'));
  await admin.goto(ADDRESS);
  await press(admin, 'Set up single sign-on');
  await input(admin, 'Issuer').fill(provider.settings.issuer);
  await input(admin, 'Client ID').fill(provider.settings.clientId);
  await input(admin, 'Client secret').fill(provider.settings.clientSecret);
  await inspect(admin, 'sign-on-provider');
  await press(admin, 'Save');
  await press(admin, 'Map a group');
  const dialog = admin.getByRole('dialog');
  await choose(dialog, 'Teams', 'Administrators');
  await input(dialog, 'Group').fill('security');
  await input(dialog, 'Group').press('Enter');
  await admin.getByRole('cell', { name: 'Administrators' }).waitFor();
  await inspect(admin, 'sign-on');

  await provider.account('ada', { email: 'ada@example.com', given_name: 'Ada', groups: ['security'] });
  const page = await newVisitor(api);
  await page.goto(ADDRESS);
  await page.getByLabel('Firm').fill(api.connection.tenantId);
  await inspect(page, 'sign-on-door');
  await press(page, 'Use single sign-on');
  await page.getByLabel('Subject').fill('ada');
  await press(page, 'Continue');

  await press(page, 'Map a group');
  await input(page.getByRole('dialog'), 'Group').fill('typed before it expired');
  await refusedWith(401, async () => {
    await sql('delete from sessions where user_id in (select id from users where tenant_id = $1)', [
      api.connection.tenantId,
    ]);
    await press(page, 'Save');
    await sees(page, 'Your sign-in has expired');
    await inspect(page, 'sign-on-expired');
    const [window] = await Promise.all([page.waitForEvent('popup'), press(page, 'Use single sign-on')]);
    if (!window.isClosed()) await window.waitForEvent('close');
    await page.getByRole('cell', { name: 'typed before it expired' }).waitFor();
  });
  expect((await api.get(SIGN_ON)).settings.mappings).toHaveLength(2);

  await page.goto('/sign-on?code=made-up&state=made-up');
  await sees(page, 'This sign-in was not started in this window');
  await inspect(page, 'sign-on-refused');
});
