import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  field,
  launch,
  openDraft,
  properties,
  publish,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { drainUntil, echoesOf } from '../support/echoes.ts';
import { importBook } from '../support/imports.ts';
import { newCompany } from '../support/ownership.ts';

const COMMAND = '/entitydatacommand/api/v3/entity';
const V1 = '/entitydataquery/api';
const V2 = '/entitydataquery/api/v2';
const vault = { geographic: ['Vault'] };

let api: Client;
let fenx: Client;
let outsider: Client;

const idsOf = (found: any[]) => found.map(({ id }) => id);

beforeAll(async () => {
  api = await newTenant();
  const requirements = [field('codeName', 'text', { fieldAccessLayers: vault }), field('motto')];
  await publish(api, 'policy', { name: 'Extra', jurisdiction: 'Global', requirements });
  fenx = await fenxClient(api);
  outsider = await fenxClient(api, {
    accessLayers: { geographic: ['Global'], businessRelated: ['Enterprise'] },
  });
});

test('several searches for duplicates are made at once, and version 2 has their totals', async () => {
  const client = await newCompany(api, 'Wren Looms', { targetEntity: 'Client' });
  const hidden = await newCompany(api, 'Wren Looms', { accessLayers: vault });
  const wren = { type: 'Company', properties: { legalEntityName: 'Wren Looms' } };
  const searchForDuplicatesDict = {
    all: wren,
    others: { ...wren, excludeRole: 'Client' },
    none: { type: 'Company', properties: { legalEntityName: 'Quagga Pumps' } },
  };
  const multi = (by: Client, version: string) =>
    by.post(`${version}/entity/multisearchforduplicates`, { searchForDuplicatesDict });
  const { all, others, none } = await multi(api, V1);
  expect([idsOf(all).sort(), idsOf(others), none]).toEqual([[client, hidden].sort(), [hidden], []]);
  expect(await multi(outsider, V2)).toMatchObject({
    all: { items: [{ id: client }], total: 1 },
    others: { items: [], total: 0 },
  });

  const one = (by: Client, version: string) =>
    by.post(`${version}/entity/searchforduplicates`, { ...wren, pager: { size: 1 } });
  expect(await one(fenx, V2)).toMatchObject({ items: [{ discriminator: 'EntityDto' }], total: 2 });
  expect([await one(fenx, V1), await one(api, V2)]).toMatchObject([
    [{ type: 'Company' }],
    [{ type: 'Company' }],
  ]);
  const tooMany = Object.fromEntries(Array.from({ length: 26 }, (_, at) => [at, wren]));
  expect(
    (await api.call('POST', `${V1}/entity/multisearchforduplicates`, { searchForDuplicatesDict: tooMany }))
      .status,
  ).toBe(400);
});

test('version 2 of the paged list has a total in the fenx dialect, and a search can be limited to some ids', async () => {
  const [first] = [await newCompany(api, 'Pipit Kilns'), await newCompany(api, 'Pipit Kilns')];
  await newCompany(api, 'Pipit Kilns', { accessLayers: vault });
  const seen = await outsider.post(`${V1}/entity/getentitiespagedlist`, {});
  expect(await outsider.post(`${V2}/entity/getentitiespagedlist`, { pager: { size: 1 } })).toEqual({
    items: [seen[0]],
    total: seen.length,
  });
  expect((await api.post(`${V2}/entity/getentitiespagedlist`, {})).length).toBeGreaterThan(seen.length);

  for (const sought of [{}, { legalEntityName: { value: 'Pipit', boost: 20 } }]) {
    const found = await fenx.post(`${V2}/entity/entityadvancedsearch`, {
      properties: sought,
      filterByLegalEntityIds: [first],
    });
    expect([idsOf(found.items), found.totalItems]).toEqual([[first], 1]);
  }
});

test('drafts are found by journey and by entity, as far as the caller may see them', async () => {
  const entityId = await createEntity(api, { ...company, codeName: 'Kestrel' });
  const [open, hidden] = [
    await launch(api, entityId),
    await launch(api, entityId, undefined, { accessLayers: vault }),
  ];
  const loose = await openDraft(api, entityId);
  const search = (by: Client, data: object) =>
    by.call('POST', `${V1}/drafts-in-scope/searchentitydrafts`, data);
  expect(idsOf((await search(api, { entityId })).data)).toEqual([open.draft.id, hidden.draft.id, loose.id]);
  expect(idsOf((await search(api, { journeyId: open.id })).data)).toEqual([open.draft.id]);
  expect((await search(api, { journeyId: open.id, entityIds: [await createEntity(api)] })).data).toEqual([]);
  const limited = await search(outsider, { entityIds: [entityId] });
  expect(idsOf(limited.data)).toEqual([open.draft.id, loose.id]);
  expect(limited.bytes.toString()).not.toContain('Kestrel');
  expect(faultsOf(await search(api, {}))).toEqual(['journeyId: REQUIRED']);
});

test("the fenx dialect answers with the opened draft, and with Fen-X's list of proposed changes", async () => {
  const entityId = await createEntity(api, { ...company, codeName: 'Kestrel' });
  const opened = await fenx.post(`${COMMAND}/${entityId}/draft`, {});
  expect(opened).toEqual(await fenx.get(`${V2}/entity/${entityId}/draft/${opened.id}`));
  const writer = await fenxClient(api, { scopes: ['fenx.entitydata.write'] });
  expect(await writer.post(`${COMMAND}/${entityId}/draft`, {})).toMatchObject({
    properties: null,
    type: null,
  });

  const changes = properties({ legalEntityName: 'Renamed', codeName: '', motto: 'Onward' });
  const saved = await fenx.put(`${COMMAND}/${entityId}/draft/${opened.id}`, {
    properties: changes,
    riskVersions: opened.riskVersion,
  });
  expect(saved).toEqual({ version: 1, hasValidationErrors: false });
  const proposed = async (by: Client) =>
    (await by.get(`${V2}/entity/proposedchanges/draft/${opened.id}`))
      .map(({ dataKey, changeType }: any) => `${changeType} ${dataKey}`)
      .sort();
  expect(await proposed(fenx)).toEqual(['Add motto', 'Delete codeName', 'Edit legalEntityName']);
  expect(await proposed(outsider)).toEqual(['Add motto', 'Edit legalEntityName']);
  expect((await api.get(`${V2}/entity/proposedchanges/draft/${opened.id}`)).changes).toHaveLength(3);
});

test('published members that are not served are refused when they have a value', async () => {
  const details = (more = {}) => ({
    accessLayers: { geographicDetails: [{ dataKey: 'Vault', isInherited: false, ...more }] },
  });
  const entityId = await createEntity(fenx, { ...company, motto: 'Onward' }, details());
  expect((await entityOf(api, entityId)).accessLayers.geographic).toEqual(['Vault']);
  const draft = await openDraft(api, entityId);
  const refusals: [string, string, object, string][] = [
    [
      'PUT',
      `${draft.path}/access-layers`,
      details({ isInherited: true }),
      'accessLayers.geographicDetails[0].isInherited',
    ],
    ['POST', `${COMMAND}/${entityId}/draft`, { parentDraftId: draft.id }, 'parentDraftId'],
    ['PUT', draft.path, { draftProperties: { singleProperties: { a: { value: 'b' } } } }, 'draftProperties'],
    [
      'PUT',
      draft.path,
      { associatedJurisdictionsFromParents: { a: [{}] } },
      'associatedJurisdictionsFromParents',
    ],
    ['PUT', draft.path, { riskVersions: { riskModel: [{ id: entityId, version: 1 }] } }, 'riskVersions'],
    ['PUT', draft.path, { properties: { motto: { type: 'Single', valueId: 'one' } } }, 'motto'],
    [
      'POST',
      `${V2}/entity/entityadvancedsearch`,
      { mustNotProperties: { a: { value: 'b' } } },
      'mustNotProperties',
    ],
    [
      'POST',
      `${V2}/entity/searchforduplicates`,
      { properties: {}, dataGroupProperties: { a: { b: 'c' } } },
      'dataGroupProperties',
    ],
  ];
  for (const [method, path, data, member] of refusals)
    expect(faultsOf(await fenx.call(method, path, data))).toEqual([`${member}: NOT_SERVED`]);
  expect(valuesOf(await draft.read()).motto).toBe('Onward');
});

test('a new version and an import are announced, and the history does not repeat them', async () => {
  const book = (motto: string) => `alternateId,legalEntityName,motto\nbook-1,Nightjar Books,${motto}`;
  await importBook(api, book('One'), 'type=Company&dryRun=true');
  const { id: importId } = await importBook(api, book('One'));
  for (const motto of ['One', 'Two']) await importBook(api, book(motto));
  const [{ id: entityId }] = await api.post(`${V1}/entity/searchbyname`, { name: 'Nightjar Books' });
  await verifyChange(api, entityId, { motto: 'Three' });
  expect(await echoesOf(api, entityId)).toEqual([
    'migrated',
    'dataPublished',
    'migrationupdated',
    'dataPublished',
  ]);
  expect(
    (await eventsOf(api, entityId)).filter(({ eventType }) => /migrat|Published/.test(eventType)),
  ).toEqual([]);

  const reader = await newClient(api);
  const isLast = ({ eventType, payload }: any) =>
    eventType === 'entitydata:dataPublished' && payload.version === 2;
  const all = await drainUntil(reader, 'entitydata', isLast);
  expect(all.filter(({ eventType }) => eventType === 'entitydata:migrated')).toMatchObject([
    { relativeUrl: `entitydataquery/api/entity/${entityId}`, payload: { entityId, importId, version: 0 } },
  ]);
  expect(JSON.stringify(all)).not.toContain('Nightjar');
});
