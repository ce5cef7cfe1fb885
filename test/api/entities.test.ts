import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  openDraft,
  properties,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

const CREATE = '/entitydatacommand/api/v2/entity';
let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const newDraft = async (values: Record<string, string> = company) =>
  openDraft(api, await createEntity(api, values));
const jurisdictionsIn = (pins: any[]) => pins.map((each) => each.jurisdiction);

describe('creating', () => {
  test.each([
    ['Company', company],
    ['Individual', { firstName: 'Zoë', lastName: 'Example', dateOfBirth: '1980-02-29' }],
    ['Other', { legalEntityName: 'The Example Trust' }],
  ])('%s is verified at version 0, in the default layers', async (type, values) => {
    const answer = await api.call('POST', CREATE, {
      type,
      properties: properties(values),
      alternateId: type,
    });
    expect(answer.status).toBe(202);
    const entity = await entityOf(api, answer.data.id);
    expect(entity).toMatchObject({ id: answer.data.id, type, version: 0, alternateId: type });
    expect(entity.accessLayers).toEqual({ geographic: ['Global'], businessRelated: ['Enterprise'] });
    expect(valuesOf(entity)).toEqual(values);
  });

  test('does not ask for what is missing, and takes discriminator for type', async () => {
    const id = await createEntity(api, { country: { discriminator: 'Single', value: 'France' } });
    expect((await entityOf(api, id)).properties).toEqual({
      country: expect.objectContaining({ type: 'Single', discriminator: 'Single', value: 'France' }),
    });
  });
});

describe('saving a draft', () => {
  test('changes the named keys, clears the empty ones and keeps the rest', async () => {
    const draft = await newDraft();
    const answer = await draft.save({
      legalEntityName: 'Renamed Ltd',
      category: '',
      companyType: { type: 'Single', value: null },
    });
    expect([answer.status, answer.data]).toEqual([202, { version: 1, hasValidationErrors: false }]);
    expect(valuesOf(await draft.read())).toEqual({
      legalEntityName: 'Renamed Ltd',
      country: 'Ireland',
      dateOfIncorporation: '2021-12-31',
    });
  });

  test('refuses a stale version, and skips the check for -1 or none', async () => {
    const draft = await newDraft();
    await draft.save({ registrationNumber: '1' }, { version: 0 });
    const stale = await draft.save({ registrationNumber: '2' }, { version: 0 });
    expect([stale.status, stale.body.messages[0].errorCode]).toEqual([409, 'CONFLICT']);
    expect(valuesOf(await draft.read()).registrationNumber).toBe('1');
    expect((await draft.save({ registrationNumber: '3' }, { version: -1 })).data.version).toBe(2);
    expect((await draft.save({ registrationNumber: '4' })).data.version).toBe(3);
  });

  test('of simultaneous saves at one version, one wins', async () => {
    const draft = await newDraft();
    const answers = await Promise.all(
      ['1', '2', '3'].map((n) => draft.save({ registrationNumber: n }, { version: 0 })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 409, 409]);
  });

  test('keeps its jurisdictions in step with its data', async () => {
    const draft = await newDraft({ ...company, country: 'France' });
    expect(jurisdictionsIn((await draft.read()).jurisdictions)).toEqual(['Global']);
    await draft.save({ country: 'Ireland', croNumber: '123' });
    expect(jurisdictionsIn((await draft.read()).jurisdictions)).toEqual(['Global', 'Ireland']);
    await draft.save({ country: 'Spain' });
    expect(jurisdictionsIn((await draft.read()).jurisdictions)).toEqual(['Global']);
  });

  test('can clear a value whose policy has left the scope', async () => {
    const draft = await newDraft({ ...company, croNumber: '123' });
    expect((await draft.save({ country: 'France', croNumber: '' })).status).toBe(202);
    expect(valuesOf(await draft.read())).toEqual({ ...company, country: 'France' });
  });

  test('takes back what it shows, also after a policy has left the scope', async () => {
    const draft = await newDraft({ ...company, croNumber: '123' });
    await draft.save({ country: 'France' });
    expect((await draft.save((await draft.read()).properties)).status).toBe(202);
    const narrowed = await draft.save({ croNumber: '123' }, { jurisdictions: ['Global'] });
    for (const answer of [narrowed, await draft.save({ croNumber: '456' })])
      expect(faultsOf(answer)).toEqual(['croNumber: NOT_IN_POLICY']);
  });
});

describe.each(['creating', 'saving'])('%s refuses', (action) => {
  async function send(values: Record<string, unknown>, { jurisdictions, category }: any = {}) {
    return action === 'saving'
      ? (await newDraft({})).save(values, { jurisdictions, category })
      : api.call('POST', CREATE, {
          type: 'Company',
          properties: properties(values),
          policyJurisdictions: jurisdictions,
          category,
        });
  }

  test.each([
    ['no policy', { colour: 'Red' }, {}],
    ['another entity type', { firstName: 'Ann' }, {}],
    ['another category', { registrationNumber: '1' }, { category: ['Basic Details'] }],
    ['a jurisdiction out of scope', { croNumber: '1', country: 'France' }, {}],
    ['a jurisdiction not named', { croNumber: '1', country: 'Ireland' }, { jurisdictions: ['Global'] }],
  ])('a property of %s', async (_name, values, more) => {
    expect(faultsOf(await send(values, more))).toEqual([`${Object.keys(values)[0]}: NOT_IN_POLICY`]);
  });

  test('a value outside its lookup, and suggests the nearest', async () => {
    expect((await send({ country: 'Ireland', countyInIreland: 'Galaway' })).data).toEqual([
      {
        propertyName: 'countyInIreland',
        attemptedValue: 'Galaway',
        errorCode: 'NOT_IN_LOOKUP',
        errorMessage:
          'countyInIreland: "Galaway" is not in the lookup "Ireland County". Did you mean "Galway"?',
      },
    ]);
  });

  test('with all faults at once', async () => {
    const answer = await send(
      { country: 'Atlantis', colour: 'Red', dateOfIncorporation: 'soon' },
      { jurisdictions: ['Global', 'Narnia'] },
    );
    expect(faultsOf(answer).sort()).toEqual([
      'colour: NOT_IN_POLICY',
      'country: NOT_IN_LOOKUP',
      'dateOfIncorporation: WRONG_TYPE',
      'jurisdictions[1]: UNKNOWN_JURISDICTION',
    ]);
  });

  test('every property whose content is in the wrong member', async () => {
    const misplaced = { type: 'Collection', value: 'x' };
    const answer = await send({
      country: misplaced,
      category: { type: 'Custom', properties: { inner: misplaced } },
    });
    expect(faultsOf(answer)).toEqual(['country: WRONG_TYPE', 'category.inner: WRONG_TYPE']);
  });
});

test('a refused save writes nothing', async () => {
  const draft = await newDraft();
  const before = [await draft.read(), await eventsOf(api, draft.id)];
  const answer = await draft.save(
    { legalEntityName: 'Fine Ltd', country: 'Atlantis' },
    { entityType: 'Other' },
  );
  expect(faultsOf(answer)).toEqual(['entityType: WRONG_TYPE', 'country: NOT_IN_LOOKUP']);
  expect([await draft.read(), await eventsOf(api, draft.id)]).toEqual(before);
});

test('the verified record changes only by verification, and old versions stay', async () => {
  const id = await createEntity(api);
  const original = await entityOf(api, id);
  const [rejected, open] = [await openDraft(api, id), await openDraft(api, id)];
  await rejected.save({ legalEntityName: 'Never Ltd' });
  await open.save({ legalEntityName: 'Not Yet Ltd' });
  await api.put(`${rejected.path}/reject`, {});
  expect(await entityOf(api, id)).toEqual(original);

  await verifyChange(api, id, { legalEntityName: 'Renamed Ltd' });
  expect(await entityOf(api, id)).toMatchObject({
    version: 1,
    properties: { legalEntityName: { value: 'Renamed Ltd' } },
  });
  expect(await entityOf(api, id, 0)).toEqual(original);
  expect((await api.call('GET', `/entitydataquery/api/entity/${id}/version/2`)).status).toBe(404);
  expect(await api.get(`/entitydataquery/api/entity/${id}/draft`)).toMatchObject(
    ['Rejected', 'InProgress', 'Verified'].map((status) => ({
      status,
      sourceEntityId: id,
      sourceEntityVersion: 0,
    })),
  );
});

test.each(['reject', 'verify'])('%s checks the version, and closes the draft for good', async (action) => {
  const draft = await newDraft();
  expect((await api.call('PUT', `${draft.path}/${action}`, { version: 7 })).status).toBe(409);
  expect((await api.call('PUT', `${draft.path}/${action}`)).status).toBe(202);
  for (const next of ['', '/verify', '/reject', '/conflicts'])
    expect(faultsOf(await api.call('PUT', draft.path + next, {}))).toEqual(['draftId: DRAFT_CLOSED']);
});

test('a draft is not found under another entity', async () => {
  const [draft, other] = [await newDraft(), await createEntity(api)];
  expect((await api.call('GET', `/entitydataquery/api/entity/${other}/draft/${draft.id}`)).status).toBe(404);
  expect((await api.call('PUT', `${CREATE}/${other}/draft/${draft.id}/verify`, {})).status).toBe(404);
});
