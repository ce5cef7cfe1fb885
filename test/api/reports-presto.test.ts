import { company, createEntity, launch, manual, publishJourney, stage } from '../support/cases.ts';
import { fenxClient, newTenant, type Client } from '../support/client.ts';
import { previewRows, refusalOf, runReport, SAVED_QUERIES } from '../support/reporting.ts';

let api: Client;
let fenx: Client;
let entity: any;

const valueOf = async (expression: string, from = '') =>
  (await previewRows(fenx, `SELECT ${expression} AS v, 1 AS one ${from}`))[0].v;

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  const id = await createEntity(api, company, { accessLayers: { geographic: ['Global', 'Ireland'] } });
  entity = await api.get(`/entitydataquery/api/entity/${id}`);
  const serviceLevelAgreement = { committedHours: 48 };
  await launch(
    api,
    id,
    await publishJourney(api, [stage('Work', [manual('Look')])], { serviceLevelAgreement }),
  );
});

test("the members of a row are read with a dot, under the member's name", async () => {
  expect(
    await previewRows(
      fenx,
      'SELECT accesslayers.geographic, e.AccessLayers."businessrelated", e.accesslayers.geographic[2] AS second FROM entitydata e',
    ),
  ).toEqual([{ geographic: '["Global","Ireland"]', businessrelated: '["Enterprise"]', second: 'Ireland' }]);
  expect(
    await previewRows(
      fenx,
      `SELECT layer, accesslayers.name FROM entitydata e CROSS JOIN UNNEST(e.accesslayers.geographic) AS t(layer)
       JOIN accesslayers ON accesslayers.datakey = layer WHERE contains(e.accesslayers.geographic, 'Ireland') AND layer = 'Global'`,
    ),
  ).toEqual([{ layer: 'Global', name: 'Global' }]);
  expect(
    await previewRows(
      fenx,
      `SELECT servicelevelagreement.committedhours,
         date_diff('hour', from_iso8601_timestamp(started), from_iso8601_timestamp(j.servicelevelagreement.duedate)) AS hours
       FROM journey j WHERE servicelevelagreement.duedate > started`,
    ),
  ).toEqual([{ committedhours: '48', hours: '48' }]);
});

test('ids and timestamps are text, and the schema says so', async () => {
  const { id, created } = (await previewRows(api, 'SELECT id, created FROM entitydata'))[0];
  const [row] = await previewRows(
    fenx,
    `SELECT created, substr(created, 1, 7) AS month, split_part(created, 'T', 1) AS day, upper(id) AS id FROM entitydata
     WHERE created LIKE '20%' AND id LIKE {{start}} AND created > '2020-01' AND created < now() + interval '1' day AND created > date '2020-01-01'`,
    { start: `${entity.id.slice(0, 8)}%` },
  );
  expect(row).toEqual({
    created,
    month: created.slice(0, 7),
    day: created.slice(0, 10),
    id: id.toUpperCase(),
  });
  const typeIn = async (client: Client) =>
    (await client.get('/reportsquery/api/v2/Schema/journey')).columns.find(
      ({ name }: any) => name === 'started',
    ).type;
  expect([await typeIn(api), await typeIn(fenx)]).toEqual(['timestamp with time zone', 'text']);
});

test('every table can be read whole, and prints what it prints in the default dialect', async () => {
  for (const { name } of await fenx.get('/reportsquery/api/v2/Schema')) {
    const query = `SELECT count(*) >= 0 AS read FROM (SELECT DISTINCT * FROM ${name}) t`;
    expect([name, await previewRows(fenx, query)]).toEqual([name, [{ read: 'true' }]]);
  }
  for (const query of ['SELECT * FROM entitydata', "SELECT * FROM journey_tasks WHERE name = 'Look'"])
    expect(await previewRows(fenx, query)).toEqual(await previewRows(api, query));
});

test('a list is an array, which counts from 1', async () => {
  const query = `SELECT jurisdictions[1] AS first, cardinality(jurisdictions) > 0 AS filled
    FROM journey CROSS JOIN UNNEST(jurisdictions) t(one) WHERE one = 'Global'`;
  expect(await previewRows(fenx, query)).toEqual([{ first: 'Global', filled: 'true' }]);
});

test('a task that collects documents has the type that it has in Fen-X', async () => {
  const admin = await newTenant();
  const tasks = ['PolicyTask', 'DocumentTask'].map((taskType) => ({ name: taskType, taskType }));
  await launch(
    admin,
    await createEntity(admin, company),
    await publishJourney(admin, [stage('Work', tasks)]),
  );
  const query = `SELECT name, policyrequirementtype AS asks FROM journey_tasks
    WHERE tasktype = 'PolicyTask' AND policytarget = 'Client' ORDER BY name`;
  expect(await previewRows(await fenxClient(admin), query)).toEqual([
    { name: 'DocumentTask', asks: 'Document' },
    { name: 'PolicyTask', asks: 'Data' },
  ]);
});

const AT = "from_iso8601_timestamp('2031-02-03T16:05:06.789Z')";

test.each([
  ["TRY_CAST('12' AS integer)", '12'],
  ["TRY_CAST('twelve' AS integer)", ''],
  ["try_cast('99999999999' AS integer)", ''],
  ['TRY_CAST(3.7 AS integer)', '4'],
  ["TRY_CAST('1.256' AS decimal(5, 2))", '1.26'],
  ["TRY_CAST(TRY_CAST('2.5' AS double) * 2 AS varchar)", '5'],
  ["TRY_CAST('2031-02-30' AS date)", ''],
  ["TRY_CAST('today' AS date)", ''],
  ["TRY_CAST('Yes' AS boolean)", ''],
  ["TRY_CAST('TRUE' AS boolean)", 'true'],
  ['TRY_CAST(NULL AS integer)', ''],
  ["IF(1 < 2, 'a, b', 'c')", 'a, b'],
  ['cardinality(IF(false, NULL, IF(true, ARRAY[1, 2])))', '2'],
  [`date_format(${AT}, '%Y-%m-%dT%H:%i:%s "Day" %e %b %%')`, '2031-02-03T16:05:06 "Day" 3 Feb %'],
  ["date_parse('03/02/2031 16:05', '%d/%m/%Y %H:%i')", '2031-02-03T16:05:00.000Z'],
  ["date_parse('2031-02-03T16:05:06.789Z', '%Y-%m-%dT%H:%i:%s.%fZ')", '2031-02-03T16:05:06.789Z'],
  [
    `ARRAY[year(${AT}), quarter(${AT}), month(${AT}), day(${AT}), hour(${AT}), day_of_week(${AT})]`,
    '[2031,1,2,3,16,1]',
  ],
  [`to_iso8601(date(${AT}))`, '2031-02-03'],
  ["date_add('month', 1, date '2031-01-31')", '2031-02-28'],
  ["date_trunc('month', date '2031-01-31')", '2031-01-01'],
  ["date_diff('day', '2031-01-01', date '2031-01-31')", '30'],
  ["round(CAST('2.345' AS double), 1)", '2.3'],
  ["concat('a', NULL) IS NULL AND split_part('a|b', '|', 3) IS NULL", 'true'],
  ["concat('a', '-', 'b')", 'a-b'],
  ["concat('a', 'b')", 'ab'],
  ["concat(ARRAY['a'], ARRAY['b'])", '["a","b"]'],
  ["ARRAY[substr('abcdef', -2), substring('abcdef', -3, 2), substr('abcdef', 2, 3)]", '["ef","de","bcd"]'],
  ["ARRAY[substr('abc', 0, 2), substr('abc', -4), substr('abc', 1, -1), substr(NULL, 0)]", '["","","",null]'],
  ['ARRAY[round(CAST(2.5 AS double)), round(CAST(-0.5 AS double)), round(CAST(2.4 AS double))]', '[3,-1,2]'],
  ["ARRAY[EXTRACT(DOW FROM date '2031-02-02'), extract(day_of_year from date '2031-02-02')]", '[7,33]'],
  ["element_at(split('a|b|c', '|'), -1)", 'c'],
  ["regexp_replace('a1b2', '(\\d)', '<$1>')", 'a<1>b<2>'],
  ["regexp_extract('ab12', '([a-z]+)(\\d+)', 2)", '12'],
  ["'if(a, b) desc accesslayers.geographic'", 'if(a, b) desc accesslayers.geographic'],
])('%s is %j', async (expression, value) => {
  expect(await valueOf(expression)).toBe(value);
});

test('aggregates are translated, and nulls come last in both directions', async () => {
  const from = 'FROM (VALUES (1), (NULL), (3), (3)) t(n)';
  expect(await valueOf('ARRAY[count_if(n > 1), approx_distinct(n), arbitrary(n * 0)]', from)).toBe('[2,2,0]');
  expect([
    await valueOf('n', `${from} ORDER BY n DESC`),
    await valueOf('n', `${from} ORDER BY n DESC NULLS FIRST`),
  ]).toEqual(['3', '']);
});

test.each([
  [
    'SELECT servicelevelagreement.dudate FROM journey',
    'The members of servicelevelagreement are "committedhours", "duedate"',
  ],
  ['SELECT s.searchcriteria.fullname FROM screening_entities s', "Write searchcriteria ->> 'fullname'"],
  ['SELECT jurisdictions.jurisdiction FROM journey', 'CROSS JOIN UNNEST(jurisdictions)'],
  ['SELECT transform(scopes, x -> upper(x)) FROM team', 'a subquery over unnest'],
  ['SELECT CAST(providers AS array(json)) FROM screening_batches', 'jsonb_array_elements'],
  ["SELECT format_datetime(now(), 'yyyy')", 'to_char'],
  ["SELECT date_format(now(), '%Q')", 'has %Q, which is not served. Use to_char'],
  ["SELECT created + interval '1' day FROM entitydata", 'from_iso8601_timestamp(x)'],
  ['SELECT TRY_CAST(1 AS integer),\n  accesslayers.geographic, nothing FROM entitydata', 'line 2, column 28'],
  ["SELECT TRY_CAST('x' AS regclass)", 'the type "regclass" is not allowed'],
  ["SELECT IF(true, pg_read_file('x'))", 'is not allowed'],
  ["SELECT presto.date_pattern('%Y')", 'is not allowed'],
])('in Presto, %j is refused with %j', async (query, message) => {
  expect(await refusalOf(fenx, query)).toContain(message);
});

test.each([
  ['SELECT accesslayers.geographic FROM entitydata', "accesslayers -> 'geographic'"],
  ['SELECT j.servicelevelagreement.duedate FROM journey j', "servicelevelagreement ->> 'duedate'"],
  ["SELECT TRY_CAST('1' AS integer)", 'In place of TRY_CAST, write CASE'],
  ['SELECT substr(created, 1, 7) FROM entitydata', 'to_char'],
  ["SELECT 1 FROM entitydata WHERE id LIKE 'a%'", 'CAST(x AS text)'],
  ["SELECT date_format(now(), '%Y')", 'In place of date_format, write to_char'],
])('in PostgreSQL, %j is refused with %j', async (query, message) => {
  expect(await refusalOf(api, query)).toContain(message);
});

test('a saved query runs in the dialect in which it was saved, whoever runs or copies it', async () => {
  const sqlQuery = 'SELECT accesslayers.businessrelated FROM entitydata';
  const { id } = await fenx.post(SAVED_QUERIES, { name: 'Layers', sqlQuery });
  await api.put(`${SAVED_QUERIES}/${id}`, { name: 'Renamed', sqlQuery });
  const copy = await api.post(`/api/v1/queries/${id}/clone`);
  expect((await runReport(api, undefined, { queryId: copy.id })).rows).toEqual([
    { businessrelated: '["Enterprise"]' },
  ]);
  expect((await runReport(api, sqlQuery, { sqlDialect: 'Presto' })).rows).toHaveLength(1);

  const { id: queryId } = await api.post(SAVED_QUERIES, {
    name: 'Age',
    sqlQuery: 'SELECT age(created, created) FROM entitydata',
  });
  expect((await runReport(fenx, undefined, { queryId })).rows).toEqual([{ age: '00:00:00' }]);
});

test("a team's permissions are also listed by Fenergo's names", async () => {
  const query =
    "SELECT name FROM team WHERE contains(scopes, 'DocumentManagementApprove') AND contains(scopes, 'DocumentApprove')";
  expect([await previewRows(fenx, query), await previewRows(api, query)]).toEqual([
    [{ name: 'Approvers' }],
    [],
  ]);
});

test('access layers hold', async () => {
  const outsider = await fenxClient(api, { accessLayers: { geographic: ['Elsewhere'] } });
  expect(await previewRows(outsider, 'SELECT accesslayers.geographic FROM entitydata')).toEqual([]);
});
