import type { Page } from 'playwright-core';
import { choose, colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import {
  addCondition,
  changesOf,
  confirm,
  create,
  newDraftOf,
  region,
  save,
  versionOf,
} from '../support/configuring.ts';

let api: Client;
let page: Page;

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cora', 'Configurators'));
});

const group = (name: string) => page.getByRole('group', { name, exact: true });

async function give(label: string, value: string) {
  await input(page, label).fill(value);
  await page.keyboard.press('Enter');
  await input(page, label).blur();
}

test('a draft of the model changes only what was typed, and is tried beside the active version', async () => {
  await page.goto('/configuration/risk');
  await inspect(page, 'risk');
  await newDraftOf(page, 'Standard Risk Model');
  await input(group('group 1'), 'Weight').fill('2');
  await inspect(page, 'risk-model');
  await save(page);
  expect(await changesOf(api, page, '/riskquery/api/risk-model')).toEqual([
    expect.stringMatching(/Geography › Weight$/),
  ]);

  await press(page, 'Try it');
  await give('Country', 'Uruguay');
  await sees(region(page, 'Result'), /^High$/);
  await choose(page, 'Risk model', 'Standard Risk Model, v1 (active)');
  await sees(region(page, 'Result'), /^Medium$/);
  await give('Category', 'Circus');
  await sees(page, 'No score, so the worst is used');
  await inspect(page, 'risk-trial');
});

test('a new model gets a group, a subgroup and a factor', async () => {
  await page.goto('/configuration/risk');
  await create(page, 'risk model', { Name: 'Simple' });
  await press(page, 'Add a group');
  await input(page, 'Group name').fill('Outer');
  await press(page, 'Add a subgroup');
  await input(group('subgroup 1'), 'Group name').fill('Inner');
  await press(group('subgroup 1'), 'Add a factor');
  await choose(page, 'Field', 'Country');
  await choose(page, 'Scored by', 'Country');
  await input(page, 'Mandatory').check();
  await save(page);
  expect((await versionOf(api, page, '/riskquery/api/risk-model')).riskFactorGroups).toMatchObject([
    {
      childRiskFactorGroups: [
        { riskFactors: [{ name: 'country', collection: 'Country', isMandatory: true }] },
      ],
    },
  ]);
});

test('scores are changed, and a collection is filled from a lookup', async () => {
  const SCORES = '/riskquery/api/risk-configuration';
  await page.goto('/configuration/risk/scores');
  await newDraftOf(page, 'Standard Scores');
  await input(page, 'Score of Trust').fill('7');
  await inspect(page, 'risk-scores');
  await save(page);
  expect(await changesOf(api, page, SCORES)).toEqual([expect.stringMatching(/Trust/)]);

  await press(page, 'Add a collection');
  await sees(page, 'No scores yet');
  await input(page, 'Name').fill('Answers');
  await press(page, 'Add from a lookup');
  await choose(page, 'Lookup', 'Yes or No');
  await input(page, 'Score').fill('2');
  await confirm(page, 'Add');
  await press(page, 'Add a collection');
  await sees(page, 'No scores yet');
  await input(page, 'Name').fill('Headcount');
  await choose(page, 'Kind of values', 'Ranges of numbers');
  await press(page, 'Add a range');
  await input(page, 'To of row 1').fill('10');
  await input(page, 'Score of row 1').fill('5');
  await inspect(page, 'risk-ranges');
  await save(page);
  expect((await versionOf(api, page, SCORES)).collections.slice(-2)).toMatchObject([
    {
      name: 'Answers',
      configurationItems: [
        { name: 'Yes', riskLevel: 2 },
        { name: 'No', riskLevel: 2 },
      ],
    },
    {
      collectionType: 'Range',
      configurationItems: [{ minRangeValue: null, maxRangeValue: 10, riskLevel: 5 }],
    },
  ]);
});

test('a category is added to the thresholds, and a calculator joins three models', async () => {
  await page.goto('/configuration/risk/thresholds');
  await newDraftOf(page, 'Standard Thresholds');
  await press(page, 'Add a category');
  await input(group('category 4'), 'Name').fill('Very High');
  await input(group('category 4'), 'To').fill('20');
  await save(page);
  await inspect(page, 'risk-thresholds');
  const { thresholds } = await versionOf(api, page, '/riskquery/api/threshold-model');
  expect(thresholds[3]).toMatchObject({ name: 'Very High', minimumValue: 10, maximumValue: 20 });

  await page.goto('/configuration/risk/calculators');
  await press(page, 'New calculator');
  await input(page, 'Name').fill('Malta');
  await choose(page, 'Risk model', 'Standard Risk Model');
  await choose(page, 'Scores', 'Standard Scores');
  await choose(page, 'Thresholds', 'Standard Thresholds');
  await press(page, 'Add a condition');
  await addCondition(page.getByRole('dialog'), 'Country', 'Malta');
  await inspect(page, 'risk-calculator');
  await confirm(page, 'Save');
  await press(page.getByRole('row', { name: /^Malta/ }), 'Edit');
  await input(page, 'Priority').fill('5');
  await confirm(page, 'Save');
  await page.getByRole('row', { name: /Malta Country.*Malta.* 5 Standard Risk Model/ }).waitFor();
  await inspect(page, 'risk-calculators');
});
