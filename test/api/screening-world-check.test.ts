import { eventually } from '../support/anteroom.ts';
import { newTenant, type Client } from '../support/client.ts';
import { newCompany } from '../support/ownership.ts';
import {
  batchOf,
  named,
  ongoingBatches,
  PROVIDERS,
  reviewsOf,
  runOngoing,
  screen,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { worldCheckStandIn } from '../support/world-check.ts';

let api: Client;
let wc: Awaited<ReturnType<typeof worldCheckStandIn>>;

const settings = (values: object) => Object.entries(values).map(([fieldId, value]) => ({ fieldId, value }));
const record = (referenceId: string, more = {}) => ({
  referenceId,
  primaryName: 'Listed Example',
  matchScore: '88.5',
  categories: ['PEP'],
  ...more,
});
const ago = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString();

function register(id: string, apiSecret = 'hidden', more = {}) {
  return api.post(PROVIDERS, {
    id,
    kind: 'WorldCheckOne',
    adapterConfiguration: {
      url: `${wc.url}/v2`,
      credentialProperties: settings({ apiKey: 'the-key', apiSecret }),
      ongoingScreeningConfiguration: { active: id === 'watching' },
    },
    defaultConfigurationSet: {
      name: 'Sanctions',
      additionalSettings: settings({ groupId: 'one', nameTransposition: 'true', clientWatchlist: 'true' }),
    },
    ...more,
  });
}

beforeAll(async () => {
  [api, wc] = await Promise.all([newTenant(), worldCheckStandIn('the-key', 'hidden')]);
  await register('wc');
  await register('watching');
});
afterAll(() => wc.stop());

test('a wrong secret fails the test and the batch', async () => {
  await register('wrong', 'other');
  expect(await api.post(`${PROVIDERS}/wc/test`)).toMatchObject({ status: 'Passed' });
  expect(await api.post(`${PROVIDERS}/wrong/test`)).toMatchObject({
    status: 'Failed',
    message: expect.stringMatching(
      /401\. It said: UNAUTHORIZED: .*keyId="\[secret\]".*signature="\[secret\]"$/,
    ),
  });
  expect((await (await screen(api, [named('Example')], 'wrong')).settled()).status).toBe('Search Failed');
});

test("cases have the group's settings and fields, ISO codes, and the chosen name parts, also after a 429", async () => {
  wc.state.faults.push({ status: 429, headers: { 'retry-after': '1' } });
  const person = {
    type: 'Individual',
    fullName: 'Zoë Example',
    firstName: 'Zoë',
    middleName: 'M',
    lastName: 'Example',
    gender: 'Female',
    dateOfBirth: '1970-06',
    nationality: 'Ireland',
    placeOfBirth: 'Leeds',
    countryOfResidence: 'Burma',
  };
  const ship = { type: 'Other', legalEntityName: 'Example Star', subtype: 'vessel', uniqueId: '9000001' };
  await screen(
    api,
    [
      { searchCriteria: person },
      { searchCriteria: ship },
      { searchCriteria: { legalEntityName: 'Example Mills', registeredCountry: 'Atlantis' } },
    ],
    'wc',
  );
  expect(wc.casesOf('Zoë Example')).toMatchObject([
    {
      groupId: 'one',
      entityType: 'INDIVIDUAL',
      nameTransposition: true,
      providerTypes: ['WATCHLIST', 'CLIENT_WATCHLIST'],
      secondaryFields: [
        { typeId: 'field GENDER', value: 'FEMALE' },
        { dateTimeValue: '1970-06' },
        { value: 'IRL' },
        { typeId: 'field COUNTRY_LOCATION', value: 'MMR' },
      ],
    },
  ]);
  expect(wc.casesOf('Example Star')).toMatchObject([
    { entityType: 'VESSEL', secondaryFields: [{ value: '9000001' }] },
  ]);
  expect(wc.casesOf('Example Mills')).toMatchObject([{ entityType: 'ORGANISATION', secondaryFields: [] }]);

  await register('parts', 'hidden', { secondaryIdentifiers: { fullName: false, dateOfBirth: false } });
  await screen(api, [{ searchCriteria: person }], 'parts');
  expect(wc.casesOf('Zoë M Example')[0].secondaryFields).toHaveLength(3);
});

test('an answer with no results is a failure, and never a clear', async () => {
  wc.state.faults.push({ body: {} }, { body: { caseSystemId: 'odd' } });
  expect((await (await screen(api, [named('Example')], 'wc')).settled()).errorDetails.errorCode).toBe(
    'BAD_ANSWER',
  );
});

test('a hit from two names has both cases and is resolved in both, and an auto-resolved one can be changed', async () => {
  wc.state.records['Example Looms'] = [
    record('A'),
    record('B', { resolution: { statusId: 'status FALSE', resolutionRemark: 'Country differs' } }),
  ];
  wc.state.records['Example Weavers'] = [record('A')];
  const batch = await screen(
    api,
    [named('Example Looms', { entityAliases: [{ id: 'former', legalEntityName: 'Example Weavers' }] })],
    'wc',
  );
  const [{ id: entityId, matches }] = await batch.entities();
  const [a, b] = ['A', 'B'].map((id) => matches.find(({ matchData }) => matchData.externalId === id));
  expect(a).toMatchObject({ status: 'Unresolved', entityAliasIds: ['PrimaryName', 'former'] });
  expect(a.matchData.externalIds.map(({ value }) => wc.state.cases.get(value).name)).toEqual([
    'Example Looms',
    'Example Weavers',
  ]);
  expect(b).toMatchObject({ status: 'No Match', reason: 'Auto-Resolved', comments: 'Country differs' });

  const returned = async (matchId: string, status: string, reason: string, count: number) => {
    wc.state.resolutions.length = 0;
    await api.put(`/screeningcommand/api/v2/batch/${batch.id}/matches`, [
      { entityId, matches: [{ matchId, status, reason }] },
    ]);
    await eventually(() => wc.state.resolutions.length === count);
    return wc.state.resolutions.map(({ statusId, reasonId }) => `${statusId}, ${reasonId}`);
  };
  expect(await returned(a.id, 'No Match', 'Different Date of Birth', 2)).toEqual(
    Array(2).fill('status FALSE, reason Different Date of Birth'),
  );
  expect(await returned(b.id, 'Match', 'Our own words', 1)).toEqual(['status POSITIVE, reason Full Match']);
  expect(await returned(b.id, 'No Match', 'Our own words', 1)).toEqual(['status FALSE, reason No Match']);
});

test("a hit on the client watchlist is resolved by that list's toolkit, with the reason and remark that it requires", async () => {
  const providerType = 'CLIENT_WATCHLIST';
  wc.state.records['Example Ropes'] = [
    record('C', { providerType }),
    record('D', { providerType, resolution: { statusId: 'own status FALSE' } }),
  ];
  const batch = await screen(api, [named('Example Ropes')], 'wc');
  const [{ id: entityId, matches }] = await batch.entities();
  const [c, d] = ['C', 'D'].map((id) => matches.find(({ matchData }) => matchData.externalId === id));
  expect([c.status, d.status]).toEqual(['Unresolved', 'No Match']);
  await api.put(`/screeningcommand/api/v2/batch/${batch.id}/matches`, [
    { entityId, matches: [{ matchId: c.id, status: 'No Match', reason: 'Other country' }] },
  ]);
  expect(
    await eventually(() => wc.state.resolutions.find(({ name }) => name === 'Example Ropes')),
  ).toMatchObject({
    statusId: 'own status FALSE',
    reasonId: 'own reason Usual for False',
    resolutionRemark: 'Resolved in Anteroom as No Match: Other country',
  });
});

test('a custom field that the group requires is asked for by name, and then sent', async () => {
  const groupId = 'labelled';
  await register('custom', 'hidden', {
    defaultConfigurationSet: { additionalSettings: settings({ groupId }) },
  });
  const { defaultConfigurationSetId } = await api.get('/screeningquery/api/v3/configuration/provider/custom');
  const set = (customFields: string) =>
    api.call('PATCH', `${PROVIDERS}/custom/configuration-set/${defaultConfigurationSetId}`, {
      additionalSettings: settings({ groupId, customFields }),
    });
  const outcome = async () => (await api.post(`${PROVIDERS}/custom/test`)).message;
  expect(await outcome()).toContain('requires a value for "Desk"');
  expect((await set('Trade')).status).toBe(400);
  await set('Dest=Trade');
  expect(await outcome()).toContain('Did you mean "Desk"?');
  await set('desk = Trade=1');
  await screen(api, [named('Example Labels')], 'custom');
  expect(wc.casesOf('Example Labels')).toMatchObject([
    { customFields: [{ typeId: 'custom 1', value: 'Trade=1' }] },
  ]);
});

test.each(['screened', 'unscreened'] as const)(
  'a search whose answer is lost makes no second case, and loses no hit, if the first was left %s',
  async (loss) => {
    const name = `Example ${loss}`;
    wc.state.records[name] = [record('A')];
    wc.state.losses.push(loss);
    const batch = await screen(api, [named(name)], 'wc');
    expect(await batch.matches()).toMatchObject([{ matchData: { externalId: 'A' } }]);
    expect(wc.casesOf(name)).toHaveLength(1);
    await screen(api, [named(name)], 'wc');
    expect(wc.casesOf(name)).toHaveLength(2);
  },
);

test("World-Check's own cause of a refusal reaches the batch", async () => {
  wc.state.faults.push({ body: {} }, { status: 400, body: [{ error: 'INVALID_NAME', cause: 'Too long.' }] });
  expect((await (await screen(api, [named('Example')], 'wc')).settled()).errorDetails).toMatchObject({
    errorCode: 'HTTP_400',
    message: 'World-Check One answered with the status 400. It said: INVALID_NAME: Too long.',
  });
});

test('past 500 names, a batch slows down', async () => {
  const entityAliases = Array.from({ length: 50 }, () => ({ fullName: 'Example Many' }));
  await screen(
    api,
    [...Array(10).fill(named('Example Many', { entityAliases })), named('Example Last')],
    'wc',
  );
  expect(
    wc.casesOf('Example Last')[0].madeAt - wc.casesOf('Example Many')[509].madeAt,
  ).toBeGreaterThanOrEqual(2_000);
});

describe('ongoing screening', () => {
  const lastRun = (hours: number) =>
    sql(`update screening_providers set polled_to = $1 where tenant_id = $2`, [
      ago(hours),
      api.connection.tenantId,
    ]);

  async function monitored(name: string, more = {}) {
    const legalEntityId = await newCompany(api, name);
    await screen(api, [named(name, { legalEntityId })], 'watching', more);
    await eventually(() => wc.casesOf(name)[0].watched);
    return legalEntityId;
  }

  function update(found: any, at: string, ...results: object[]) {
    Object.assign(found, {
      updateDate: at,
      results: results.map((each) => ({ resultId: 'r', creationDate: at, modificationDate: at, ...each })),
    });
  }

  async function news(id: string) {
    const batches = await ongoingBatches(api, id);
    expect(await reviewsOf(api, id)).toHaveLength(batches.length);
    return Promise.all(
      batches.map(async (each) =>
        (await batchOf(api, each.id).matches()).map(({ matchData }) => matchData.externalId).sort(),
      ),
    );
  }

  const sameMinute = (sameMinuteRule: boolean) =>
    api.call('PATCH', `${PROVIDERS}/watching`, {
      adapterConfiguration: { ongoingScreeningConfiguration: { sameMinuteRule } },
    });

  test('a 404 means that there are no updates, unless the URL is wrong', async () => {
    const url = (path: string) =>
      api.call('PATCH', `${PROVIDERS}/watching`, { adapterConfiguration: { url: wc.url + path } });
    await url('/wrong');
    expect((await runOngoing(api)).errors).toEqual([expect.stringContaining('404')]);
    await url('/v2');
    expect([(await runOngoing(api)).status, wc.state.queries.length]).toEqual(['Completed', 1]);
  });

  test('the same-minute rule gives way if the update counts more new hits than it finds', async () => {
    await sameMinute(true);
    const id = await monitored('Example Nets');
    const [found] = wc.casesOf('Example Nets');
    update(found, ago(4), record('touched later', { modificationDate: ago(2.5) }));
    found.numberOfNewResults = 1;
    await lastRun(24);
    await runOngoing(api);
    expect(await news(id)).toEqual([['touched later']]);
    update(found, ago(200));
  });

  test('by the same-minute rule, new hits and updated ones that need review come once from every group', async () => {
    await sameMinute(true);
    const { id: configurationSetId } = await api.post(`${PROVIDERS}/watching/configuration-set`, {
      name: 'PEP',
      additionalSettings: settings({ groupId: 'two' }),
    });
    const [id, quiet] = [await monitored('Example Kilns'), await monitored('Example Pots')];
    await screen(api, [named('Example Kilns', { legalEntityId: id })], 'watching', { configurationSetId });
    const [one, two] = wc.casesOf('Example Kilns');
    await eventually(() => two.watched);
    expect([one.watched, two.groupId]).toEqual([true, 'two']);

    const old = { creationDate: ago(100) };
    const review = { resultReview: { reviewRequired: true } };
    update(
      one,
      ago(2),
      record('new'),
      record('minor', old),
      record('major', { ...old, ...review }),
      record('other minute', { creationDate: ago(3), modificationDate: ago(3) }),
    );
    update(wc.casesOf('Example Pots')[0], ago(2), record('minor', old));
    update(two, ago(1), record('second group'));
    for (let run = 0; run < 2; run++) {
      await lastRun(24);
      expect((await runOngoing(api)).status).toBe('Completed');
    }
    expect(await news(id)).toEqual([['major', 'new', 'second group']]);
    expect(await news(quiet)).toEqual([]);
    for (const found of [one, two, wc.casesOf('Example Pots')[0]]) update(found, ago(200));
    await sameMinute(false);
  });

  test('by default, every hit of the window comes once, also one that someone touched later', async () => {
    wc.state.records['Example Tiles'] = [record('shown')];
    const id = await monitored('Example Tiles');
    update(
      wc.casesOf('Example Tiles')[0],
      ago(4),
      record('touched later', { modificationDate: ago(2.5) }),
      record('straddles a minute', { modificationDate: ago(4 - 1 / 60) }),
      record('shown', { creationDate: ago(100), categories: ['PEP', 'Other'] }),
      record('before the window', { creationDate: ago(100), modificationDate: ago(99) }),
    );
    for (let run = 0; run < 2; run++) {
      await lastRun(24);
      await runOngoing(api);
    }
    expect(await news(id)).toEqual([['straddles a minute', 'touched later']]);
  });

  test('a failed run keeps its window, and missed days are caught up', async () => {
    const id = await monitored('Example Bells');
    const at = (hours: number) => ({ creationDate: ago(hours), modificationDate: ago(hours) });
    update(
      wc.casesOf('Example Bells')[0],
      ago(30),
      record('latest'),
      record('missed day', at(60)),
      record('before', at(80)),
    );
    await lastRun(72);
    wc.state.faults.push({ status: 500 });
    expect((await runOngoing(api)).errors).toEqual([expect.stringContaining('500')]);
    await runOngoing(api);
    expect(wc.state.queries.at(-1)! < `updateDate>='${ago(71)}`).toBe(true);
    expect(await news(id)).toEqual([['latest', 'missed day']]);
  });
});
