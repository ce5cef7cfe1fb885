import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import {
  collection,
  company,
  createEntity,
  draftConfiguration,
  field,
  publish,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument } from '../support/documents.ts';
import { ANALYSES, runJob, wakeAgain } from '../support/jobs.ts';
import { from, lookupOf, rules } from '../support/policies.ts';
import { sql } from '../support/sql.ts';
import { askTemporal, historyText } from '../support/temporal.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
  // These clients have no journey to rate them, and would not comply for that alone.
  const [{ id }] = await api.get('/riskquery/api/risk-calculator-options');
  await api.delete(`/riskcommand/api/risk-calculator-options/${id}`);
});

const mandatory = { isMandatory: true };

/** A published policy, with clients in an access layer of their own, so that tests can share a tenant. */
async function scenario(requirements: object[]) {
  const name = randomUUID();
  const accessLayers = { geographic: [name], businessRelated: ['Enterprise'] };
  const officer = await newClient(api, ['fenx.all'], accessLayers);
  const content = {
    name,
    jurisdiction: name,
    conditions: [when('legalEntityName', 'equal', name)],
    requirements,
  };
  const id = await publish(api, 'policy', content);
  const names = new Map<string, string>();
  const draft = (changes: object) => draftConfiguration(api, 'policy', { ...content, ...changes }, id);
  return {
    id,
    name,
    content,
    officer,
    accessLayers,
    draft,
    async client(alternateId: string, values = {}, more = {}) {
      const entityId = await createEntity(
        api,
        { ...company, legalEntityName: name, ...values },
        { accessLayers, alternateId, ...more },
      );
      await addDocument(api, {
        entityId,
        documentType: 'Registry Extract',
        documentDataKey: 'proofOfIncorporation',
      });
      names.set(entityId, alternateId);
      return entityId;
    },
    /** The analysis, and for each listed client its outcome, whether it complies today, and its problems. */
    async analyse(changes: object) {
      const version = await draft(changes);
      const job = await runJob(officer, ANALYSES, id, 2);
      const { items } = await officer.get(`${job.path}/results`);
      const found = items.map((each: any) => [
        names.get(each.entityId),
        [
          each.outcome,
          each.compliesToday,
          ...each.problems.map((p: any) => `${p.datakey}: ${p.code}`).sort(),
        ],
      ]);
      return { ...job, version, items, found: Object.fromEntries(found) };
    },
  };
}

test('it reports what the draft newly asks for, and not what is already lacking', async () => {
  const old = field('old', 'text', mandatory);
  const { client, analyse, officer, name } = await scenario([old, field('licence')]);
  await client('ready', { old: 'x', licence: 'x' });
  const stops = await client('=stops', { old: 'x' });
  await client('worse');
  await client('no worse', { licence: 'x' });
  await client('elsewhere', { legalEntityName: 'Example Other Ltd' });
  const job = await analyse({
    requirements: [
      old,
      field('licence', 'text', mandatory),
      field('filled', 'text', { ...mandatory, defaultValue: 'x' }),
    ],
  });

  expect(job.found).toEqual({
    '=stops': ['Affected', 'Yes', 'licence: MANDATORY'],
    worse: ['Affected', 'No', 'licence: MANDATORY'],
  });
  expect(job).toMatchObject({
    status: 'Completed',
    progress: { done: 5, total: 5 },
    summary: {
      affected: 2,
      compliantUntilNow: 1,
      notJudged: 0,
      unaffected: 3,
      byDatakey: [{ datakey: 'licence', clients: 2, codes: ['MANDATORY'] }],
    },
  });
  const csv = (await officer.call('GET', `${job.path}/results.csv`)).bytes.toString().trim().split('\r\n');
  expect(csv).toHaveLength(3);
  expect(csv).toContain(
    `${stops},'=stops,Company,0,Affected,Yes,licence,${name},MANDATORY,It is mandatory and has no value.,${name},MissingData`,
  );

  expect(await officer.get(`${job.path}/results?from=1&size=1`)).toEqual({
    totalItems: 2,
    items: [job.items[1]],
  });
  const totals = ['outcome=Unaffected', 'datakey=licence', 'datakey=old'].map(
    async (query) => (await officer.get(`${job.path}/results?${query}`)).totalItems,
  );
  expect(await Promise.all(totals)).toEqual([3, 2, 0]);
});

test('stored values meet new rules, types and lookups, and are copied nowhere', async () => {
  const [wide, narrow] = [await lookupOf(api, 'Zebedee', 'Plain'), await lookupOf(api, 'Plain')];
  const { client, analyse, officer } = await scenario([
    ...['code', 'size', 'dropped', 'hidden'].map((key) => field(`v${key}`)),
    field('vkind', 'select', from(wide)),
  ]);
  await client(
    'bad',
    Object.fromEntries(['code', 'size', 'kind', 'dropped', 'hidden'].map((key) => [`v${key}`, 'Zebedee'])),
  );
  await client('good', { vcode: 'A1', vsize: '12', vkind: 'Plain' });
  const job = await analyse({
    requirements: [
      field('vcode', 'text', rules({ regex: { regexValue: '^A\\d$' }, characterLimit: { maxValue: 3 } })),
      field('vsize', 'number'),
      field('vkind', 'select', from(narrow)),
      field('vhidden', 'number', { conditions: [when('vcode', 'equal', 'A1')] }),
    ],
  });
  expect(job.found).toEqual({
    bad: [
      'Affected',
      'Yes',
      'vcode: CHARACTER_LIMIT',
      'vcode: REGEX',
      'vkind: NOT_IN_LOOKUP',
      'vsize: WRONG_TYPE',
    ],
  });
  const kept = [
    await sql('select * from impact_results where analysis_id = $1', [job.id]),
    await historyText(api.connection, `impactAnalysis/${job.id}`),
    (await officer.call('GET', `${job.path}/results.csv`)).bytes.toString(),
  ];
  expect(JSON.stringify(kept)).not.toContain('Zebedee');
});

test('rows count: too few of a type, and a field that a row lacks', async () => {
  const group = await publish(api, 'dataGroup', {
    name: randomUUID(),
    primaryDataGroupField: 'use',
    dataGroupFields: [
      field('use'),
      field('city', 'text', { ...mandatory, conditions: [when('strict', 'equal', 'Yes')] }),
    ],
  });
  const sites = (requiredTypesMinCount: object) =>
    field('sites', 'dataGroup', {
      ...from(group),
      ...rules({ collectionMinimumCount: { requiredTypesMinCount } }),
    });
  const { client, analyse } = await scenario([sites({ Office: 1 }), field('strict')]);
  await client('no rows');
  await client('no city', { sites: collection({ 'a.b': { use: 'Office' }, c: { use: 'Depot' } }) });
  const job = await analyse({
    requirements: [sites({ Office: 1, Depot: 1 }), field('strict', 'text', { defaultValue: 'Yes' })],
  });
  expect(job.found).toEqual({
    'no rows': ['Affected', 'No', 'sites: COLLECTION_MINIMUM_COUNT'],
    'no city': ['Affected', 'Yes', 'sites.city: MANDATORY'],
  });
});

test('a change of scope alone counts, and a related party is no client', async () => {
  const { client, analyse, name, officer } = await scenario([field('permit', 'text', mandatory)]);
  await client('leaves');
  await client('joins', { legalEntityName: `${name} II` });
  const party = await client('party', { legalEntityName: `${name} II` });
  await sql(`update entities set role = 'Related Party' where id = $1`, [party]);
  const job = await analyse({ conditions: [when('legalEntityName', 'equal', `${name} II`)] });
  expect(job.found).toEqual({ joins: ['Affected', 'Yes', 'permit: MANDATORY'] });
  expect((await officer.get(job.path)).progress).toEqual({ done: 2, total: 2 });
});

test('a client that cannot be judged is never counted as unaffected', async () => {
  const unpublished = await draftConfiguration(api, 'lookup', { lookupName: randomUUID(), values: ['x'] });
  const { client, analyse } = await scenario(['pick', 'slow', 'spin'].map((key) => field(key)));
  await client('lookup', { pick: 'x' });
  await client('pattern', { slow: `${'a'.repeat(60)}!` });
  await client('cycle', { spin: 'x' });
  const flip = [
    { ...when('flip', 'equal', 'on'), value: 'off' },
    { ...when('spin', 'equal', 'x'), value: 'on' },
  ];
  const job = await analyse({
    requirements: [
      field('pick', 'select', from(unpublished.id)),
      field('slow', 'text', rules({ regex: { regexValue: '^(?=a)(a+)+$' } })),
      field('flip', 'text', { conditionalValues: flip }),
    ],
  });
  expect(job.found).toEqual({
    lookup: ['NotJudged', 'Yes', 'pick: NO_ACTIVE_VERSION'],
    pattern: ['NotJudged', 'Yes', 'null: PATTERN_TIMEOUT'],
    cycle: ['NotJudged', 'Yes', 'null: UNSETTLED'],
  });
  expect(job.summary).toMatchObject({ affected: 0, notJudged: 3, unaffected: 0 });
});

test('it says when the draft or the active configuration has changed, and takes no published version', async () => {
  const { analyse, content, id } = await scenario([]);
  const { path, version, ...job } = await analyse({});
  expect(job).toMatchObject({
    progress: { done: 0, total: 0 },
    draftEdited: false,
    activeConfigurationChanged: false,
  });
  await api.put(version.path, content);
  expect((await api.get(path)).draftEdited).toBe(false);
  await api.put(version.path, { ...content, requirements: [field('later')] });
  await version.publish();
  expect(await api.get(path)).toMatchObject({ draftEdited: true, activeConfigurationChanged: true });
  expect(faultsOf(await api.call('POST', ANALYSES, { setId: id, versionNumber: 2 }))).toEqual([
    'versionNumber: WRONG_STATUS',
  ]);
});

test('the layers of the starter and of the reader both apply, and so does the permission to read entities', async () => {
  const { client, analyse, officer, id, name, accessLayers } = await scenario([]);
  const mine = await client('mine');
  await client('theirs', {}, { accessLayers: { geographic: ['Elsewhere'] } });
  const narrow = await analyse({ requirements: [field('secret', 'text', mandatory)] });
  const wide = await runJob(api, ANALYSES, id, 2);
  expect(wide.summary.affected).toBe(2);

  for (const [reader, { path }] of [
    [officer, wide],
    [api, narrow],
  ]) {
    expect(await reader.get(path)).toMatchObject({
      progress: { done: 1, total: 1 },
      summary: { byDatakey: [{ clients: 1 }] },
    });
    expect(await reader.get(`${path}/results`)).toMatchObject({
      totalItems: 1,
      items: [{ entityId: mine, problems: [{ jurisdiction: name }] }],
    });
    expect(`${(await reader.call('GET', `${path}/results.csv`)).bytes}`).not.toContain('theirs');
  }
  expect([wide.accessLayers, narrow.accessLayers]).toEqual([null, accessLayers]);

  const author = await newClient(api, ['fenx.policy.read']);
  expect((await author.call('GET', wide.path)).body).toMatchObject({
    data: { status: 'Completed', progress: null, summary: null },
    messages: [{ type: 'Warning' }],
  });
  const refused = [
    await author.call('POST', ANALYSES, { setId: id, versionNumber: 2 }),
    await author.call('GET', `${wide.path}/results`),
    await author.call('GET', `${wide.path}/results.csv`),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403]);
});

test('many clients take several runs, of the snapshot, and each counts once although two workflows race', async () => {
  const { client, draft, content, officer, id } = await scenario([]);
  await sql(
    `insert into entities (id, tenant_id, type, version, properties, policies, access_layers, created_at)
     select gen_random_uuid(), tenant_id, type, version, properties, policies, access_layers, created_at
     from entities, generate_series(1, 10199) where id = $1`,
    [await client('first')],
  );
  const version = await draft({ requirements: [field('many', 'text', mandatory)] });
  const started = await officer.post(ANALYSES, { setId: id, versionNumber: 2 });
  const path = `${ANALYSES}/${started.id}`;
  await Promise.all([
    api.put(version.path, content),
    wakeAgain(api, 'impactAnalysis', started.id, randomUUID()),
  ]);

  const totals = new Set();
  const job = await eventually(async () => {
    const now = await officer.get(path);
    totals.add(now.progress.total);
    return now.status !== 'InProgress' && now;
  });
  expect([...totals]).toEqual([10_200]);
  expect(job).toMatchObject({ status: 'Completed', draftEdited: true, summary: { affected: 10_200 } });
  expect(await sql('select done from impact_analyses where id = $1', [job.id])).toEqual([{ done: 10_200 }]);

  const alone = await runJob(officer, ANALYSES, id, 2);
  const { history } = await askTemporal(api.connection, `workflows/impactAnalysis%2F${alone.id}/history`);
  expect(history.events[0].workflowExecutionStartedEventAttributes.continuedExecutionRunId).toBeTruthy();
  expect(alone.summary).toMatchObject({ affected: 0, unaffected: 10_200 });
});
