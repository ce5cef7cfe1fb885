import type { Page } from 'playwright-core';
import {
  becomes,
  choose,
  colleague,
  holdBack,
  input,
  inspect,
  press,
  sees,
  signedIn,
} from '../support/browser.ts';
import { draftConfiguration, manual, stage, tasksOf, when } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import {
  addCondition,
  addStep,
  changesOf,
  confirm,
  create,
  newDraftOf,
  openTab,
  region,
  save,
  versionOf,
} from '../support/configuring.ts';
import { teamNamed } from '../support/people.ts';

let api: Client;
let page: Page;

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cora', 'Configurators'));
});

const SCHEMAS = '/journeyquery/api/journey-schema';
const saved = () => versionOf(api, page, SCHEMAS);
const namesOf = (steps: any[]) => steps.map(({ name }) => name);

async function select(name: string) {
  await press(region(page, 'Outline'), name);
  await page.locator('[aria-current=true]', { hasText: name }).waitFor();
}

async function pick(label: string, option: string) {
  await choose(page, label, option);
  await page.keyboard.press('Escape');
}

async function openDraft(name: string, stages: object[], more = {}) {
  const { id } = await draftConfiguration(api, 'journeySchema', { name, type: name, stages, ...more });
  await page.goto(`/configuration/journeys/schemas/${id}`);
}

test('saving a journey of the baseline changes only what was typed', async () => {
  await page.goto('/configuration/journeys');
  await inspect(page, 'journey-builder');
  await newDraftOf(page, 'Client Onboarding');
  await select('Basic Details');
  await input(page, 'Due after (hours)').fill('24');
  await inspect(page, 'journey-steps');
  await save(page);
  expect(await changesOf(api, page, SCHEMAS)).toEqual([expect.stringMatching(/^Changed: .*Basic Details/)]);
  for (const tab of ['Diagram', 'Milestones', 'Scoping', 'Details']) {
    await openTab(page, tab);
    await page.getByRole('tabpanel', { name: tab }).waitFor();
    await inspect(page, `journey-${tab.toLowerCase()}`);
  }
  await input(page, 'Due after (hours)').clear();
  await input(page, 'Warn before (hours)').clear();
  await save(page);
  expect((await saved()).serviceLevelAgreement?.committedHours ?? null).toBeNull();
});

test('steps are reordered by keyboard and by dragging, and moved to another parent', async () => {
  const tasks = [manual('C', { order: 3 }), manual('A', { order: 1 }), manual('B', { order: 2 })];
  await openDraft('Order', [stage('First', tasks), stage('Second', [manual('D')])]);
  const handle = (name: string) => page.getByRole('button', { name: `Move ${name}`, exact: true }).first();
  await handle('A').press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await sees(page, 'A is now 3 of 3.');

  const [from, to] = [(await handle('Second').boundingBox())!, (await handle('First').boundingBox())!];
  await page.mouse.move(from.x + 10, from.y + 10);
  await page.mouse.down();
  await page.mouse.move(to.x + 10, to.y + 10, { steps: 8 });
  await page.mouse.up();
  await sees(page, 'Second is now 1 of 2.');

  // The library swallows clicks for a moment after a drop.
  await region(page, 'Outline').getByRole('button', { name: 'D', exact: true }).focus();
  await page.keyboard.press('Enter');
  await input(page, 'In the process').click();
  await page.getByRole('option', { name: /^First/ }).click();
  await save(page);
  const schema = await saved();
  expect(namesOf(schema.stages)).toEqual(['Second', 'First']);
  expect(tasksOf(schema).map(({ name, order }) => name + order)).toEqual(['B1', 'C2', 'A3', 'D4']);
});

test('a task gets team rules, conditions, dependencies and a branch, and the diagram shows them', async () => {
  await openDraft('Rich', [
    stage('Collect', [manual('Gather')]),
    stage('Decide', [manual('Judge')]),
    stage('Notify', [manual('Write')]),
  ]);
  await select('Gather');
  await choose(page, 'Task type', 'Documents');
  await page.getByRole('switch', { name: 'Documents must be approved' }).click();
  await select('Judge');
  await choose(page, 'Task type', 'Review and approval');
  await press(page, 'Add a team rule');
  await addCondition(region(page, 'Who does it'), 'Country', 'Malta');
  await choose(page, 'Then assign to', 'Approvers');
  await input(page, 'Checks the work of').click();
  await page.getByRole('option', { name: /Gather$/ }).click();
  await page.keyboard.press('Escape');
  await press(page, 'Add a condition');
  await addCondition(region(page, 'Conditions'), 'Entity type', 'Company');
  await inspect(page, 'journey-task');
  await addStep(page, 'Add a task if rejected', 'Close', 'Automatic');
  await choose(page, 'What it does', 'Cancel the journey');
  await input(page, 'Reason').fill('Declined');
  await press(region(page, 'Outline').locator('[data-level=stage]'), 'Notify');
  await pick('Runs alongside', 'Decide');
  await openTab(page, 'Milestones');
  await press(page, 'Add a milestone');
  await input(page, 'Name').fill('Collected');
  await pick('Reached after', 'Collect');
  await save(page);
  await sees(page, 'No problems were found');

  const schema = await saved();
  expect(schema.milestones).toMatchObject([{ name: 'Collected', stages: [schema.stages[0].id] }]);
  expect(schema.stages[2].inParallelWithStages).toEqual([schema.stages[1].id]);
  expect(tasksOf(schema).slice(0, 2)).toMatchObject([
    { taskType: 'DocumentTask', properties: { requireApproval: 'true' } },
    {
      checkerTaskList: ['Gather'],
      conditions: [{ operands: [{ fieldName: 'entityType', value: ['Company'] }] }],
      teamAssignmentConditions: [
        { valueId: await teamNamed(api, 'Approvers'), operands: [{ value: ['Malta'] }] },
      ],
      branches: { Reject: { serviceName: 'cancelJourney', properties: { reason: 'Declined' } } },
    },
  ]);
  await openTab(page, 'Diagram');
  await sees(page, 'Alongside Decide');
  await inspect(page, 'journey-diagram-rich');
  await page.getByRole('link', { name: /If rejected/ }).click();
  await becomes(() => input(page, 'Reason').inputValue(), 'Declined');
});

test('removing a stage removes the references to it, and the last team rule can go', async () => {
  const teamAssignmentConditions = [
    { ...when('country', 'equal', 'Malta'), valueId: await teamNamed(api, 'Analysts') },
  ];
  const kept = manual('Kept', {
    completeAfter: ['Doomed'],
    teamAssignmentConditions,
    properties: { theirs: 'x' },
  });
  await openDraft('Removal', [stage('Old', [manual('Doomed')]), stage('Stays', [kept])]);
  await press(page, 'Remove stage');
  await confirm(page, 'Remove');
  await select('Kept');
  await press(page, 'Remove team rule 1');
  await save(page);
  expect(tasksOf(await saved())).toMatchObject([
    { name: 'Kept', completeAfter: [], teamAssignmentConditions: [], properties: { theirs: 'x' } },
  ]);
});

test('a launch control is made, changed and deleted', async () => {
  const controls = () => api.get('/journeyquery/api/journey-launch-controls');
  await page.goto('/configuration/journeys/launch-controls');
  await press(page, 'New launch control');
  await input(page, 'Name').fill('Not in Malta');
  await choose(page, 'Journey type', 'Maintenance');
  await press(page, 'Add a condition');
  await addCondition(page.getByRole('dialog'), 'Country', 'Malta');
  await inspect(page, 'launch-control');
  await confirm(page, 'Save');
  await page.getByRole('row', { name: /Maintenance Country.*Malta/ }).waitFor();
  await inspect(page, 'launch-controls');
  await press(page, 'Edit');
  await press(page, 'Remove condition 1');
  await confirm(page, 'Save');
  expect(await controls()).toMatchObject([{ journeyType: 'Maintenance', conditions: [] }]);
  await press(page, 'Delete');
  await confirm(page, 'Delete');
  expect(await controls()).toEqual([]);
});

test("a review rule gets a period, and goes back to the risk category's", async () => {
  const rule = () => versionOf(api, page, '/reviewquery/api/entity-rule');
  await page.goto('/configuration/journeys/review-rules');
  await create(page, 'review rule', { Name: 'Yearly' }, { 'Journey type': 'Periodic Review' });
  await input(page, 'Months between reviews').fill('12');
  await input(page, 'Days of notice').fill('14');
  await save(page);
  await inspect(page, 'review-rule');
  expect(await rule()).toMatchObject({ launchJourneyIn: 12, advanceLaunchBy: 14 });
  await input(page, 'Months between reviews').clear();
  await save(page);
  expect(await rule()).toMatchObject({ launchJourneyIn: null, advanceLaunchBy: 14 });
});

test('what is typed into a condition stays when its choices come late', async () => {
  const release = await holdBack(page, '**/api/v1/lookups/*/values');
  await openDraft('Late', [stage('Only', [manual('Wait')])], {
    conditions: [when('country', 'equal', 'Spain')],
  });
  await openTab(page, 'Scoping');
  await input(page, 'Values').click();
  await page.keyboard.type('Mal');
  release();
  await page.getByRole('option', { name: 'Malta', exact: true }).click();
});
