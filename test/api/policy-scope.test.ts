import { randomUUID } from 'node:crypto';
import { draftConfiguration, field, properties, publish, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

const ENGINE = '/policylogicengine/api/v3/engine';
const IN_SCOPE = '/policyquery/api/v2/requirements-in-scope';
let api: Client;
let france: { setId: string; oldVersionId: string; versionId: string };

const from = (dataSource: string, fieldName: string, value: string) => [
  { logicalOperation: 'AND', operands: [{ dataSource, fieldName, operation: 'equal', value: [value] }] },
];
const sources: [string, string, string, unknown][] = [
  ['entityDataMetadata', 'entityType', 'Other', { entityType: 'Other' }],
  ['eventIngress', 'eventSubtype', 'createentity', { eventSubtype: 'createentity' }],
  [
    'currentJourneys',
    'inProgressJourneyTypes',
    'Review',
    { inProgressJourneyTypes: ['Onboarding', 'Review'] },
  ],
  [
    'relatedProducts',
    'family',
    'Loans',
    [{ properties: properties({ family: 'Cards' }) }, { properties: properties({ family: 'Loans' }) }],
  ],
];

beforeAll(async () => {
  api = await newTenant();
  const identity = {
    name: 'French KYC',
    jurisdiction: 'France',
    conditions: [when('country', 'equal', 'France')],
  };
  const old = await draftConfiguration(api, 'policy', { ...identity, requirements: [field('retired')] });
  await old.publish();
  const requirements = [
    field('siren', 'text', { order: 1 }),
    field('licence', 'text', { order: 2, conditions: [when('companyType', 'equal', 'Bank', 'Insurer')] }),
    field('registrationNumber', 'text', { order: 3, category: 'Business Details', isMandatory: true }),
    field('nationalId', 'text', { entityType: 'Individual' }),
    field('relation', 'text', { targetEntity: 'Related Party' }),
    {
      type: 'Document',
      entityType: 'Company',
      name: 'Extract',
      category: 'Test',
      order: 4,
      documentDataKey: 'extract',
    },
  ];
  const current = await draftConfiguration(api, 'policy', { requirements }, old.id);
  await current.publish();
  france = { setId: old.id, oldVersionId: old.created.id, versionId: current.created.id };
  await draftConfiguration(api, 'policy', { name: 'Unpublished', jurisdiction: 'Everywhere' });
  for (const [source, name, value] of sources)
    await publish(api, 'policy', {
      name: source,
      jurisdiction: source,
      conditions: from(source, name, value),
    });
});

const keysOf = (list: any[]) => list.map((each) => each.dataField?.propertyName ?? each.documentDataKey);
const sets = (values: Record<string, string>, dataSources = {}) =>
  api.post(`${ENGINE}/evaluate-requirement-sets`, { properties: properties(values), dataSources });
const evaluate = (values: Record<string, string>, more = {}) =>
  api.post(`${ENGINE}/evaluate-requirements`, {
    properties: properties(values),
    dataSources: { entityDataMetadata: { entityType: 'Company' } },
    ...more,
  });

describe('evaluate-requirement-sets', () => {
  test.each([
    [{}, []],
    [{ country: 'Spain' }, []],
    [{ country: 'Ireland' }, ['Ireland']],
    [{ country: 'France', bookingEntity: 'Dublin' }, ['France', 'Ireland']],
  ])('for %j gives %j, without Global', async (values, expected) => {
    expect((await sets(values)).map((each: any) => each.jurisdiction)).toEqual(expected);
  });

  test('gives the id and name of the set', async () => {
    expect(await sets({ country: 'France' })).toEqual([
      { requirementSetId: france.setId, name: 'French KYC', jurisdiction: 'France' },
    ]);
  });

  test.each(sources)('reads the data source %s', async (source, _name, _value, data) => {
    expect(await sets({}, { [source]: data })).toMatchObject([{ jurisdiction: source }]);
  });
});

describe('requirements-in-scope', () => {
  test.each([
    [{}, ['siren', 'registrationNumber', 'extract']],
    [{ type: 'Data', includeConditions: true }, ['siren', 'licence', 'registrationNumber']],
    [{ type: 'Document' }, ['extract']],
    [{ category: ['Business Details'] }, ['registrationNumber']],
    [{ entityType: 'Individual' }, ['nationalId']],
    [{ targetEntity: 'Related Party' }, ['relation']],
  ])('for %j lists %j', async (query, expected) => {
    expect(
      keysOf(await api.post(IN_SCOPE, { jurisdictions: ['France'], entityType: 'Company', ...query })),
    ).toEqual(expected);
  });
});

describe('evaluate-requirements', () => {
  const data = { categories: ['Test'], requirementTypes: ['Data'] };

  test.each([
    [{ country: 'Spain', companyType: 'Bank' }, []],
    [{ country: 'France' }, ['siren']],
    [{ country: 'France', companyType: 'Charity' }, ['siren']],
    [{ country: 'France', companyType: 'Insurer' }, ['siren', 'licence']],
  ])('applies scoping and trigger conditions: %j gives %j', async (values, expected) => {
    expect(keysOf(await evaluate(values, data))).toEqual(expected);
  });

  test('gives one requirement for a datakey: the mandatory one', async () => {
    const found = await evaluate({ country: 'France' }, { categories: ['Business Details'] });
    expect(keysOf(found).filter((key) => key === 'registrationNumber')).toHaveLength(1);
    expect(found[0]).toMatchObject({ jurisdiction: 'France', isMandatory: true });
  });

  test('takes the entity type from the properties too', async () => {
    expect(
      keysOf(await evaluate({ country: 'France', entityType: 'Individual' }, { ...data, dataSources: null })),
    ).toEqual(['nationalId']);
  });
});

describe.each([IN_SCOPE, `${ENGINE}/evaluate-requirements`])('a jurisdiction in %s', (path) => {
  const ask = (...jurisdictions: object[]) =>
    api.call('POST', path, { jurisdictions, entityType: 'Company' });

  test('is named by set id, version id or name alone', async () => {
    for (const ref of [
      { versionId: france.setId },
      { versionId: france.versionId.toUpperCase() },
      { jurisdiction: 'France' },
    ])
      expect(keysOf((await ask(ref)).data)).toEqual(['siren', 'registrationNumber', 'extract']);
  });

  test('can be an earlier version', async () => {
    expect(keysOf((await ask({ jurisdiction: 'France', versionId: france.oldVersionId })).data)).toEqual([
      'retired',
    ]);
  });

  test('is refused when unknown or unpublished', async () => {
    const answer = await ask(
      { jurisdiction: 'Frence' },
      { versionId: randomUUID() },
      { jurisdiction: 'Everywhere' },
    );
    expect(faultsOf(answer)).toEqual(
      [0, 1, 2].map((index) => `jurisdictions[${index}]: UNKNOWN_JURISDICTION`),
    );
    expect(answer.data[0].errorMessage).toContain('Did you mean "France"?');
  });
});
