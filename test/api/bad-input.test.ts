import { gzipSync } from 'node:zlib';
import { company, properties } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { contractOf, dataSchemaOf } from '../support/contract.ts';
import { createSamples, sampleRequest } from '../support/sample-requests.ts';

const ENTITY = '/entitydatacommand/api/v2/entity';
const valid = { type: 'Company', properties: properties(company) };
const json = (data: unknown) => JSON.stringify({ data });
const named = (value: unknown) =>
  json({ ...valid, properties: { legalEntityName: { type: 'Single', value } } });

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

test.each([
  ['malformed JSON', '{"data": {', /body: is not valid JSON/],
  ['bytes that are not UTF-8', Buffer.from(named('Société'), 'latin1'), /not UTF-8/],
  ['an array', '[]', /body: must be an object/],
  ['no envelope', JSON.stringify(valid), /data: is required/],
  ['no body', '', /type: is required/],
  ['a wrong type', named(7), /properties.legalEntityName.value: must be a string, not 7/],
  [
    'a value in the wrong member',
    json({ ...valid, properties: { country: { type: 'Collection', value: 'Ireland' } } }),
    /country: .*"collections"/,
  ],
  [
    'an unknown entity type',
    json({ ...valid, type: 'Robot' }),
    /type: must be one of "Company", "Individual", "Other"/,
  ],
  ['U+0000 in a value', named('a\0b'), /legalEntityName.value: contains the character U\+0000/],
  ['U+0000 in a key', json({ ...valid, properties: { 'a\0': {} } }), /U\+0000/],
  ['half a surrogate pair', named('\ud83d'), /surrogate/],
  ['a value past its limit', named('x'.repeat(100_001)), /longer than the limit of 100000/],
  [
    'deep nesting',
    `{"data":${'{"properties":'.repeat(50_000)}1${'}'.repeat(50_001)}`,
    /nested more than 64 levels/,
  ],
  [
    'a flood of faults',
    json({ ...valid, category: Array(500_000).fill(1) }),
    /category: has more entries than the limit/,
  ],
])('%s is a 400 that names the cause', async (_name, body, cause) => {
  const answer = await api.send('POST', ENTITY, body);
  expect([answer.status, answer.data[0].errorMessage]).toEqual([400, expect.stringMatching(cause)]);
});

test('all faults come at once', async () => {
  const answer = await api.call('POST', ENTITY, { type: 1, alternateId: true });
  expect(faultsOf(answer)).toEqual(
    expect.arrayContaining(['properties: REQUIRED', 'type: INVALID_VALUE', 'alternateId: INVALID_VALUE']),
  );
});

test('a body past its size limit is a 413, also when it is compressed', async () => {
  const body = named('x'.repeat(3_000_000));
  for (const answer of [
    await api.send('POST', ENTITY, body),
    await api.send('POST', ENTITY, gzipSync(body), { 'Content-Encoding': 'gzip' }),
  ]) {
    expect([answer.status, answer.body.messages[0].message]).toEqual([
      413,
      expect.stringContaining('2097152 bytes'),
    ]);
  }
});

test.each([
  ['/entitydataquery/api/entity/123', 'entityId: INVALID_VALUE'],
  ['/entitydataquery/api/entity/%E0%A4%A', 'path: INVALID_VALUE'],
  [`/entitydataquery/api/entity/${crypto.randomUUID()}/version/99999999999`, 'entityVersion: INVALID_VALUE'],
  ['/lookupquery/api/lookup/name/a%00b', 'lookupName: INVALID_TEXT'],
  ['/journeyquery/api/journey-instance/search', 'entityId: REQUIRED'],
  ['/journeyquery/api/journey-instance/search?entityId=a&entityId=b', 'entityId: INVALID_VALUE'],
])('GET %s is refused', async (path, fault) => {
  expect(faultsOf(await api.call('GET', path))).toEqual([fault]);
});

test('a header past its limit is refused', async () => {
  expect(faultsOf(await api.call('POST', ENTITY, valid, { 'X-CORRELATION-ID': 'x'.repeat(256) }))).toEqual([
    'X-CORRELATION-ID: INVALID_VALUE',
  ]);
});

test('an unknown route is a 404 in the envelope', async () => {
  expect(await api.call('GET', '/nothing/here')).toMatchObject({
    status: 404,
    body: { data: {}, messages: [{ type: 'Error' }] },
  });
});

test('nulls, unknown members, a byte-order mark, any letter case and any route version are accepted', async () => {
  const body = `\ufeff${json({ ...valid, type: 'company', alternateId: null, accessLayers: null, novelty: { a: 1 } })}`;
  const { status, data } = await api.send('POST', '/EntityDataCommand/API/Entity', body);
  expect(status).toBe(202);
  expect(await api.get(`/entitydataquery/api/v3/ENTITY/${data.id.toUpperCase()}`)).toMatchObject({
    id: data.id,
    type: 'Company',
  });
});

test('no member of any request, given a value of any wrong kind, gives a 5xx', async () => {
  const { document, operations } = await contractOf(api.connection.baseUrl);
  const samples = await createSamples(api);
  const failures = [];
  for (const operation of operations.filter(({ requestBody }) => requestBody?.content['application/json'])) {
    const { path, body } = sampleRequest(document, operation, samples);
    const { schema } = operation.requestBody.content['application/json'];
    const enveloped = schema.properties?.data !== undefined;
    const data = dataSchemaOf(operation) ?? schema;
    const members = Object.keys(
      (data.$ref ? document.components.schemas[data.$ref.split('/').pop()] : data).properties ?? {},
    );
    for (const [index, member] of members.entries()) {
      const odd = [[null], [{}], { a: {} }, '', -1, 1e308, true];
      for (const value of [odd[index % odd.length], odd[(index + 3) % odd.length]]) {
        const sent = { ...body, [member]: value };
        const outcome = await api
          .send(operation.method, path, JSON.stringify(enveloped ? { data: sent } : sent))
          .catch((error) => error);
        if (!(outcome.status < 500))
          failures.push(`${operation.path} ${member}=${JSON.stringify(value)}: ${outcome}`);
      }
    }
  }
  expect(failures).toEqual([]);
});
