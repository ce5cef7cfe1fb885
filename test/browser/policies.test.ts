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
import { draftConfiguration, field, kinds, when } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { addCondition, openTab, save } from '../support/configuring.ts';
import { readPdf, squeezed } from '../support/pdf.ts';
import { readFileSync } from 'node:fs';

let api: Client;
let page: Awaited<ReturnType<typeof signedIn>>;

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cora', 'Configurators'));
});

const region = (name: string) => page.getByRole('region', { name, exact: true });
const rule = (name: string) => page.getByRole('group', { name: `${name} rule` });
const toggle = (name: string) => rule(name).getByRole('switch').first().click();

async function openDraft(name: string, requirements: object[] = []) {
  const draft = await draftConfiguration(api, 'policy', { name, jurisdiction: name, requirements });
  await page.goto(`/configuration/policies/client/${draft.id}`);
  return draft;
}

test('a date requirement gets its datakey, a time zone, dynamic validation and a conditional value', async () => {
  const draft = await openDraft('Mars');
  await page.getByRole('link', { name: 'Add data requirement' }).click();
  await input(page, 'Name').fill('Date of 1st Landing');
  await becomes(() => input(page, 'Datakey').inputValue(), 'dateOfStLanding');
  await choose(page, 'Field type', 'Date');
  await becomes(() => rule('Format').count(), 0);
  await choose(page, 'Validation time zone', 'Europe/Dublin');
  await toggle('No future dates');
  await toggle('Date range');
  await rule('Date range').getByText('Dynamic').click();
  await addCondition(rule('Date range'), 'Country', 'Malta');
  await input(rule('Date range'), 'Earliest').fill('2020-01-01');
  await sees(rule('Date range'), '1 condition');
  await press(page, 'Add a conditional value');
  await addCondition(region('Conditional values'), 'Entity type', 'Company');
  await input(page, 'Set the field to').fill('2021-02-03');
  await inspect(page, 'requirement');
  await save(page);

  const [saved] = (await draft.read()).requirements;
  expect(saved).toMatchObject({
    dataField: { propertyName: 'dateOfStLanding', propertyType: 'date' },
    conditionalValues: [{ value: '2021-02-03', operands: [{ fieldName: 'entityType', value: ['Company'] }] }],
    validationRulesV2: {
      timeZoneId: 'Europe/Dublin',
      noFutureDates: { isActive: true },
      dateLimit: {
        dynamicRules: [{ operands: [{ fieldName: 'country' }], value: { minDate: '2020-01-01' } }],
      },
    },
  });
});

test('a saved datakey changes only by its button, a rule can be turned off, and reset undoes', async () => {
  const draft = await openDraft('Venus', [field('orbit', 'text', { name: 'Orbit', isMandatory: true })]);
  await page.getByRole('link', { name: 'Orbit' }).click();
  await input(page, 'Name').fill('High Orbit');
  expect(await input(page, 'Datakey').inputValue()).toBe('orbit');
  await press(page, 'Reset');
  await becomes(() => input(page, 'Name').inputValue(), 'Orbit');

  await input(page, 'Name').fill('Low Orbit');
  await page.getByRole('button', { name: /Change the datakey/ }).click();
  await toggle('Mandatory');
  await save(page);
  expect((await draft.read()).requirements).toMatchObject([
    { isMandatory: false, dataField: { propertyName: 'lowOrbit' } },
  ]);

  await press(page, 'Clone Low Orbit');
  await input(page, 'Name').fill('Copy');
  await save(page);
  await press(page, 'Delete Low Orbit');
  await press(page, 'Delete');
  await page.getByRole('link', { name: 'Low Orbit' }).waitFor({ state: 'detached' });
  expect((await draft.read()).requirements).toMatchObject([{ name: 'Copy' }]);
});

test('document and ownership requirements are written, and a condition without a field is refused', async () => {
  const draft = await openDraft('Saturn');
  await page.getByRole('link', { name: 'Add document requirement' }).click();
  await input(page, 'Name').fill('Ring Permit');
  await choose(page, 'Acceptable documents', 'Passport');
  await page.keyboard.press('Escape');
  await press(page, 'Add a condition');
  await refusedWith(400, async () => {
    await press(page, 'Save');
    await sees(page, 'Your changes were not saved');
  });
  await inspect(page, 'requirement-document');
  await press(page, 'Remove condition 1');
  await save(page);

  await page.getByRole('link', { name: 'Add ownership and control requirement' }).click();
  await input(page, 'Name').fill('Keepers');
  await choose(page, 'Types of party', 'Director');
  await input(page, 'Minimum number of parties').fill('2');
  await toggle('Mandatory');
  await inspect(page, 'requirement-ownership');
  await save(page);
  const ownershipValidationData = { isMandatory: { active: true }, partyCount: { minValue: 2 } };
  expect((await draft.read()).requirements).toMatchObject([
    { documentDataKey: 'ringPermit', acceptableDocumentDataKeys: ['passport'] },
    {
      ownershipDataKey: 'keepers',
      partyTypes: ['Director'],
      ownershipValidationRule: { ownershipValidationData },
    },
  ]);
});

test("the checks' findings are shown, and a colleague's change is not overwritten unasked", async () => {
  const conditions = [when('nowhere', 'isDefined')];
  const draft = await openDraft('Pluto', [field('country', 'number', { conditions })]);
  await sees(page, '2 errors to fix');
  await inspect(page, 'findings');
  await openTab(page, 'Details');
  await input(page, 'Notes on this version').fill('mine');
  await api.put(draft.path, { notes: 'theirs' });
  await refusedWith(409, async () => {
    await press(page, 'Save');
    await press(page, 'Keep mine');
  });
  await inspect(page, 'version-details');
  await save(page);
  expect((await draft.read()).notes).toBe('mine');
});

test('a new draft is compared, rejected, published, exported and archived', async () => {
  await page.goto('/configuration/policies');
  await inspect(page, 'policies');
  await page
    .getByRole('row', { name: /Singapore/ })
    .getByRole('link')
    .first()
    .click();
  await press(page, 'New draft');
  await sees(page, 'Version 2');
  await inspect(page, 'policy');
  await openTab(page, 'Scoping');
  await choose(page.getByRole('group', { name: 'condition 1' }), 'Values', 'Malta');
  await page.keyboard.press('Escape');
  await inspect(page, 'policy-scoping');
  await save(page);
  await openTab(page, 'Changes');
  await page.getByRole('row', { name: /Changed Conditions .*"Singapore", "Malta"/ }).waitFor();
  await inspect(page, 'policy-changes');

  for (const decision of ['Reject', 'Approve']) {
    await press(page, 'Submit for approval');
    await press(page, decision);
    await input(page, 'Comment').fill(`I ${decision}`);
    await press(page.getByRole('dialog'), decision);
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }
  await openTab(page, 'History');
  await page.getByRole('row', { name: /Version 2 Active.*I Reject.*I Approve/ }).waitFor();
  await inspect(page, 'policy-history');

  await press(page, 'Export PDF');
  await sees(page.getByRole('timer'), /^9:\d\d$/);
  await inspect(page, 'policy-export');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  expect(squeezed(readPdf(readFileSync(await download.path())).flat())).toContain('Malta');
  await page.keyboard.press('Escape');

  await press(page, 'More actions');
  await page.getByRole('menuitem', { name: 'Archive' }).click();
  await press(page, 'Archive');
  await page.getByRole('row', { name: /Version 2 Archived/ }).waitFor();
});

test.each(['policy', 'productPolicy', 'dataGroup'] as const)(
  'saving a %s of the baseline changes only what was typed',
  async (kind) => {
    const [{ id }] = (await api.get(`${kinds[kind].query}/lite`)).filter(({ name }: any) =>
      /^(Global|Tax)/.test(name),
    );
    const address = {
      policy: 'policies/client',
      productPolicy: 'policies/product',
      dataGroup: 'reference-data/data-groups',
    }[kind];
    await page.goto(`/configuration/${address}/${id}`);
    await press(page, 'New draft');
    const name = {
      policy: 'Main Activity',
      productPolicy: 'Product Type',
      dataGroup: 'Why There Is No Number',
    }[kind];
    await page.getByRole('button', { name: `Clone ${name}` }).waitFor();
    await inspect(page, `grid-${kind}`);
    await page.getByRole('link', { name, exact: true }).click();
    await input(page, 'Order').fill('999');
    await save(page);
    const { items } = await api.get(`${kinds[kind].query}/${id}/version/2/changes?since=1`);
    expect(items).toMatchObject([
      { action: 'Changed', place: [expect.anything(), name, 'Order'], after: '999' },
    ]);
  },
);

test('someone who may only read is offered no change', async () => {
  const draft = await openDraft('Neptune', [field('storm')]);
  const reader = await signedIn(api, await colleague(api, 'Ana', 'Analysts'));
  await reader.goto(`/configuration/policies/client/${draft.id}`);
  await reader.getByRole('link', { name: 'storm' }).click();
  await becomes(() => input(reader, 'Name').isEditable(), false);
  expect(await reader.getByRole('button', { name: /Submit|Add a|More actions/ }).count()).toBe(0);
  await inspect(reader, 'requirement-read-only');
});
