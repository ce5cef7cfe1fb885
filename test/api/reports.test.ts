import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { anteroom } from '../support/anteroom.ts';
import { collection, company, createEntity, field, launch, publish } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';
import { holds, newIndividual } from '../support/ownership.ts';
import { newPerson, newTeam } from '../support/people.ts';
import { from } from '../support/policies.ts';
import { account, addProduct } from '../support/products.ts';
import { documentedColumns, previewRows, SAVED_QUERIES, refusalOf, runReport } from '../support/reporting.ts';
import { batchOfJourney, withList } from '../support/screening.ts';

let api: Client;
let entityId: string;
const columnsOf = async (table: string, of = api) =>
  (await of.get(`/reportsquery/api/v2/Schema/${table}`)).columns;
const one = async (expression: string) => (await previewRows(api, `SELECT ${expression} AS value`))[0].value;

beforeAll(async () => {
  api = await withList(await newTenant());
  const fees = await publish(api, 'dataGroup', { name: 'Fees', dataGroupFields: [field('feeName')] });
  const requirements = ['fees', 'FeeSchedule', 'feeSchedule', 'feeschedule'].map((datakey) =>
    field(datakey, 'dataGroup', from(fees)),
  );
  await publish(api, 'productPolicy', { name: 'Fees', jurisdiction: 'Global', requirements });
  await newPerson(api, [await newTeam(api)]);

  const postalAddresses = collection({
    a: {
      addressType: 'Registered',
      addressLine1: '1 Example Quay',
      city: 'Galway',
      addressCountry: 'France',
    },
  });
  entityId = await createEntity(api, {
    ...company,
    postalAddresses,
    aliases: collection({ old: { aliasName: 'Zorblat Munitions' } }),
  });
  const journey = await launch(api, entityId, 'Client Onboarding');
  const ada = await newIndividual(api, 'Ada');
  await holds(api, ada, 60, entityId, { journeyId: journey.id, properties: { classOfShares: 'A' } });
  await supplyDocuments(api, journey.id, ada);
  await addProduct(api, journey, { ...account, fees: collection({ a: { feeName: 'Monthly' } }) });
  await expect(journey.finish()).rejects.toThrow(/unresolved/);
  await (await batchOfJourney(api, journey.id)).resolveAll('No Match');
  await journey.finish();
});

test.each(Object.entries(documentedColumns))(
  '%s has its documented columns, and rows',
  async (table, documented) => {
    const names = (await columnsOf(table)).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(documented.split(/\s+/)));
    expect(Object.keys((await previewRows(api, `SELECT * FROM ${table}`))[0])).toEqual(names);
  },
);

test('tables join, and hold what the API holds', async () => {
  expect(
    (await runReport(api, 'SELECT * FROM entitydata LEFT JOIN journey ON entitydata.id = journey.entityid;'))
      .rows,
  ).toHaveLength(2);
  const [task] = await previewRows(
    api,
    `SELECT t.order, t.iscompleted, t.businesscategory, p.name AS process, s.name AS stage, m.name AS milestone, json_extract_scalar(t.servicelevelagreement, '$.committedhours') AS hours
     FROM journey_tasks t JOIN journey_processes p ON p.id = t.processid JOIN journey_stages s ON s.id = t.stageid
     JOIN journey_milestones m ON contains(m.stages, s.id) WHERE t.name = 'Basic Details' ORDER BY order`,
  );
  expect(task).toEqual({
    order: '1',
    iscompleted: 'true',
    businesscategory: '["Basic Details","Booking Details"]',
    process: 'Journey Initiation',
    stage: 'New Request',
    milestone: 'Client Known',
    hours: '48',
  });
  expect(
    await previewRows(api, 'SELECT type, ownershippercentage, classofshares FROM relatedparties ORDER BY 1'),
  ).toEqual([
    { type: 'Product', ownershippercentage: '', classofshares: '' },
    { type: 'Shareholder', ownershippercentage: '60', classofshares: 'A' },
  ]);
  expect(
    await previewRows(
      api,
      'SELECT city, riskcategory FROM entitydata_postaladdresses a JOIN entitydata e ON e.id = a.entityid',
    ),
  ).toEqual([{ city: 'Galway', riskcategory: 'Low' }]);
  expect(
    await one(`(SELECT matchdata ->> 'providerid' || status || entityaliasids[1] FROM screening_matches)`),
  ).toBe('builtinNo Matchold');
  expect(await one(`(SELECT count(user.email) FROM user JOIN team_user ON userid = user.id)`)).toBe('1');
  expect(
    await one(
      `(SELECT count(*) FROM audit WHERE eventtype = 'entitydata:draftverified' AND entityid = '${entityId}')`,
    ),
  ).toBe('1');
});

test("the baseline's queries run", async () => {
  const queries = await api.get('/reportsquery/api/v2/Query');
  const results = Object.fromEntries(
    await Promise.all(
      queries.map(async ({ name, id }) => [name, (await runReport(api, undefined, { queryId: id })).rows]),
    ),
  );
  expect(Object.keys(results)).toHaveLength(11);
  expect(results).toMatchObject({
    'Beneficial owners': [{ company: company.legalEntityName, owner: 'Ada Example', percentage: '60.00' }],
    'Time to onboard': [{ onboardings: '1' }],
    'Products by client': [{ type: 'Current Account', lifecyclestatus: 'Onboarded' }],
    'Open matches': [],
  });
});

test("Presto's functions", async () => {
  const diff = (unit: string) => `date_diff('${unit}', DATE '2024-01-31', TIMESTAMP '2025-03-30 12:00')`;
  expect(await one(`concat_ws(' ', ${['hour', 'day', 'week', 'month', 'year'].map(diff)})`)).toBe(
    '10188 424 60 13 1',
  );
  expect(
    await one(
      `concat(contains(ARRAY['a'], 'a'), json_extract_scalar('{"a": [{"b": 2}]}', '$.a[0].b'), CAST('1.5' AS double))`,
    ),
  ).toBe('t21.5');
  expect(await one(`date_add('day', 2, from_iso8601_timestamp('2024-02-28T10:00:00Z'))`)).toBe(
    '2024-03-01T10:00:00.000Z',
  );
});

test('the file is RFC 4180 with a mark, formulas stay text, and negative numbers stay numbers', async () => {
  const { bytes } = await runReport(
    api,
    String.raw`SELECT '=1+1' AS "=a", -5.5 AS b, '-5' AS c, '-5+1' AS d, E'Zoë "x",\r\n\t\\N' AS e, NULL AS f, E'\t=1' AS g`,
  );
  expect(bytes.toString()).toBe(
    `\ufeff'=a,b,c,d,e,f,g\r\n'=1+1,-5.5,-5,'-5+1,"Zoë ""x"",\r\n\t\\N",,"'\t=1"\r\n`,
  );
  expect(
    (await runReport(api, `SELECT nullif(n % 2, 0) AS n FROM generate_series(1, 50000) n`)).rows,
  ).toHaveLength(50_000);
});

test('an error says where it is', async () => {
  expect(await refusalOf(api, `SELECT 'é', user.id\nFROM user WHERE emial = 1`)).toMatch(
    /line 2, column 17 \(position 37\): column "emial" does not exist.*email/,
  );
  expect(await refusalOf(api, 'SELECT order FROM FROM')).toMatch(/position 19\): syntax error/);
  expect(await refusalOf(api, `SELECT 'open`)).toMatch(/position 8\): unterminated/);
  expect(await refusalOf(api, 'SELECT * FROM journeys')).toMatch(/position 15.*Did you mean "journey"/);
  await expect(runReport(api, 'SELECT 1 / (5000 - n) FROM generate_series(1, 9999) n')).rejects.toThrow(
    'division by zero',
  );
});

test('a saved query takes parameters as values, and has a history', async () => {
  const sqlQuery = `SELECT {{name}} AS given, count(*) FROM entitydata WHERE legalentityname LIKE '%{{ name }}%' LIMIT {{most}} -- {{name}}`;
  const { id: queryId } = await api.post(SAVED_QUERIES, { name: 'By name', sqlQuery: 'SELECT' });
  await api.put(`${SAVED_QUERIES}/${queryId}`, { name: 'By name', sqlQuery });
  const run = async (name: string) =>
    (await runReport(api, undefined, { queryId, parameters: { name, most: 1 } })).rows;
  expect(await run('Anvils')).toEqual([{ given: 'Anvils', count: '1' }]);
  expect(await run(`x\\' OR true --\n`)).toEqual([{ given: `x\\' OR true --\n`, count: '0' }]);
  await expect(runReport(api, undefined, { queryId })).rejects.toThrow('parameters.name');
  const { items } = await api.post(`/reportsquery/api/v2/Query/${queryId}/history`, {});
  expect(items).toMatchObject([
    { runBy: api.connection.clientId, status: 'Completed', sqlQuery },
    { parameters: { name: 'Anvils' } },
  ]);

  const clone = await api.post(`/api/v1/queries/${queryId}/clone`, {});
  await api.delete(`${SAVED_QUERIES}/${queryId}`);
  expect((await api.call('GET', `/reportsquery/api/v2/Query/${queryId}`)).status).toBe(404);
  expect(await api.get(`/reportsquery/api/v2/Query/${clone.id}`)).toMatchObject({
    name: 'By name (copy)',
    parameters: ['name', 'most'],
  });
});

test('the command prints CSV, or the error', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-report-'));
  writeFileSync(join(folder, 'connection.json'), JSON.stringify(api.connection));
  const report = (...args: string[]) => anteroom(['report', ...args, '--data-dir', folder]).ended;
  const [good, bad] = await Promise.all([
    report('SELECT {{a}} AS a', '--param', 'a=b=c'),
    report('DROP TABLE journey'),
  ]);
  rmSync(folder, { recursive: true });
  expect(good).toMatchObject({ code: 0, stdout: 'a\r\nb=c\r\n' });
  expect(bad).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('only one SELECT') });
});

test('datakeys are named by the rules, keep their names, and can be many and long', async () => {
  const tables = (await api.get('/reportsquery/api/v2/Schema')).map(({ name }) => name);
  expect(tables).toEqual(
    expect.arrayContaining(['product_feeschedule', 'product_feeschedule_1', 'product_feeschedule_2']),
  );

  const policy = (datakeys: string[]) => ({
    name: 'Wide',
    jurisdiction: 'Global',
    requirements: datakeys.map((datakey) => field(datakey)),
  });
  const names = async () =>
    Object.fromEntries((await columnsOf('entitydata')).map(({ datakey, name }) => [datakey, name]));
  const id = await publish(api, 'policy', policy(['tenant', 'Tenant', 'KYCLevel', 'kycLevel']));
  expect(await names()).toMatchObject({
    tenant: '_tenant',
    Tenant: '_tenant_1',
    KYCLevel: 'kyclevel',
    kycLevel: 'kyclevel_1',
  });

  const [first, second] = ['First', 'Second'].map((end) => 'long'.repeat(30) + end) as [string, string];
  const many = Array.from({ length: 1_700 }, (_, n) => `extra${n}`);
  await publish(api, 'policy', policy(['kYcLevel', 'kycLevel', ...many, first, second]), id);
  expect(await names()).toMatchObject({ kYcLevel: 'kyclevel_2', kycLevel: 'kyclevel_1' });
  const wide = await createEntity(api, {
    ...company,
    kycLevel: 'one',
    extra1699: 'last',
    [first]: '1',
    [second]: '2',
  });
  const select = async (list: string) =>
    (await previewRows(api, `SELECT ${list} FROM entitydata WHERE id = '${wide}'`))[0];
  expect(await select(`kyclevel_1, extra1699, ${first}, ${second}`)).toEqual({
    kyclevel_1: 'one',
    extra1699: 'last',
    [first.toLowerCase()]: '1',
    [second.toLowerCase()]: '2',
  });
  expect(JSON.parse((await select('*'))._alldata).extra1699).toBe('last');
});
