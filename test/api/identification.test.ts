import { eventsOf } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { sql } from '../support/sql.ts';

const PATH = '/api/v1/identification';
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const text = JSON.stringify;

const branch = (type: string, required: string[], more = {}) => ({
  properties: { entityType: { const: type }, ...more },
  required,
});
const participant = {
  type: 'object',
  oneOf: [
    branch('INDIVIDUAL', ['fullName', 'dateOfBirth'], {
      fullName: { required: ['firstName', 'lastName'] },
      dateOfBirth: { format: 'date' },
      idType: { enum: ['PASSPORT', 'TAX_ID'] },
    }),
    branch('BUSINESS', ['businessName', 'registrationNumber']),
  ],
};
const both = { $schema: DRAFT_07, required: ['originator', 'beneficiary'] };
const inline = { ...both, properties: { originator: participant, beneficiary: participant } };
const $ref = '#/definitions/participant';
const referring = {
  ...both,
  definitions: { participant },
  properties: { originator: { $ref }, beneficiary: { $ref } },
};

const person = {
  entityType: 'INDIVIDUAL',
  participantRelationshipType: 'ThirdParty',
  fullName: { firstName: 'Sam', lastName: 'Sample' },
  dateOfBirth: '1990-01-31',
};
const firm = {
  entityType: 'BUSINESS',
  participantRelationshipType: 'SecondParty',
  businessName: 'Example Anvils',
  registrationNumber: '1',
};
const self = { participantRelationshipType: 'FirstParty' };

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const policyOf = (schema: unknown, overrides: object[] = []) => ({
  supportedEndpoints: ['ORDER'],
  defaultSchema: text(schema),
  overrides,
});
const evaluate = (data: object) => api.post(`${PATH}/evaluate`, { endpoint: 'ORDER', ...data });

async function errorsOf(schema: unknown, participantsIdentification: unknown, override?: unknown) {
  const policy = policyOf(schema, override === undefined ? [] : [{ rail: 'SEPA', schema: text(override) }]);
  const { valid, errors } = await evaluate({ policy, rail: 'SEPA', participantsIdentification });
  expect(valid).toBe(errors.length === 0);
  return errors.map(({ message }: any) => message);
}

describe('scope', () => {
  test.each(['ORDER', 'QUOTE', 'RATE'])('a policy for %s holds there alone', async (listed) => {
    for (const endpoint of ['ORDER', 'QUOTE', 'RATE']) {
      const answer = await evaluate({
        policy: { ...policyOf(inline), supportedEndpoints: [listed] },
        endpoint,
      });
      expect(answer).toMatchObject({
        inScope: endpoint === listed,
        valid: endpoint !== listed,
        overrideIndex: null,
      });
    }
  });

  test('no policy is no requirement', async () => {
    expect(await evaluate({})).toEqual({
      inScope: false,
      valid: true,
      errors: [],
      overrideIndex: null,
      schema: null,
    });
  });

  test('a policy and a provider do not go together', async () => {
    const answer = await api.call('POST', `${PATH}/evaluate`, {
      endpoint: 'ORDER',
      policy: policyOf({}),
      providerId: 'a',
    });
    expect(faultsOf(answer)).toEqual(['providerId: INVALID_VALUE']);
  });
});

describe('the override', () => {
  const flow = { asset: 'USDC', rail: 'SEPA', flowDirection: 'FIAT_TO_CRYPTO' };
  const { asset, rail, flowDirection } = flow;
  const ones = [{ asset }, { rail }, { flowDirection }];
  const twos = [
    { asset, rail },
    { asset, flowDirection },
    { rail, flowDirection },
  ];
  const chosen = async (scopes: object[], sent: object = flow) =>
    (
      await evaluate({
        policy: policyOf(
          {},
          scopes.map((scope) => ({ ...scope, schema: '{}' })),
        ),
        ...sent,
      })
    ).overrideIndex;

  test('with three dimensions beats two, and any two beat one', async () => {
    expect(await chosen([...ones, ...twos, flow])).toBe(6);
    for (const two of twos) expect(await chosen([...ones, two])).toBe(3);
  });

  test('that comes first wins a tie, whichever dimensions it has', async () => {
    for (const equals of [ones, twos]) {
      for (const first of equals) expect(await chosen([first, ...equals])).toBe(0);
    }
  });

  test('must match in every dimension that it has, or the default holds', async () => {
    expect(await chosen([{ asset, rail: 'ACH' }])).toBeNull();
    expect(await chosen([{ asset, rail }], { asset })).toBeNull();
    expect(await chosen([{ rail: 'A_NEW_RAIL' }], { rail: 'a_new_rail' })).toBe(0);
  });
});

describe.each([
  ['inline', inline],
  ['by reference', referring],
])('with participants described %s', (_name, schema) => {
  const withOriginator = (originator: unknown, override?: unknown) =>
    errorsOf(schema, { originator, beneficiary: firm }, override);

  test.each([
    [person, []],
    [{ ...person, idType: null, nickname: 'S' }, []],
    [{ ...person, dateOfBirth: null }, ['originator.dateOfBirth: is required.']],
    [{ ...person, fullName: { firstName: 'Sam' } }, ['originator.fullName.lastName: is required.']],
    [{ ...person, dateOfBirth: '1990-02-31' }, ['originator.dateOfBirth: must match format "date".']],
    [{ ...person, idType: 'CARD' }, ['originator.idType: must be one of "PASSPORT", "TAX_ID".']],
    [{ entityType: 'BUSINESS', businessName: 'B' }, ['originator.registrationNumber: is required.']],
    [{ ...person, entityType: 'TRUST' }, ['originator.entityType: must be one of "INDIVIDUAL", "BUSINESS".']],
    [{ businessName: 'B' }, ['originator.entityType: is required.']],
    [undefined, ['originator: is required.']],
    [self, []],
  ])('the originator %j has the errors %j', async (originator, errors) => {
    expect(await withOriginator(originator)).toEqual(errors);
  });

  test('a first party exempts only itself', async () => {
    expect(await errorsOf(schema, { originator: self, beneficiary: self })).toEqual([]);
    expect(await errorsOf(schema, { originator: self })).toEqual(['beneficiary: is required.']);
    expect(
      await errorsOf(schema, { originator: { ...firm, businessName: null }, beneficiary: self }),
    ).toEqual(['originator.businessName: is required.']);
  });

  test('a complete override replaces the default', async () => {
    const complete = { $schema: DRAFT_07, properties: { originator: { required: ['tier'] } } };
    expect(await withOriginator({ tier: 1 }, complete)).toEqual([]);
    expect(await withOriginator(person, complete)).toEqual(['originator.tier: is required.']);
  });

  test('a partial override changes what it names, in the branch of the same entity type', async () => {
    const partial = { properties: { originator: { oneOf: [branch('BUSINESS', ['email'])] } } };
    expect(await withOriginator({ entityType: 'BUSINESS' }, partial)).toEqual([
      'originator.email: is required.',
    ]);
    expect(await withOriginator({ ...person, dateOfBirth: null }, partial)).toEqual([
      'originator.dateOfBirth: is required.',
    ]);
    expect(await errorsOf(schema, { originator: person }, { required: ['originator'] })).toEqual([]);
  });

  test('a partial override keeps the rules that it leaves out', async () => {
    const partial = { properties: { originator: { oneOf: [branch('INDIVIDUAL', ['fullName'])] } } };
    expect(await withOriginator({ entityType: 'INDIVIDUAL', fullName: { lastName: 'S' } }, partial)).toEqual([
      'originator.fullName.firstName: is required.',
    ]);
  });
});

test('a first party is exempt inside a choice or a condition at the root', async () => {
  const needs = (side: string, member: string) => ({ properties: { [side]: { required: [member] } } });
  const participants = { originator: self, beneficiary: firm };
  expect(
    await errorsOf({ oneOf: [needs('originator', 'a'), needs('originator', 'b')] }, participants),
  ).toEqual([]);
  const then = { allOf: [needs('originator', 'a'), needs('beneficiary', 'b')] };
  expect(await errorsOf({ if: { required: ['originator'] }, then }, participants)).toEqual([
    'beneficiary.b: is required.',
  ]);
});

test('equal alternatives are all named', async () => {
  const schema = {
    properties: { originator: { anyOf: [{ required: ['email'] }, { required: ['phone'] }] } },
  };
  expect(await errorsOf(schema, { originator: person })).toEqual([
    'originator: must meet one of these: originator.email is required; or originator.phone is required.',
  ]);
});

/** Definitions in which each level uses the next one twice. */
function doubling(use: (next: object) => object, last: object) {
  const levels = Array.from({ length: 40 }, (_, at) => [at, use({ $ref: `#/definitions/${at + 1}` })]);
  return { $ref: '#/definitions/0', definitions: { ...Object.fromEntries(levels), 40: last } };
}

describe('a schema', () => {
  const unfinished = [expect.stringContaining('could not be checked')];
  const long = `${'a'.repeat(60)}!`;

  test('has each pattern matched in linear time where it can be', async () => {
    const schema = {
      properties: { a: { pattern: '^(a+)+$' }, b: { pattern: '!$' } },
      patternProperties: { '^(aa+)+$': false },
    };
    expect(await errorsOf(schema, { a: long, b: long, [long]: 1 })).toEqual([
      'a: must match pattern "^(a+)+$".',
    ]);
  });

  test('that runs out of time is never met, also under "not"', async () => {
    const slow = { pattern: '^(?=a)(a+)+$' };
    expect(await errorsOf({ properties: { a: { not: slow } } }, { a: long })).toEqual(unfinished);
    expect(await errorsOf({ properties: { a: { not: slow } } }, { a: 'b' })).toEqual([]);
    const deep = Array.from({ length: 41 }).reduce((inner) => ({ a: inner }), {});
    const nested = doubling((next) => ({ properties: { a: { allOf: [next, next] } } }), {});
    expect(await errorsOf(nested, deep)).toEqual(unfinished);
  });

  test('compares long lists and odd objects', async () => {
    const list = Array.from({ length: 5_000 }, (_, valueOf) => ({ valueOf }));
    const schema = {
      properties: { list: { uniqueItems: true }, one: { enum: list.slice(0, 2) }, two: { const: list[0] } },
    };
    expect(await errorsOf(schema, { list, one: list[1], two: list[0] })).toEqual([]);
    expect(await errorsOf(schema, { list: [list[0], list[0]] })).toEqual([
      'list: must not list an item twice.',
    ]);
  });

  test("shares no $id with another tenant's", async () => {
    const $id = 'https://example.com/person';
    const needing = (member: string) => ({
      $id,
      definitions: { a: { $id: '#a', required: [member] } },
      allOf: [{ $ref: `${$id}#a` }],
    });
    expect(await errorsOf(needing('a'), {})).toEqual(['a: is required.']);
    const other = await (
      await newTenant()
    ).post(`${PATH}/evaluate`, { endpoint: 'ORDER', policy: policyOf(needing('b')) });
    expect(other.errors).toEqual([{ path: 'b', message: 'b: is required.' }]);
  });

  test('may refer to itself for a member', async () => {
    expect(await errorsOf({ required: ['a'], properties: { b: { $ref: '#' } } }, { a: 1, b: {} })).toEqual([
      'b.a: is required.',
    ]);
  });

  test('gets nothing from the prototype, or from keywords outside draft-07', async () => {
    const schema = {
      $async: true,
      nullable: true,
      id: 1,
      part: 7,
      required: ['constructor', '__proto__'],
      properties: { a: { format: '__proto__' } },
    };
    expect(await errorsOf(schema, { a: 'x' })).toEqual([
      'constructor: is required.',
      '__proto__: is required.',
    ]);
    expect(await errorsOf({ additionalProperties: false }, JSON.parse('{"__proto__": 1}'))).toEqual([
      '__proto__: is not allowed.',
    ]);
  });

  test.each([
    ['{', /not valid JSON/],
    ['[]', /must hold a JSON object/],
    [text({ type: 'strnig' }), /"\/type" must be one of/],
    [text({ properties: { a: { required: true } } }), /"\/properties\/a\/required" must be array/],
    [text({ $ref: '#/x', x: { minLength: 'a' } }), /minLength" must be integer/],
    [text({ $schema: 'https://json-schema.org/draft/2020-12/schema' }), /Only .*draft-07/],
    [text({ pattern: '(' }), /not a regular expression/],
    [text({ patternProperties: { '[': {} } }), /not a regular expression/],
    [text({ $ref: 'https://example.com/other.json' }), /never fetched/],
    [text({ $ref: '#/definitions/constructor', definitions: {} }), /leads to no schema/],
    [text({ anyOf: [{ $ref: '#' }] }), /leads back to itself/],
    [text(doubling((next) => ({ oneOf: [next, next] }), {})), /more than 10,000 subschemas/],
    [text({ allOf: Array(1_001).fill({}) }), /more than 1,000 subschemas/],
    [`${'{"not":'.repeat(10_000)}{}${'}'.repeat(10_000)}`, /nested more than 64/],
    ['{"properties": {"__proto__": {}}}', /"__proto__"/],
  ])('is refused, stored or inline, as a default or an override (%#)', async (schema, cause) => {
    const saved = await api.call('POST', `${PATH}/policies`, {
      name: 'bad',
      ...policyOf({}),
      defaultSchema: schema,
    });
    const sent = await api.call('POST', `${PATH}/evaluate`, {
      endpoint: 'RATE',
      policy: policyOf({}, [{ rail: 'ACH', schema }]),
    });
    expect([saved.data, sent.data]).toMatchObject([
      [{ propertyName: 'defaultSchema', errorMessage: expect.stringMatching(cause) }],
      [{ propertyName: 'policy.overrides[0].schema', errorMessage: expect.stringMatching(cause) }],
    ]);
  });
});

test('an override that would copy a definition without end is refused', async () => {
  const tree = (depth: number): object =>
    depth === 0 ? {} : { properties: { a: tree(depth - 1), b: tree(depth - 1) } };
  const recursive = { description: 'x'.repeat(50_000), properties: { a: { $ref: '#' }, b: { $ref: '#' } } };
  const policy = policyOf(recursive, [{ rail: 'ACH', schema: text(tree(10)) }]);
  const { data } = await api.call('POST', `${PATH}/policies`, { name: 'bad', ...policy });
  expect(data[0].errorMessage).toMatch(/overrides\[0\].schema: changes so many uses/);
});

test('an override with no dimension is refused when it is saved', async () => {
  const policy = policyOf({}, [{ schema: '{}' }, { schema: '{}', asset: ' ', rail: null }]);
  expect(faultsOf(await api.call('POST', `${PATH}/policies`, { name: 'bad', ...policy }))).toEqual([
    'overrides[0]: REQUIRED',
    'overrides[1]: REQUIRED',
  ]);
});

test("a provider's policy holds once it is approved, and goes out and in as YAML", async () => {
  const policy = policyOf(inline, [{ asset: 'USDC', schema: text({ required: ['originator'] }) }]);
  const { policyId } = await api.post(`${PATH}/policies`, { name: 'example-ramp', ...policy });
  const ask = (providerId: string, client = api) =>
    client.call('POST', `${PATH}/evaluate`, { providerId, endpoint: 'ORDER', asset: 'USDC' });
  const unbound = {
    data: { inScope: false, valid: true },
    messages: [{ type: 'Warning', errorCode: 'NO_POLICY' }],
  };
  expect((await ask('example-ramp')).body).toMatchObject(unbound);

  await api.put(`${PATH}/policies/${policyId}/version/1/submit-for-approval`);
  await api.put(`${PATH}/policies/${policyId}/version/1/sign`, { decision: 'Approve' });
  const { data } = await ask('example-ramp');
  expect(data).toMatchObject({
    inScope: true,
    overrideIndex: 0,
    valid: false,
    errors: [{ path: 'originator' }],
  });
  expect(JSON.parse(data.schema)).toEqual({ ...inline, required: ['originator'] });
  expect((await ask('exampel-ramp')).body.messages[0].message).toContain('Did you mean "example-ramp"?');
  expect(await eventsOf(api, policyId)).toHaveLength(3);

  const files = (await api.get('/api/v1/configuration/export')).files.filter(
    ({ path }: any) => path === 'identification/example-ramp.yaml',
  );
  expect(await api.post('/api/v1/configuration/apply', { files })).toMatchObject([{ changed: false }]);
  const other = await newTenant();
  expect((await ask('example-ramp', other)).body).toMatchObject(unbound);
  await other.post('/api/v1/configuration/apply', { files });
  expect((await ask('example-ramp', other)).data).toEqual(data);
});

describe('what would check less than it seems to', () => {
  const misplaced = policyOf({ beneficiary: [] });

  test.each([
    ['rules for a participant outside "properties"', misplaced, 'defaultSchema: INVALID_SCHEMA'],
    [
      'an override with a misspelt member',
      policyOf(inline, [{ assetId: 'BTC', rail: 'SEPA', schema: '{}' }]),
      'overrides[0].assetId: UNKNOWN_MEMBER',
    ],
  ])('%s is refused inline, when stored and in a file', async (_name, policy, cause) => {
    const files = [{ path: 'a.yaml', text: text({ kind: 'identificationPolicy', name: 'lax', ...policy }) }];
    expect(faultsOf(await api.call('POST', `${PATH}/evaluate`, { endpoint: 'ORDER', policy }))).toEqual([
      `policy.${cause}`,
    ]);
    expect(faultsOf(await api.call('POST', `${PATH}/policies`, { name: 'lax', ...policy }))).toEqual([cause]);
    expect(faultsOf(await api.call('POST', '/api/v1/configuration/apply', { files }))).toEqual([cause]);
  });

  test.each([[[]], ['Sam'], [0]])('the beneficiary %j is not valid', async (beneficiary) => {
    const policy = policyOf({ properties: { beneficiary: { required: ['email'] } } });
    expect(
      await evaluate({ policy, participantsIdentification: { originator: self, beneficiary } }),
    ).toMatchObject({
      valid: false,
      errors: [{ message: 'beneficiary: must be an object.' }],
    });
  });

  test('a policy that was stored with such rules still works and opens, but is not submitted again', async () => {
    const { policyId } = await api.post(`${PATH}/policies`, { name: 'stored', ...policyOf({}) });
    await sql(
      'update configuration_versions set content = (content::jsonb || $2::jsonb)::json, status = $3, published_at = now() where configuration_id = $1',
      [policyId, text({ defaultSchema: misplaced.defaultSchema }), 'Published'],
    );
    await sql('update tenants set catalog_stamp = $2 where id = $1', [api.connection.tenantId, policyId]);
    expect(await evaluate({ providerId: 'stored' })).toMatchObject({ inScope: true, valid: true });
    await api.post(`${PATH}/policies/${policyId}/version/1/draft`);
    const submitted = await api.call('PUT', `${PATH}/policies/${policyId}/version/2/submit-for-approval`);
    expect(faultsOf(submitted)).toEqual(['defaultSchema: INVALID_SCHEMA']);
  });
});
