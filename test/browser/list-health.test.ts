import { eventually } from '../support/anteroom.ts';
import { colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import { LISTS, loadList } from '../support/lists.ts';
import { named, screen } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
  await loadList(api, 'declined', 'name,Name in Cyrillic\nZorblat Munitions,Зорблат\n');
  await sql(`update lists set checked_at = now() - interval '9 days' where tenant_id = $1`, [
    api.connection.tenantId,
  ]);
});

test('an analyst sees a stale list on the home page and on every result', async () => {
  const page = await signedIn(api, await colleague(api, 'Ana', 'Analysts'));
  await page.goto('/');
  await sees(page.getByRole('alert'), 'The list "declined" is stale: it was last confirmed 9 days ago');
  await inspect(page, 'home-list-problems');

  await page.goto('/screening/search?name=Nobody+Atall');
  await sees(page, 'This search used a stale list');
  await inspect(page, 'name-search-stale');

  const batch = await screen(api, [named('Harmless Example Ltd')]);
  await page.goto(`/screening/batches/${batch.id}`);
  await sees(page, 'This search used a stale list');
  await inspect(page, 'batch-stale');
  await page.goto('/screening/batches');
  await sees(page.getByRole('table'), 'Stale list');
  await page.goto('/screening/coverage');
  await sees(page, 'The watchlists need attention');
});

test("a configurator sees the list's warnings, sets its age, and subscribes to the usual lists", async () => {
  const page = await signedIn(api, await colleague(api, 'Cy', 'Configurators'));
  const dialog = page.getByRole('dialog');
  await page.goto('/');
  await page.getByRole('link', { name: 'Open declined' }).first().click();
  await sees(page, '1 warning on the latest file');
  await inspect(page, 'setup-list-stale');
  await press(page, 'Set when it is stale');
  await input(dialog, 'Hours').fill('2400');
  await press(dialog, 'Save');
  await sees(page, 'May miss names');
  expect(await api.get(`${LISTS}/declined`)).toMatchObject({ staleAfterHours: 2_400, stale: false });

  // The request ends in the browser: the server would call the publishers' real addresses.
  let sent: unknown;
  await page.route('**/list-subscriptions', (route) => {
    sent = route.request().postDataJSON();
    return route.fulfill({ status: 202, json: { data: [], messages: [] } });
  });
  await page.goto('/configuration/screening/lists');
  await inspect(page, 'setup-official-lists');
  await press(page, 'Subscribe to the usual lists');
  await inspect(page, 'setup-subscribe');
  await press(dialog, 'Subscribe');
  expect(await eventually(() => sent)).toEqual({
    data: { presets: ['ofac-sdn', 'ofac-consolidated', 'un', 'uk', 'eu'] },
  });
});
