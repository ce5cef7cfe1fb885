import type { Page } from 'playwright-core';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { createEntity } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { decline } from '../support/declined.ts';
import { newCompany } from '../support/ownership.ts';
import { monitor, named, screen, withList } from '../support/screening.ts';

let api: Client;
let ada: Page;
let bo: Page;

const dialog = (page: Page) => page.getByRole('dialog');

beforeAll(async () => {
  api = await withList(await newTenant());
  ada = await signedIn(api, await colleague(api, 'Ada', 'Analysts', 'Configurators', 'Administrators'));
  bo = await signedIn(api, await colleague(api, 'Bo', 'Analysts'));
});

test('where a second person is required, switching off monitoring waits for one', async () => {
  await ada.goto('/configuration/security/settings');
  await ada.getByRole('switch', { name: 'Require a second person' }).check();
  await press(ada, 'Save');
  await sees(ada, 'Saved');
  await inspect(ada, 'second-person-setting');

  const client = await newCompany(api, 'Example Kites');
  await monitor(api, client);
  await ada.goto(`/clients/${client}/screening`);
  await press(ada, 'Switch off');
  await input(ada, 'Reason').fill('The account has been dormant for a year');
  await inspect(ada, 'switch-off-monitoring');
  await press(dialog(ada), 'Switch off');
  await sees(ada, 'This waits for a second person');
  await sees(ada, 'Monitoring is switched on');

  await bo.goto('/');
  await bo.getByRole('link', { name: 'Change requests' }).click();
  const row = bo.getByRole('row', { name: /Example Kites/ });
  await sees(row, 'dormant for a year');
  await inspect(bo, 'change-requests');
  await press(row, 'Approve');
  await inspect(bo, 'change-request-approve');
  await press(dialog(bo), 'Approve');
  await sees(bo, 'Nothing waits for a second person');
  await ada.reload();
  await sees(ada, 'Not monitored');
});

test("switching off a provider's monitoring asks for a reason, and can be withdrawn", async () => {
  await api.put('/api/v1/settings', { requireSecondPerson: true });
  await ada.goto('/configuration/screening/providers/builtin');
  await press(ada, 'Edit');
  await dialog(ada).getByRole('switch', { name: 'Ongoing screening' }).uncheck();
  await input(ada, 'Reason for switching off monitoring').fill('Moving to another provider');
  await inspect(ada, 'provider-switch-off');
  await press(dialog(ada), 'Save');
  await sees(ada, 'This waits for a second person');
  await ada.goto('/change-requests');
  await press(ada.getByRole('row', { name: /Moving to another provider/ }), 'Withdraw');
  await press(dialog(ada), 'Withdraw');
  await sees(ada, 'Nothing waits for a second person');
  await choose(ada, 'Status', 'Withdrawn');
  await sees(ada, 'Moving to another provider');
  await inspect(ada, 'change-requests-ended');
});

test("a list's page says which of its matches restrict", async () => {
  await ada.goto('/configuration/screening/lists/fictional');
  await sees(ada, 'Confirmed sanctions matches');
  await press(ada, 'Set what restricts');
  await choose(dialog(ada), 'Matches that restrict', 'No matches');
  await press(dialog(ada), 'Save');
  await sees(ada.getByRole('main'), 'No matches');
  await inspect(ada, 'list-restricts');
});

test('a match on a declined client shows its reason only within its layers, and the entry can be taken off', async () => {
  const declined = await newCompany(api, 'Vexmoor Shipping');
  await decline(api, declined);
  const accessLayers = { geographic: ['North'] };
  await decline(api, await createEntity(api, { legalEntityName: 'Ulthane Holdings' }, { accessLayers }));

  await bo.goto(`/screening/batches/${(await screen(api, [named('Vexmoor Shipping Ltd')])).id}`);
  await sees(bo, 'The reason was “Forged passport”.');
  await inspect(bo, 'declined-match', { mayShowIds: true });
  await refusedWith(404, async () => {
    await bo.goto(`/screening/batches/${(await screen(api, [named('Ulthane Holdings')])).id}`);
    await sees(bo, 'The declined record is outside your access layers');
    await inspect(bo, 'declined-match-hidden', { mayShowIds: true });
  });

  await bo.goto(`/clients/${declined}/screening`);
  await sees(bo.getByRole('region', { name: 'On the list of declined clients' }), 'Forged passport');
  await inspect(bo, 'declined-client');

  await ada.goto('/screening/declined');
  const row = ada.getByRole('row', { name: /Vexmoor Shipping/ });
  await sees(row, 'Forged passport');
  await inspect(ada, 'declined-clients');
  await press(row, 'Take off the list');
  await input(ada, 'Reason').fill('Rejected by mistake');
  await press(dialog(ada), 'Take off the list');
  await sees(ada, 'No declined clients');
});
