import type { Page } from 'playwright-core';
import { eventually } from '../support/anteroom.ts';
import { becomes, choose, colleague, inspect, press, sees, signedIn } from '../support/browser.ts';
import { createEntity } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { companies, importBook } from '../support/imports.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany } from '../support/ownership.ts';
import { allCovered, COVERAGE, PROVIDERS, reviewsOf, runOngoing, withList } from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { worldCheckStandIn } from '../support/world-check.ts';

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const figures = (page: Page) => region(page, 'Coverage').locator('dl').first().locator('dd').allInnerTexts();
const waitsFor = (api: Client, reason: string, count: number) =>
  eventually(async () =>
    (await api.get(COVERAGE)).reasons.some((each) => each.reason === reason && each.count === count),
  );

test('clients that are imported without screening are listed as not covered, until a run screens them', async () => {
  const api = await withList(await newTenant());
  const client = await newCompany(api, 'Example Anvils');
  const nameless = await createEntity(api, {}, { type: 'Individual', targetEntity: 'Related Party' });
  await holds(api, nameless, 30, client);
  await runOngoing(api);
  const page = await signedIn(api, await colleague(api, 'Cy', 'Analysts', 'Configurators'));

  await page.goto('/clients/import');
  const buffer = Buffer.from(`${companies(26, 'Fictional Gongs')}\nZorblat Munitions`);
  await page.locator('input[type=file]').setInputFiles({ name: 'book.csv', mimeType: 'text/csv', buffer });
  const atOnce = page.getByRole('switch', { name: /Screen the new clients at once/ });
  expect(await atOnce.isChecked()).toBe(true);
  await atOnce.uncheck();
  await inspect(page, 'import-unscreened');
  await press(page, 'Import');
  await sees(page, '27 of 27 rows done');
  await waitsFor(api, 'Monitoring Off', 27);

  const analyst = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
  await analyst.goto('/screening/coverage');
  await sees(analyst, 'Monitoring is off for 27 parties');
  expect(await analyst.getByRole('button', { name: 'Screen imported clients' }).count()).toBe(0);

  await page.goto('/screening');
  await page.getByRole('tab', { name: 'Coverage' }).click();
  await becomes(() => figures(page), ['29', '1', '1', '27', '0', '0']);
  await sees(region(page, 'Coverage'), /fictional, version 1/);
  const table = region(page, 'Parties that are not covered');
  await sees(table, '1–25 of 28');
  await inspect(page, 'coverage');
  await press(table, 'Next');
  await becomes(() => table.getByRole('link').count(), 3);
  await choose(table, 'Reason', 'No name');
  await sees(table, '1–1 of 1');
  await becomes(() => table.getByRole('link').count(), 1);
  await sees(table, 'The record has no name or id number to search for.');
  expect(await table.getByRole('link').getAttribute('href')).toBe(`/clients/${nameless}`);

  await press(page, 'Screen imported clients');
  await inspect(page, 'coverage-run');
  await press(page, 'Start the run');
  await becomes(() => figures(page), ['29', '28', '1', '0', '0', '0']);
  expect(await page.getByText(/Monitoring is off for/).count()).toBe(0);
  const [{ id }] = await sql(
    `select id from entities where tenant_id = $1 and properties ->> 'legalEntityName' = 'Zorblat Munitions'`,
    [api.connection.tenantId],
  );
  await becomes(async () => (await reviewsOf(api, id)).length, 1);
});

test('paid searches wait until their number is confirmed', async () => {
  const [api, worldCheck] = await Promise.all([newTenant(), worldCheckStandIn('key', 'secret')]);
  try {
    await api.post(PROVIDERS, {
      id: 'vendor',
      name: 'Vendor',
      kind: 'WorldCheckOne',
      adapterConfiguration: {
        url: `${worldCheck.url}/v2`,
        credentialProperties: [
          { fieldId: 'apiKey', value: 'key' },
          { fieldId: 'apiSecret', value: 'secret' },
        ],
        ongoingScreeningConfiguration: { active: true },
      },
      defaultConfigurationSet: { additionalSettings: [{ fieldId: 'groupId', value: 'one' }] },
    });
    await importBook(api, companies(101, 'Fictional Harps'));
    await eventually(async () => (await api.get(COVERAGE)).unconfirmedSearches[0]?.searches === 101);
    const page = await signedIn(api, await colleague(api, 'Cy', 'Analysts', 'Configurators'));

    await page.goto('/screening/coverage');
    await sees(page, '101 paid searches at vendor need confirmation');
    await sees(page.getByRole('row', { name: /waits for a person to confirm it/ }), 'vendor');
    await press(page, 'Confirm searches');
    await inspect(page, 'coverage-confirm');
    expect(worldCheck.state.cases.size).toBe(0);
    await press(page, 'Start 101 paid searches');
    await sees(page, 'The searches are confirmed.');
    await allCovered(api);
    expect(worldCheck.state.cases.size).toBe(101);
    await sees(page, 'Everyone is covered');
    await inspect(page, 'coverage-complete');

    const rule = page.getByRole('switch', { name: /Same-minute rule/ });
    const edit = () => page.getByRole('button', { name: 'Edit' }).first().click();
    await page.goto('/configuration/screening/providers/vendor');
    for (const sameMinuteRule of [true, false]) {
      await edit();
      expect(await rule.isChecked()).toBe(!sameMinuteRule);
      await rule.setChecked(sameMinuteRule);
      if (sameMinuteRule) await inspect(page, 'setup-same-minute');
      await press(page.getByRole('dialog'), 'Save');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      const { adapterConfiguration } = await api.get('/screeningquery/api/v3/configuration/provider/vendor');
      expect(adapterConfiguration.ongoingScreeningConfiguration).toEqual({ active: true, sameMinuteRule });
    }

    // These events belong to no client, so the test asks a client's audit trail for them.
    await loadList(api, 'officials', 'name\nQuorvat Example', { category: 'PEP' });
    await loadList(api, 'officials', 'name\nQuorvat Example\nYarrowby Example', { category: 'Internal' });
    const events = await sql(
      `select resource_id from events where tenant_id = $1 and type ~ 'searchesconfirmed|listcategorychanged'`,
      [api.connection.tenantId],
    );
    const approver = await signedIn(api, await colleague(api, 'Bo', 'Approvers'));
    const ids = events.map(({ resource_id }) => resource_id);
    await approver.route('**/auditevent/resources', (route) =>
      route.continue({ postData: { data: { ids } } }),
    );
    await approver.goto(`/clients/${await newCompany(api, 'Example Anvils')}/audit`);
    await sees(approver, 'Confirmed 101 paid searches at vendor');
    await sees(approver, 'Changed the category of the list “officials” from PEP to Internal');
  } finally {
    worldCheck.stop();
  }
});
