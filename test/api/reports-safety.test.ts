import pg from 'pg';
import { eventually } from '../support/anteroom.ts';
import { collection, company, createEntity, field, launch, properties, publish } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { holds } from '../support/ownership.ts';
import { newPerson, newTeam } from '../support/people.ts';
import { from } from '../support/policies.ts';
import { account, PRODUCTS } from '../support/products.ts';
import { endOf, previewRows, refusalOf, REPORTS, runReport } from '../support/reporting.ts';
import { runOngoing, screen, withList } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

let api: Client, other: Client, analyst: Client, insider: Client;
let hiddenIds: string[];
const ENDLESS = 'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT count(*) FROM r';
const running = () =>
  sql(
    `select from pg_stat_activity where application_name = 'anteroom reports' and query like '%RECURSIVE r(n)%'`,
  );

beforeAll(async () => {
  [api, other] = await Promise.all([newTenant().then(withList), newTenant()]);
  const vault = { fieldAccessLayers: { geographic: ['Vault'] } };
  const group = await publish(api, 'dataGroup', {
    name: 'Rows',
    dataGroupFields: [field('open'), field('closed', 'text', vault)],
  });
  await publish(api, 'policy', {
    name: 'Vault',
    jurisdiction: 'Global',
    requirements: [
      field('idNumber', 'text', vault),
      field('onlyOurs', 'text'),
      field('rows', 'dataGroup', from(group)),
    ],
  });
  const inVault = { accessLayers: { geographic: ['Vault'] } };
  const open = await createEntity(api, {
    ...company,
    idNumber: 'Nightjar',
    rows: collection({ a: { open: 'Shown', closed: 'Nightjar' } }),
  });
  const secret = await createEntity(api, { ...company, legalEntityName: 'Nightjar' }, inVault);
  await holds(api, secret, 10, open);
  await api.post(PRODUCTS, { entityId: secret, properties: properties({ ...account, purpose: 'Nightjar' }) });
  await launch(api, open);
  hiddenIds = [secret, (await launch(api, secret)).id, (await launch(api, open, undefined, inVault)).id];
  await screen(api, [
    { legalEntityId: open, searchCriteria: { fullName: 'Example', idNumber: 'Nightjar' } },
    { legalEntityId: secret, searchCriteria: { fullName: 'Zorblat Munitions' } },
  ]);
  // The hit on the owner gives the other client a review.
  await runOngoing(api);
  await createEntity(other, { ...company, legalEntityName: 'Example Elsewhere' });

  await api.post('/authorizationcommand/api/access-layer', { dataKey: 'Vault', type: 'Geographic' });
  const team = await newTeam(api, ['ReportingAccess', 'ReportingEdit', 'ReportingExecute']);
  [analyst, insider] = [
    await newPerson(api, [team]),
    await newPerson(api, [team], ['Global', 'Enterprise', 'Vault']),
  ];
});

async function everything(by: Client) {
  const tables = await api.get('/reportsquery/api/v2/Schema');
  const own = new Set((await by.get('/reportsquery/api/v2/Schema')).map(({ name }) => name));
  const selects = tables
    .filter(({ name }) => own.has(name))
    .map(({ name }) => `SELECT to_jsonb(t) AS data FROM ${name} t`);
  return (await runReport(by, selects.join(' UNION ALL '))).bytes.toString();
}

test('each reader sees only their tenant, their records and their fields, in every table', async () => {
  const [full, partial, foreign] = [
    await everything(insider),
    await everything(analyst),
    await everything(other),
  ];
  for (const mark of ['Nightjar', ...hiddenIds])
    expect([mark, full.includes(mark), partial.includes(mark), foreign.includes(mark)]).toEqual([
      mark,
      true,
      false,
      false,
    ]);
  expect([
    partial.includes('Shown'),
    full.includes('Elsewhere'),
    foreign.includes(api.connection.tenantId),
  ]).toEqual([true, false, false]);
  const hasOurKey = async (reader: Client) =>
    JSON.stringify(await reader.get('/reportsquery/api/v2/Schema')).includes('onlyOurs');
  expect([await hasOurKey(api), await hasOurKey(other)]).toEqual([true, false]);
});

test('joins, aggregates and subqueries count only those, and an error tells of no other row', async () => {
  const query = `SELECT count(DISTINCT e.id) AS entities, count(j.id) AS journeys, (SELECT count(*) FROM relatedparties WHERE target IN (SELECT id FROM entitydata)) AS ties
    FROM entitydata e LEFT JOIN journey j ON j.entityid = e.id`;
  const counts = async (by: Client) => Object.values((await previewRows(by, query))[0]).join();
  expect([await counts(insider), await counts(analyst), await counts(other)]).toEqual([
    '2,4,1',
    '1,2,0',
    '1,0,0',
  ]);
  const probe = `SELECT id FROM entitydata WHERE 1 / (CASE WHEN legalentityname = 'Nightjar' OR idnumber = 'Nightjar' THEN 0 ELSE 1 END) = 1`;
  expect(await refusalOf(insider, probe)).toContain('division by zero');
  expect(await previewRows(analyst, probe)).toHaveLength(1);
});

test('a condition is never tried on a row that its reader may not see', async () => {
  // PostgreSQL takes this for harmless, since the part that fails reads no column.
  const probe = (table: string, condition: string) =>
    `SELECT count(*) FROM ${table} WHERE (${condition}) IS NOT TRUE OR (SELECT 1 / count(*) = 1 FROM generate_series(1, 0))`;
  const [secret, , hiddenJourney] = hiddenIds;
  for (const [table, condition] of [
    ['entitydata', `id = '${secret}'`],
    ['journey', `id = '${hiddenJourney}'`],
    ['journey_tasks', `journeyid = '${hiddenJourney}'`],
    ['relatedparties', `source = '${secret}'`],
    ['screening_entities', `legalentityid = '${secret}'`],
    ['screening_coverage', `legalentityid = '${secret}'`],
    ['screening_history', `legalentityid = '${secret}'`],
    ['screening_alerts', `legalentityid = '${secret}'`],
    ['screening_batchentities', `legalentityid = '${secret}'`],
    ['screening_matches', `starts_with(name, 'Zorblat')`],
    ['audit', `entityid = '${secret}'`],
  ]) {
    const failsFor = async (by: Client) => (await refusalOf(by, probe(table, condition))).includes('by zero');
    expect([table, await failsFor(insider), await failsFor(analyst), await failsFor(other)]).toEqual([
      table,
      true,
      false,
      false,
    ]);
  }
});

test('an old file needs the layers that it was run with, and a link that was altered opens nothing', async () => {
  const { id, presignedUrl } = await runReport(insider, `SELECT 'Nightjar'`);
  const path = `/reportsquery/api/v2/Report/${id}`;
  expect((await analyst.call('GET', `${path}/result/download`)).status).toBe(403);
  expect(JSON.stringify([await analyst.get(`${path}/status`), await analyst.get(path)])).not.toMatch(
    /Nightjar|http/,
  );
  expect((await api.call('GET', `${path}/result/download`)).status).toBe(200);
  expect(Date.parse(presignedUrl.expirationDate) - Date.now()).toBeLessThanOrEqual(600_000);
  expect((await fetch(presignedUrl.url.replace(/\.(\d)(\d{12})\./, '.9$2.'))).status).toBe(404);

  const reader = await newPerson(api, [await newTeam(api, ['ReportingAccess'])]);
  const own = await runReport(analyst, 'SELECT 1');
  expect((await reader.call('GET', `/reportsquery/api/v2/Report/${own.id}/result/download`)).status).toBe(
    403,
  );
  expect((await reader.get(`/reportsquery/api/v2/Report/${own.id}/status`)).presignedUrl).toBeNull();
});

test.each([
  ['DELETE FROM entitydata', /only one SELECT/],
  ['WITH gone AS (DELETE FROM journey RETURNING 1) SELECT * FROM gone', /only one SELECT/],
  ['SELECT 1 INTO copy', /only one SELECT/],
  ['SELECT * FROM journey FOR UPDATE', /only one SELECT/],
  ['SELECT 1; SELECT 2', /only one SELECT/],
  ['SELECT 1) x; SELECT * FROM (SELECT 1', /syntax error/],
  ['SET ROLE postgres', /only one SELECT/],
  ['COPY journey TO STDOUT', /only one SELECT/],
  ['', /empty/],
  [`SELECT set_config('role', 'none', false)`, /"set_config" is not allowed/],
  [`SELECT pg_catalog.current_setting('port')`, /not allowed/],
  [`SELECT * FROM pg_ls_dir('.')`, /not allowed/],
  [`SELECT query_to_xml('select 1', true, true, '')`, /not allowed/],
  [`SELECT t.current_setting FROM unnest(ARRAY['port']) t`, /name the columns/],
  [`SELECT unnest.current_setting FROM unnest(ARRAY['port'])`, /name the columns/],
  [`SELECT ('port'::text).current_setting`, /cannot be selected/],
  [`SELECT 'entities'::regclass`, /type "regclass"/],
  ['SELECT current_user', /not allowed/],
  ['SELECT query FROM pg_stat_activity', /not a reporting table/],
  ['SELECT * FROM pg_roles, (WITH pg_roles AS (SELECT 1) SELECT 1) x', /not a reporting table/],
  ['SELECT * FROM information_schema.columns', /not a reporting table/],
  ['SELECT * FROM public.entities', /not a reporting table/],
  ['SELECT * FROM report_grants', /not a reporting table/],
  [`SELECT lpad('', 999999999)`, /needs a length/],
  [`SELECT 1${' + 1'.repeat(20_000)}`, /more words than/],
])('refused (%#)', async (query, cause) => expect(await refusalOf(api, query)).toMatch(cause));

test('the second wall holds by itself', async () => {
  const [{ name }] = await sql(
    `select rolname as name from pg_roles where rolname like 'anteroom_reports_%'`,
  );
  const client = new pg.Client(api.connection.databaseUrl);
  await client.connect();
  try {
    const { rows: views } = await client.query(
      `select format('%I.%I', schemaname, viewname) as name from pg_views where schemaname = 'reporting'`,
    );
    const { rows: readable } = await client.query(
      `select relname from pg_class where relnamespace = 'public'::regnamespace and relkind in ('r', 'v') and has_table_privilege($1, oid, 'select, insert, update, delete')`,
      [name],
    );
    expect(readable).toEqual([]);
    await client.query(`set session authorization ${name}`);
    // Another connection holds a grant meanwhile.
    const id = await api.post(REPORTS, { sqlQuery: ENDLESS });
    await eventually(async () => (await running()).length > 0);
    for (const view of views)
      expect([view.name, (await client.query(`select from ${view.name}`)).rowCount]).toEqual([view.name, 0]);
    await api.post(`/api/v1/reports/${id}/cancel`);
    expect((await endOf(api, id)).queryErrorMessages).toEqual(['The report was cancelled.']);
    await eventually(async () => (await running()).length === 0);
  } finally {
    await client.end();
  }
});

test('two queries of a tenant run at a time, and the service and other tenants carry on', async () => {
  const start = () => api.post(REPORTS, { sqlQuery: ENDLESS });
  const endless = [await start(), await start()];
  await eventually(async () => (await running()).length === 2);
  const third = await api.post(REPORTS, { sqlQuery: 'SELECT 1' });
  expect((await runReport(other, 'SELECT count(*) FROM entitydata')).rows).toEqual([{ count: '1' }]);
  const [{ status }] = await sql('select status from reports where id = $1', [third]);
  const grants = await sql('select from report_grants where tenant_id = $1', [api.connection.tenantId]);
  expect([status, grants.length]).toEqual(['InProgress', 2]);

  for (const id of endless) await api.post(`/api/v1/reports/${id}/cancel`);
  expect(await endOf(api, third)).toMatchObject({ status: 'Completed' });
  await eventually(async () => (await running()).length === 0);
});

test('an endless query is stopped at the time limit', async () => {
  await api.put('/api/v1/settings', { reportSeconds: 1 });
  const id = await api.post(REPORTS, { sqlQuery: ENDLESS });
  expect((await endOf(api, id)).queryErrorMessages).toEqual([expect.stringContaining('limit of 1 s')]);
  await eventually(async () => (await running()).length === 0);
});
