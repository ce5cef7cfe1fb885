import { randomBytes } from 'node:crypto';
import { encrypt } from '../../adapters/outbound/encryption.ts';
import { eventually } from '../support/anteroom.ts';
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
import { createEntity, field, launch, publish, rowsOf, valuesOf, when } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { pdf } from '../support/documents.ts';
import { PASSWORD } from '../support/people.ts';
import { from } from '../support/policies.ts';
import { sql } from '../support/sql.ts';
import { standIn } from '../support/stand-in.ts';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const key = randomBytes(32).toString('base64');
const keys = { encryptionKey: key, authenticationKey: key, macInput: 'ciphertext' } as const;

let api: Client;
let analyst: Awaited<ReturnType<typeof colleague>>;
let page: Awaited<ReturnType<typeof signedIn>>;
let provider: Awaited<ReturnType<typeof standIn>>;

async function publishProvidedFields() {
  const answers = {
    '/towns': { searchSuggestions: [{ value: 'Exampleton', order: 1 }] },
    '/places': { searchSuggestions: [{ id: 'a', displayValue: '1 Example Quay' }] },
    '/place': { values: [{ fieldName: 'quay', fieldValue: 'Example Quay' }] },
  };
  provider = await standIn(({ url }) => encrypt(keys, JSON.stringify({ status: 'Ok', ...answers[url!] })));
  const dataGroupFields = [field('quay', 'text', { name: 'Quay', isReadOnly: true })];
  const dataGroupId = await publish(api, 'dataGroup', { name: 'Berths', dataGroupFields });
  const register = (id: string, more: object) =>
    api.post('/policyproviderscommand/api/provider', {
      id,
      serviceUrl: `${provider.url}/${id}`,
      ...keys,
      ...more,
    });
  await register('towns', { name: 'Towns', type: 'Search' });
  await register('places', {
    ...{ name: 'Harbours', type: 'DataGroupSearch', dataGroupId, detailsUrl: `${provider.url}/place` },
    searchFieldsConfigs: [{ name: 'address' }],
    resultFieldsConfig: [{ dataKey: 'quay' }],
  });
  const category = 'Business Details';
  const requirements = [
    field('town', 'searchText', {
      name: 'Town',
      category,
      dataField: { externalSearchApiProviderId: 'towns' },
    }),
    field('berths', 'dataGroup', { name: 'Berths', category, ...from(dataGroupId) }),
    field('desk', 'text', {
      ...{ name: 'Desk', category },
      conditionalValues: [{ ...when('industrySector', 'equal', 'Leisure'), value: 'Leisure desk' }],
    }),
  ];
  await publish(api, 'policy', { name: 'Harbour', jurisdiction: 'Harbour', requirements });
}

beforeAll(async () => {
  api = await newTenant();
  await publishProvidedFields();
  analyst = await colleague(api, 'Ana', 'Analysts');
  page = await signedIn(api, analyst);
});
afterAll(() => provider.stop());

async function openBusinessDetails() {
  const journey = await launch(api, await createEntity(api));
  await journey.complete('Basic Details');
  await page.goto(`/journeys/${journey.id}`);
  await input(page, 'Registration Number').waitFor();
  return { journey, saved: async () => valuesOf(await journey.draft.read()) };
}

async function save() {
  await press(page, 'Save');
  await page.getByText('You have unsaved changes.').waitFor({ state: 'hidden' });
}

test('fields appear, fill and become mandatory as you type, and say why', async () => {
  const { journey, saved } = await openBusinessDetails();
  await page.getByRole('radiogroup', { name: 'Supervised' }).getByRole('radio', { name: 'Yes' }).check();
  await press(page, 'About Name of the Regulator');
  await sees(page, /shown because Supervised by a Regulator/);
  await page.keyboard.press('Escape');
  await choose(page, 'Industry Sector', 'Leisure');
  await eventually(async () => (await input(page, 'Desk').inputValue()) === 'Leisure desk');
  await input(page, 'Legal Entity Identifier').fill('short');
  await sees(page, 'An LEI is 18 capital letters');
  await input(page, 'Legal Entity Identifier').fill('');

  await press(page, 'Complete task');
  await sees(page, 'This is mandatory.');
  await becomes(() => input(page, 'Main Activity').getAttribute('aria-invalid'), 'true');
  await inspect(page, 'form-errors');

  await choose(page, 'Main Activity', 'Gambling');
  await input(page, 'Name of the Regulator').fill('<b>Example</b> Authority');
  await press(page, 'Complete task');
  await journey.taskReaches('Business Details', 'Done');
  expect(await saved()).toMatchObject({
    ...{ mainActivity: 'Gambling', desk: 'Leisure desk' },
    supervisorName: '<b>Example</b> Authority',
  });
});

test('every other type of field is saved as it was entered', async () => {
  const { saved } = await openBusinessDetails();
  await input(page, 'Nature of Business').fill('Anvils\nand hammers');
  await input(page, 'Annual Turnover in Euro').fill('1200.50');
  await choose(page, 'Countries of Operation', 'Malta');
  await choose(page, 'Countries of Operation', 'Spain');
  await page.keyboard.press('Escape');
  await input(page, 'Town').fill('Exa');
  await page.getByRole('option', { name: 'Exampleton' }).click();

  await press(page, 'Add to Tax Residences');
  const row = page.getByRole('group', { name: 'Tax Residences 1' });
  await choose(row, 'Country', 'Malta');
  await input(row, 'Tax Identification Number').fill('123');
  await input(row, 'Why There Is No Number').waitFor({ state: 'detached' });

  await press(page, 'Search Harbours');
  await input(page, 'Address').fill('Quay');
  await page.getByRole('radio', { name: '1 Example Quay' }).check();
  await inspect(page, 'form-search');
  await press(page, 'Use this one');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await input(page, 'Background').click();
  await page.keyboard.type('Met at <script> fair ');
  const png = { name: 'stand.png', mimeType: 'image/png', buffer: Buffer.from(PIXEL, 'base64') };
  const note = { name: 'note.pdf', mimeType: 'application/pdf', buffer: pdf() };
  await page.locator('input[type=file]').last().setInputFiles(note);
  await page.getByRole('link', { name: 'note.pdf' }).waitFor();
  await press(page, 'Insert a table');
  await page.locator('input[type=file]').first().setInputFiles(png);
  await page.getByRole('img', { name: 'stand.png' }).waitFor();
  await save();
  await inspect(page, 'form');

  const values = await saved();
  expect(values).toMatchObject({
    ...{ natureOfBusiness: 'Anvils\nand hammers', countriesOfOperation: 'Malta|Spain', town: 'Exampleton' },
    relationshipBackground: expect.stringMatching(/&lt;script&gt; fair\s<a .*note\.pdf.*<table.*<img /s),
  });
  expect(Number(values.annualTurnoverEur)).toBe(1200.5);
  expect(Object.values(rowsOf(values.taxResidences))).toEqual([{ taxCountry: 'Malta', taxNumber: '123' }]);
  expect(Object.values(rowsOf(values.berths))).toEqual([{ quay: 'Example Quay' }]);
});

test('what is typed outlives a closed tab and an expired sign-in', async () => {
  const { saved } = await openBusinessDetails();
  await input(page, 'Registration Number').fill('IE-1');
  const [address, context] = [page.url(), page.context()];
  await page.close();
  page = await context.newPage();
  await page.goto(address);
  await becomes(() => input(page, 'Registration Number').inputValue(), 'IE-1');

  await refusedWith(401, async () => {
    await sql('delete from sessions where user_id = $1', [analyst.id]);
    await page.getByRole('button', { name: 'Save', exact: true }).dispatchEvent('click');
    await sees(page, 'Your sign-in has expired');
    await inspect(page, 'expired');
    await input(page, 'Password').fill(PASSWORD);
    await press(page, 'Sign in');
    await eventually(async () => (await saved()).registrationNumber === 'IE-1');
  });
});

test("a colleague's save is merged in, and a clash is put to the person", async () => {
  const { journey, saved } = await openBusinessDetails();
  await input(page, 'Registration Number').fill('mine');
  await input(page, 'Nature of Business').fill('Anvils');
  await journey.draft.save({ registrationNumber: 'theirs', annualTurnoverEur: '5' });
  await press(page, 'Save');
  await sees(page, 'Meanwhile someone else saved: theirs');
  expect((await saved()).registrationNumber).toBe('theirs');
  await inspect(page, 'form-clash');
  await press(page, 'Keep mine');
  await save();
  expect(await saved()).toMatchObject({
    registrationNumber: 'mine',
    natureOfBusiness: 'Anvils',
    annualTurnoverEur: '5',
  });
});
