import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { anteroom, root } from '../support/anteroom.ts';
import { draftConfiguration, field, manual, publish, publishJourney, stage, when } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { dynamic, from, lookupOf, rules } from '../support/policies.ts';

const PATH = '/api/v1/configuration';
let api: Client;
const folder = mkdtempSync(join(tmpdir(), 'anteroom-config-'));
beforeAll(async () => {
  api = await newTenant();
});
afterAll(() => rmSync(folder, { recursive: true }));

const apply = (client: Client, text: string, more = {}) =>
  client.call('POST', `${PATH}/apply`, { files: [{ path: 'a.yaml', text }], ...more });
const lookup = (name: string, values = '[a]') => `kind: lookup\nname: ${name}\nvalues: ${values}\n`;
const policyOn = (name: string) =>
  `kind: policy\nname: On ${name}\njurisdiction: X\nrequirements:\n  - { name: F, datakey: on${name}, type: Data, entityType: Other, fieldType: select, lookup: ${name} }\n`;

function config(...args: string[]) {
  const { tenantId, clientId, clientSecret } = api.connection;
  const env = {
    ANTEROOM_TENANT_ID: tenantId,
    ANTEROOM_CLIENT_ID: clientId,
    ANTEROOM_CLIENT_SECRET: clientSecret,
  };
  return anteroom(['config', ...args, '--data-dir', process.env.TEST_STACK!], env).ended;
}

test('the baseline is what a new tenant has', async () => {
  expect(await config('apply', join(root, 'baseline'))).toEqual({
    code: 0,
    stdout: 'No changes.\n',
    stderr: '',
  });
});

test('export, edit, diff and apply, from the command line', async () => {
  expect((await config('export', folder)).code).toBe(0);
  const file = join(folder, 'policies/ireland-standard-kyc-policy.yaml');
  const text = readFileSync(file, 'utf8');
  expect(text).toContain('lookup: Yes or No');
  expect(text).not.toMatch(/[0-9a-f]{8}-[0-9a-f]{4}/);

  const ireland = async () =>
    (await api.get('/policyquery/api/requirement-set/active')).find(
      (each: any) => each.jurisdiction === 'Ireland',
    ).versions[0];
  const before = await ireland();
  writeFileSync(
    file,
    `\ufeff${text.replace('name: CRO Number', 'name: Company Number').replaceAll('\n', '\r\n')}`,
    'utf16le',
  );
  const diff = await config('diff', folder, '--exit-code');
  expect(diff).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(
      /^update policy "Ireland[^]*-.*CRO Number\n\+.*Company Number\n[^]*1 to change/,
    ),
  });

  expect((await config('apply', folder)).stdout).toBe(
    'Published policy "Ireland Standard KYC Policy" (Ireland), version 2\n',
  );
  expect((await ireland()).requirements.map(({ id }: any) => id)).toEqual(
    before.requirements.map(({ id }: any) => id),
  );
  expect(await config('diff', folder, '--exit-code')).toMatchObject({ code: 0, stdout: 'No changes.\n' });
});

test('what was made through the API exports, applies without a change, and carries over to another tenant', async () => {
  const odd = await lookupOf(api, '007', '1.10', 'true', 'null', ' padded ', 'a: b # c', 'Ωμέγα');
  await publish(api, 'policy', {
    name: 'Odd / policy',
    jurisdiction: 'Oddland',
    conditions: [{ id: 'c1', ...when('odd', 'equal', '007', 'true') }],
    requirements: [
      field('odd', 'select', { ...from(odd), defaultValue: '1.10', description: 'Two\nlines ' }),
      field('odder', 'text', {
        ...rules({ regex: { regexValue: '^\\d$', isCaseSensitive: false } }),
        ...dynamic('mandatory', when('odd', 'isDefined'), {}),
      }),
    ],
  });
  await publishJourney(api, [
    stage('One', [manual('a', { name: 'Same' }), manual('b', { name: 'Same' })]),
    stage('Two', [manual('c', { completeAfter: ['b'] })], { inParallelWithStages: ['One'] }),
  ]);

  const { files } = await api.get(`${PATH}/export`);
  expect((await api.post(`${PATH}/apply`, { files })).filter(({ changed }: any) => changed)).toEqual([]);
  const other = await newTenant();
  await other.post(`${PATH}/apply`, { files });
  expect(await other.get(`${PATH}/export`)).toEqual({ files });
});

test.each([
  ['broken YAML', 'kind: [lookup', /a\.yaml: is not valid YAML: .* line 1/],
  ['an unknown kind', 'kind: lokup', /a\.yaml: kind: must be one of/],
  [
    'a misspelt member',
    `${lookup('L')}colums: []`,
    /a\.yaml: colums: is not a known member. Did you mean "columns"/,
  ],
  [
    'an unknown name',
    policyOn('Contry'),
    /a\.yaml: lookup: no lookup is named "Contry". Did you mean "Country"/,
  ],
  ['one configuration twice', `${lookup('L')}---\n${lookup('L')}`, /lookup "L" is in a\.yaml too/],
  ['nothing', '# empty', /no configuration/],
  [
    'an alias bomb',
    `a: &a [x,x,x,x,x,x,x,x,x,x]\nb: &b [${'*a,'.repeat(50)}]\nc: [${'*b,'.repeat(50)}]`,
    /not valid YAML/,
  ],
  ['an alias that holds itself', 'kind: lookup\nname: L\nvalues: &v [*v]', /nested more than/],
])('%s is refused by name', async (_name, text, cause) => {
  expect((await apply(api, text)).data).toMatchObject([{ errorMessage: expect.stringMatching(cause) }]);
});

test('a fault in one file leaves all of them unapplied', async () => {
  const answer = await apply(
    api,
    `${lookup('Half')}---\n${policyOn('Half')}conditions: { fieldName: nowhere, operation: isDefined }`,
  );
  expect(faultsOf(answer)).toEqual(['nowhere: UNKNOWN_FIELD']);
  expect((await api.call('GET', '/lookupquery/api/lookup/name/Half')).status).toBe(404);
});

test("someone's open draft is not overwritten", async () => {
  const [{ id }] = (await apply(api, lookup('Busy'))).data;
  await draftConfiguration(api, 'lookup', { values: ['mine'] }, id);
  expect(faultsOf(await apply(api, lookup('Busy', '[theirs]')))).toEqual(['versionNumber: DRAFT_OPEN']);
});

test('each kind needs its own permissions', async () => {
  const policyOnly = await newClient(api, ['fenx.policy.read', 'fenx.policy.write', 'fenx.lookup.read']);
  expect((await apply(policyOnly, lookup('Denied'))).status).toBe(403);
  const { data, body } = await policyOnly.call('GET', `${PATH}/export`);
  expect(data.files.filter(({ path }: any) => path.startsWith('journeys/'))).toEqual([]);
  expect(body.messages).toContainEqual(
    expect.objectContaining({ message: expect.stringMatching(/^journeys: left out/) }),
  );
});

test('where a second person must approve, apply leaves versions pending until they apply or sign', async () => {
  await api.put('/api/v1/settings', { requireSecondApprover: true });
  const text = `${lookup('Pair')}---\n${policyOn('Pair')}`;
  const outcome = async (client: Client) =>
    (await apply(client, text)).data.map(({ status, changed, versionNumber }: any) => [
      status,
      changed,
      versionNumber,
    ]);
  expect(await outcome(api)).toEqual(Array(2).fill(['Pending', true, 1]));
  expect(await outcome(api)).toEqual(Array(2).fill(['Pending', false, 1]));

  const { lookupId } = await api.get('/lookupquery/api/lookup/name/Pair');
  expect(
    (await api.call('PUT', `/lookupcommand/api/lookup/${lookupId}/version/1/sign`, { decision: 'Approve' }))
      .status,
  ).toBe(403);
  expect(await outcome(await newClient(api))).toEqual(Array(2).fill(['Published', true, 1]));
});
