import type { Page } from 'playwright-core';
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
import { field, launch, manual, publish, stage, when } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { growingList, screen } from '../support/screening.ts';
import {
  decide,
  draftScore,
  inDays,
  livePerson,
  openJourneyOf,
  publishQuickOnboarding,
  reassessed,
  restrictionsPath,
  settledVerdictOf,
} from '../support/standing.ts';

let api: Client;
let ada: Page;
let bo: Page;
let lacking: string[];

const region = (name: string, page = ada) => page.getByRole('region', { name, exact: true });
const dialog = (page = ada) => page.getByRole('dialog');
const badgesAre = (...texts: string[]) => becomes(() => ada.locator('.standing').allInnerTexts(), texts);
const namesAre = (...names: string[]) =>
  becomes(async () => (await ada.locator('tbody td:first-child').allInnerTexts()).sort(), names);

async function launchWithApproval(entityId: string, type: string) {
  const stages = [stage('Only', [manual('Compliance Approval', { taskType: 'ReviewAndApprovalTask' })])];
  await publish(api, 'journeySchema', { name: type, type, stages });
  return launch(api, entityId, type);
}

async function confirmWithReason(action: string, reason: string, screenshot: string) {
  await input(dialog(), 'Reason').fill(reason);
  await inspect(ada, screenshot);
  await press(dialog(), action);
  await dialog().waitFor({ state: 'detached' });
}

beforeAll(async () => {
  api = await newTenant();
  await growingList(api, 'sanctions')('Ysolde Example');
  await publishQuickOnboarding(api);
  lacking = [
    await livePerson(api, 'Hattie Hatless', { expirationDate: inDays(20) }),
    await livePerson(api, 'Horace Hatless'),
  ];
  await publish(api, 'policy', {
    ...{ name: 'Hats', jurisdiction: 'Hats', conditions: [when('lastName', 'equal', 'Hatless')] },
    requirements: [
      field('hatSize', 'text', { name: 'Hat Size', entityType: 'Individual', isMandatory: true }),
    ],
  });
  ada = await signedIn(api, await colleague(api, 'Ada', 'Approvers', 'Configurators'));
  bo = await signedIn(api, await colleague(api, 'Bo', 'Approvers'));
});

test('the home page counts the book, and each count leads to its clients and their gaps', async () => {
  for (const id of [...lacking, await livePerson(api, 'Orla Orderly')]) await settledVerdictOf(api, id);
  await reassessed(api);
  await ada.goto('/');
  await region('Clients by standing').getByRole('link', { name: 'In order 1' }).click();
  await namesAre('Orla Orderly');
  await ada.goBack();
  await inspect(ada, 'standing-home');
  await region('Clients by gap').getByRole('link', { name: 'Missing data 2' }).click();
  await namesAre('Hattie Hatless', 'Horace Hatless');
  await inspect(ada, 'standing-list');
  await choose(ada, 'Gap', 'Document expires soon');
  await ada.waitForURL(/gap=ExpiringDocument/);
  await namesAre('Hattie Hatless');

  await ada.getByRole('link', { name: 'Hattie Hatless' }).click();
  await badgesAre('Needs attention');
  await sees(region('Gaps'), 'The client has no value for "Hat Size".');
  await sees(region('Warnings'), /Photo Identification" expires on/);
  await inspect(ada, 'standing-gaps');
  expect(await ada.getByRole('main').innerText()).not.toContain('Compliant');
});

test('counts that are catching up say so, and a standing that cannot be loaded is not shown as fine', async () => {
  await ada.route('**/dashboard/standing', async (route) => {
    const body = await (await route.fetch()).json();
    await route.fulfill({ json: { ...body, data: { ...body.data, upToDate: false } } });
  });
  await ada.goto('/');
  await sees(region('Clients by standing'), 'these counts may be out of date');
  await inspect(ada, 'standing-catching-up');
  await ada.unrouteAll({ behavior: 'wait' });

  await refusedWith(500, async () => {
    await ada.route('**/entities/*/standing', (route) => route.fulfill({ status: 500, json: {} }));
    await ada.goto(`/clients/${lacking[0]}`);
    await badgesAre('The standing could not be loaded');
    await sees(ada, 'The gaps could not be loaded');
    await inspect(ada, 'standing-not-loaded');
    await ada.unrouteAll({ behavior: 'wait' });
  });
});

test('a prospect is restricted by hand, its approval shows the flag, and lifting takes a second person', async () => {
  const id = await newCompany(api, 'Example Kites Ltd');
  const onboarding = await launchWithApproval(id, 'Short Onboarding');
  await ada.goto(`/clients/${id}`);
  await press(ada, 'Restrict');
  await confirmWithReason('Restrict', 'A <b>court</b> order', 'restrict');
  await badgesAre('Restricted');
  await sees(region('Restrictions').getByRole('row', { name: /In force.*Ada/ }), 'A <b>court</b> order');

  await ada.goto(`/journeys/${onboarding.id}`);
  await sees(ada, 'Before you decide');
  await badgesAre('Restricted client');
  await inspect(ada, 'restricted-approval');

  const analyst = await signedIn(api, await colleague(api, 'Cy', 'Analysts'));
  await analyst.goto(`/clients/${id}`);
  await sees(region('Restrictions', analyst), 'In force');
  expect(await analyst.getByRole('button', { name: /^(Restrict|Lift)$/ }).count()).toBe(0);
  await analyst.close();

  const day = inDays(90).slice(0, 10);
  await ada.goto(`/clients/${id}`);
  await press(region('Restrictions'), 'Lift');
  await input(dialog(), 'End date').fill(day);
  await confirmWithReason('Ask to lift', 'A licence', 'lift');
  await sees(region('Restrictions'), 'Lifting awaits approval');
  await badgesAre('Restricted');
  await inspect(ada, 'lift-waits');

  await bo.goto(`/clients/${id}`);
  await press(region('Waiting for a second person', bo), 'Approve');
  await press(dialog(bo), 'Approve');
  await sees(region('Restrictions', bo).getByRole('row', { name: /Lifted.*Ada.* and Bo/ }), 'A licence');
  await inspect(bo, 'lifted');
  expect(await api.get(restrictionsPath(id))).toMatchObject([
    { lifting: { until: expect.stringContaining(day) } },
  ]);
  await bo.getByRole('tab', { name: 'Audit trail' }).click();
  await sees(bo, 'Restricted the client by hand');
  await sees(bo, 'Lifted a restriction until');
  await inspect(bo, 'standing-audit');
});

test('a listed minority owner is accepted from its gap', async () => {
  const [owner, client] = [await newIndividual(api, 'Ysolde'), await newCompany(api, 'Example Ropes Ltd')];
  const searchCriteria = { fullName: 'Ysolde Example', type: 'Individual' };
  await (await screen(api, [{ legalEntityId: owner, searchCriteria }])).resolveAll('Match');
  await holds(api, owner, 10, client);
  await ada.goto(`/clients/${client}`);
  const gap = region('Gaps').getByRole('row', { name: /Decide whether that restricts/ });
  expect(await gap.getByRole('link', { name: 'Ysolde Example' }).getAttribute('href')).toBe(
    `/clients/${owner}`,
  );
  await inspect(ada, 'listed-party-gap');
  await press(gap, 'Decide');
  await dialog().getByRole('radio', { name: 'Accept' }).check();
  await confirmWithReason('Accept', 'She has no control', 'listed-party');
  await sees(region('Restrictions').getByRole('row', { name: /Accepted/ }), 'She has no control');
  expect(await gap.count()).toBe(0);
});

test('the task after a rejection shows why and leads to the exit, after which a restriction still shows', async () => {
  const id = await livePerson(api, 'Silas Silent');
  const review = await launchWithApproval(id, 'Short Review');
  await decide(api, review, { outcome: 'Reject', message: 'He does not answer' });
  await openJourneyOf(api, id, 'Follow-up');
  await ada.goto(`/clients/${id}`);
  await region('Gaps').getByRole('link', { name: 'Follow-up' }).click();
  await sees(ada, 'He does not answer');
  await ada.getByRole('radio', { name: 'Exit' }).check();
  await input(ada, 'Reason').fill('Three letters went unanswered');
  await inspect(ada, 'follow-up');
  await press(ada, 'Complete task');
  const offboarding = await openJourneyOf(api, id, 'Client Offboarding');
  await ada.waitForURL(new RegExp(offboarding.id));

  await api.post(restrictionsPath(id), { reason: 'A court order' });
  await offboarding.finish();
  await ada.goto(`/clients/${id}/versions`);
  await badgesAre('Offboarded', 'Restricted');
  await inspect(ada, 'offboarded-restricted');
});

test('a campaign counts its clients first, and is paused, resumed, retried and cancelled', async () => {
  const CONTROLS = '/journeycommand/api/journey-launch-controls';
  const control = await api.post(CONTROLS, { name: 'Not now', journeyType: 'Maintenance' });
  await reassessed(api);
  await ada.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Campaigns' }).click();
  await ada.getByRole('link', { name: 'New campaign' }).click();
  await ada.getByRole('checkbox', { name: 'Missing data' }).check();
  await choose(ada, 'Requirements', 'Hat Size');
  await input(ada, 'Name').fill('Hat sizes');
  await choose(ada, 'Journey', 'Maintenance');
  await input(ada, 'Journeys an hour').fill('100000');
  await ada.getByRole('switch', { name: 'Automatic' }).check();
  await sees(ada, 'It would take up 2 clients now');
  await inspect(ada, 'campaign-new');
  await press(ada, 'Start the campaign');
  await sees(region('Progress'), '2 failed to launch');
  await sees(region('Clients'), '"Not now" blocks');
  await inspect(ada, 'campaign-failed');

  await press(ada, 'Pause');
  await press(ada, 'Resume');
  await press(dialog(), 'Resume');
  await api.delete(`${CONTROLS}/${control.id}`);
  await press(ada, 'Retry failed launches');
  await sees(region('Progress'), '0 of 2 done · 2 open');
  await press(ada, 'Cancel');
  await press(dialog(), 'Cancel the campaign');
  await dialog().waitFor({ state: 'detached' });
  await inspect(ada, 'campaign');
  await ada.goto('/campaigns');
  await sees(ada.getByRole('row', { name: /Hat sizes/ }), 'Cancelled');
  await inspect(ada, 'campaigns');
});

test('a draft of the risk scores has an impact analysis, which names clients and kinds of problem', async () => {
  const { id, versionNumber } = await draftScore(api, 'Spain', 9);
  await ada.goto(`/configuration/risk/scores/${id}/${versionNumber}/impact`);
  await press(ada, 'Run the analysis');
  await sees(ada.getByRole('row', { name: /Orla Orderly/ }), /^Risk The client's risk category would rise/);
  await inspect(ada, 'scores-impact');
});
