import { randomUUID } from 'node:crypto';
import {
  collection,
  company,
  draftConfiguration,
  field,
  properties,
  publish,
  when,
} from '../support/cases.ts';
import { faultsOf, fenxClient, newTenant, type Client } from '../support/client.ts';

const ENGINE = '/policylogicengine/api/v3/engine';
const QUERY = '/policyquery/api/v2';
const GLOBAL = [{ jurisdiction: 'Global' }];
const TESTLAND = [{ jurisdiction: 'Testland' }];

let api: Client, fenx: Client, groupId: string, policyId: string;
const datakeys = (list: any[]) => list.map((each) => each.dataField?.propertyName ?? each.propertyName);
const from = (dataSource: string, fieldName: string, value: string) => ({
  operands: [{ operands: [{ dataSource, fieldName, operation: 'equal', value: [value] }] }],
});

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  groupId = await publish(api, 'dataGroup', {
    name: 'Branch',
    dataGroupFields: [
      field('town', 'text', { isMandatory: true }),
      field('postcode', 'text', { conditions: [when('town', 'equal', 'Cork')] }),
      field('region', 'text', { conditionalValues: [{ ...when('town', 'equal', 'Cork'), value: 'South' }] }),
    ],
  });
  const short = { validationData: { characterLimit: { active: true, maxValue: 3, message: 'Too long.' } } };
  policyId = await publish(api, 'policy', {
    name: 'Testland',
    jurisdiction: 'Testland',
    conditions: [when('legalEntityName', 'equal', 'Testland Ltd')],
    requirements: [
      field('code', 'text', { validationRule: short }),
      field('code', 'text', { category: 'Twin', name: 'code again' }),
      field('tier', 'text', { defaultValue: 'Basic' }),
      field('perk', 'text', { conditions: [when('tier', 'equal', 'Basic')] }),
      field('branches', 'dataGroup', { dataField: { propertyTypeId: groupId } }),
      field('loanPurpose', 'text', { conditions: [from('relatedProducts', 'family', 'Loan')] }),
      field('ppsn', 'text', { entityType: 'Individual', conditions: [when('country', 'equal', 'Ireland')] }),
      {
        type: 'Document',
        entityType: 'Company',
        name: 'Licence',
        documentDataKey: 'licence',
        isMandatory: true,
      },
    ],
  });
});

describe.each(['anteroom', 'fenx'])('in the dialect %s', (dialect) => {
  const client = () => (dialect === 'fenx' ? fenx : api);

  test.each(['api', 'api/v2'])(
    '%s finds the policies for flat values, and for properties',
    async (version) => {
      const path = `/policylogicengine/${version}/engine/evaluate-requirement-sets`;
      const irish = { entityType: 'Company', country: 'Ireland' };
      for (const data of [irish, { properties: properties(irish) }])
        expect(await client().post(path, data)).toMatchObject([{ jurisdiction: 'Ireland' }]);
      expect(await client().post(path, { country: 'France', properties: null })).toEqual([]);
      expect(faultsOf(await client().call('POST', path, { country: 7 }))).toEqual(['country: INVALID_VALUE']);
    },
  );

  test('version 2 of evaluate-requirements reads flat values', async () => {
    const ask = async (country: string) =>
      datakeys(
        await client().post('/policylogicengine/api/v2/engine/evaluate-requirements', {
          jurisdictions: GLOBAL,
          data: { entityType: 'Company', country },
        }),
      );
    expect(await ask('Ireland')).toContain('countyInIreland');
    expect(await ask('France')).not.toContain('countyInIreland');
  });

  test("a row's conditional fields are found from each way to send the row", async () => {
    const ask = (row: object) =>
      client().post('/policylogicengine/api/v2/engine/evaluate-data-group-fields', {
        dataGroupId: groupId,
        dataGroupVersionNumber: 1,
        ...row,
      });
    for (const row of [
      { properties: properties({ 'Branch.town': 'Cork' }) },
      { data: { town: 'Cork' } },
      { dataSources: { currentDataGroupItem: { properties: { town: 'Cork' } } } },
    ]) {
      expect(await ask(row)).toMatchObject([
        { name: 'postcode', identifier: expect.any(String) },
        { name: 'region', hasEvaluatedConditionalValue: true, evaluatedConditionalValue: 'South' },
      ]);
    }
    expect(await ask({ data: { town: 'Sligo' } })).toMatchObject([
      { name: 'region', hasEvaluatedConditionalValue: false },
    ]);
  });
});

test('evaluate-requirements gives fenx only conditional requirements, and none of another entity type', async () => {
  const ask = async (client: Client, values: Record<string, string>) =>
    datakeys(
      await client.post(`${ENGINE}/evaluate-requirements`, {
        jurisdictions: [...GLOBAL, ...TESTLAND],
        requirementTypes: ['Data'],
        categories: ['Basic Details', 'Test'],
        properties: properties(values),
      }),
    );
  const irish = { ...company, country: 'Ireland' };
  expect(await ask(api, irish)).toEqual(expect.arrayContaining(['firstName', 'legalEntityName', 'ppsn']));
  expect((await ask(fenx, irish)).sort()).toEqual(['country', 'countyInIreland', 'perk']);
  expect((await ask(fenx, { country: 'Ireland' })).sort()).toEqual(['country', 'countyInIreland']);
  expect(await ask(fenx, { firstName: 'Ada', country: 'Ireland' })).toContain('ppsn');
});

const question = {
  jurisdictions: TESTLAND,
  entityType: 'Company',
  categories: ['Test'],
  properties: properties({
    code: 'ABCD',
    branches: collection({ a: { town: 'Cork' }, b: { postcode: 'F91' } }),
  }),
};

test('evaluate-all-requirements gives fenx a list for each kind, and the default dialect one list', async () => {
  const path = `${ENGINE}/evaluate-all-requirements`;
  expect(await api.post(path, question)).toHaveLength(5);
  const all = await fenx.post(path, question);
  expect(all.evaluatedSingleDataRequirements).toMatchObject([
    { propertyName: 'code', validationErrors: [{ validator: 'characterLimit', message: 'Too long.' }] },
    { propertyName: 'perk', isConditional: true, jurisdiction: 'Testland' },
    { propertyName: 'tier', hasEvaluatedDefaultValue: true, defaultValue: 'Basic' },
  ]);
  expect(all.evaluatedDocumentRequirements).toMatchObject([{ dataKey: 'licence', isRequired: true }]);
  const [group] = all.evaluatedDataGroupRequirements;
  expect(group).toMatchObject({ propertyName: 'branches', dataGroupId: groupId, dataGroupName: 'Branch' });
  expect(datakeys(group.columns)).toEqual(['postcode', 'region', 'town']);
  expect(datakeys(group.evaluatedItems.a.evaluatedFields)).toEqual(['postcode', 'region', 'town']);
  expect(group.evaluatedItems.b.evaluatedFields).toMatchObject([
    { propertyName: 'region' },
    { propertyName: 'town', isRequired: true, validationErrors: [{ validator: 'mandatory' }] },
  ]);

  const asGiven = await fenx.post(path, { ...question, skipValuesEvaluation: true });
  expect(asGiven.evaluatedSingleDataRequirements).toMatchObject([
    { propertyName: 'code' },
    { propertyName: 'tier', hasEvaluatedDefaultValue: false },
  ]);
  const refused = await fenx.call('POST', path, {
    journeyLevelDataOnly: true,
    fetchDataSources: ['relatedProducts'],
  });
  expect(faultsOf(refused)).toEqual(['journeyLevelDataOnly: NOT_SERVED', 'fetchDataSources: NOT_SERVED']);
});

test('evaluate-requirements-in-scope validates on request, and reads typed data sources', async () => {
  const ask = (more: object) =>
    fenx.post(`${ENGINE}/evaluate-requirements-in-scope`, { ...question, requirementType: 'Data', ...more });
  const errors = (list: any[]) =>
    list.map(({ validationErrors }) => validationErrors.map((e: any) => e.validator));
  expect(datakeys(await ask({}))).toEqual(['branches', 'code', 'perk', 'tier']);
  expect(errors(await ask({})).flat()).toEqual([]);
  expect(errors(await ask({ returnValidationErrors: true }))).toEqual([
    ['mandatory'],
    ['characterLimit'],
    [],
    [],
  ]);
  const products = [{ properties: { singleProperties: { family: { value: 'Loan' } } } }];
  const loan = (await ask({ dataSources: { relatedProducts: { products } } })).find(
    ({ name }: any) => name === 'loanPurpose',
  );
  expect(loan.conditions[0].operands).toMatchObject([
    { isCondition: true, operands: [{ isCondition: false }] },
  ]);
});

test('the queries filter, and only the search keeps duplicates', async () => {
  const names = async (client: Client, path: string, filter: object) =>
    (await client.post(`${QUERY}/${path}`, { jurisdictions: TESTLAND, ...filter })).map(
      ({ name }: any) => name,
    );
  const code = { dataField: { propertyName: 'code' } };
  expect(await names(api, 'requirements-in-scope', code)).toEqual(['code']);
  expect(await names(api, 'requirements-in-scope/search', code)).toEqual(['code', 'code again']);
  expect(await names(api, 'requirements-in-scope/search', { name: 'code' })).toHaveLength(2);
  expect(await names(fenx, 'requirements-in-scope/search', { name: 'code' })).toEqual(['code']);
  expect(await names(api, 'requirements-in-scope', { dataField: { propertyTypeId: groupId } })).toEqual([
    'branches',
  ]);
  const columns = { jurisdictions: GLOBAL, entityType: 'Company', isIndexable: true };
  expect(datakeys(await fenx.post(`${QUERY}/requirements-in-scope`, columns))).toEqual([
    'legalEntityName',
    'country',
    'dateOfIncorporation',
    'companyType',
  ]);

  const rules = await fenx.post(`${QUERY}/validation-rule/validation-rules`, {
    jurisdictions: ['Testland'],
    entityType: 'Company',
    category: ['Test'],
  });
  expect(rules.slice(0, 2)).toMatchObject([
    { propertyName: 'branches', isDataGroup: true, dataGroupId: groupId },
    { propertyName: 'code', validationData: { characterLimit: { maxValue: 3 } } },
  ]);
  expect(await fenx.post(`${QUERY}/requirement-set/light`, { inScopeJurisdictions: TESTLAND })).toEqual([
    { id: policyId, name: 'Testland', status: 'Published', versionNumber: 1, jurisdiction: 'Testland' },
  ]);
});

test('lists of versions follow their parameters', async () => {
  await draftConfiguration(api, 'dataGroup', { description: 'Next' }, groupId);
  const numbers = (families: any[]) =>
    families.find(({ id }) => id === groupId).versions.map(({ versionNumber }: any) => versionNumber);
  expect(numbers(await api.get(`${QUERY}/data-group`))).toEqual([1, 2]);
  expect(numbers(await api.get(`${QUERY}/data-group?onlyPublishedAndArchived=true`))).toEqual([1]);
  const ask = (versionNumbers: number[]) =>
    fenx.call('POST', `${QUERY}/data-group/versions`, { identifiers: [{ id: groupId, versionNumbers }] });
  expect(numbers((await ask([2])).data)).toEqual([2]);
  expect(numbers((await ask([])).data)).toEqual([1]);
  expect((await ask([3])).status).toBe(404);

  const requirements = async (client: Client) =>
    (await client.get(`${QUERY}/requirement-set?includeRequirements=false`)).find(
      ({ id }: any) => id === policyId,
    ).versions[0].requirements;
  expect(await requirements(fenx)).toEqual([]);
  expect(await requirements(api)).toHaveLength(8);
});

test('a requirement that Anteroom could not enforce is refused', async () => {
  const create = (more: object) =>
    api.call('POST', '/policycommand/api/requirement-set', {
      name: randomUUID(),
      jurisdiction: 'Nowhere',
      requirements: [field('a', 'number', more)],
    });
  const other = { fieldName: 'a', operation: 'equal', value: ['1'], valueField: { field: 'b' } };
  for (const [more, member] of [
    [{ isJourneyLevelData: true }, 'isJourneyLevelData'],
    [{ dataField: { formulaSchema: { formulaString: 'b + 1' } } }, 'dataField.formulaSchema'],
    [
      { validationRulesV2: { conditionalLimit: { isActive: true } } },
      'validationRulesV2.conditionalLimit.isActive',
    ],
    [{ conditions: [{ operands: [other] }] }, 'conditions[0].operands[0].valueField'],
  ] as const)
    expect(faultsOf(await create(more))).toEqual([`requirements[0].${member}: NOT_SERVED`]);

  const unset = { isJourneyLevelData: false, validationRulesV2: { conditionalLimit: { isActive: false } } };
  const { data } = await create({ ...unset, sourceEntityType: 'Individual', type: 'OwnershipAndControl' });
  expect(data.requirements[0].relatedPartyEntityTypes).toEqual(['Individual']);
});

test('a policy that is read and sent back is unchanged', async () => {
  await draftConfiguration(api, 'policy', await fenx.get(`${QUERY}/requirement-set/${policyId}`), policyId);
  expect((await api.get(`${QUERY}/requirement-set/${policyId}/version/2/changes?since=1`)).items).toEqual([]);
});

test('the caches need no flush, and routes that are not served give 404', async () => {
  for (const path of ['/policylogicengine/api/v3/cache/flush', '/journeylogicengine/api/cache/flush'])
    expect((await fenx.call('DELETE', path)).status).toBe(200);
  const version = `requirement-set/${policyId}/version/1`;
  for (const [method, path] of [
    ['GET', '/policyquery/api/v4/requirement-set'],
    ['POST', `${ENGINE}/evaluate-all-requirements/read-only`],
    ['POST', `${QUERY}/requirement-set/merged-data-fields`],
    ['GET', `${QUERY}/${version}/light`],
    ['GET', `${QUERY}/requirement-set/${policyId}/requirements`],
    ['GET', `${QUERY}/tag`],
    ['GET', '/policyquery/api/requirements-in-scope/jurisdiction/Global'],
    ['PUT', `/policycommand/api/${version}/lite`],
    ['PUT', `/policycommand/api/${version}/update-requirements-dataprotection-jurisdiction`],
  ] as const)
    expect([path, (await fenx.call(method, path)).status]).toEqual([path, 404]);
});
