import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { anteroom, eventually } from '../support/anteroom.ts';
import { entityOf, launch, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { clientsOf } from '../support/imports.ts';
import { loadList } from '../support/lists.ts';
import {
  exportBods,
  holds,
  importBods,
  newIndividual,
  ownersOf,
  ownershipByName,
  ownershipOf,
} from '../support/ownership.ts';
import { batchOfJourney, reviewsOf } from '../support/screening.ts';

let api: Client;
beforeEach(async () => {
  api = await newTenant();
});

function statement(recordId: string, recordType: string, recordDetails: object, more = {}) {
  const publicationDetails = { bodsVersion: '0.4', publisher: { name: 'Example Registry' } };
  return {
    statementId: `${recordId}-1`,
    statementDate: '2024-01-01',
    declarationSubject: 'anvils',
    publicationDetails,
    recordId,
    recordType,
    recordDetails,
    ...more,
  };
}
const entity = (id: string) =>
  statement(id, 'entity', { entityType: { type: 'registeredEntity' }, name: id });
const person = (id: string) =>
  statement(id, 'person', {
    personType: 'knownPerson',
    names: [{ fullName: `${id} Exämple` }],
    birthDate: '1970-06',
  });
function share(
  interestedParty: string,
  size: object | undefined,
  subject: string,
  more = {},
  directOrIndirect = 'direct',
) {
  const interests = [{ type: 'shareholding', directOrIndirect, share: size }];
  return statement(
    `${interestedParty}>${subject}`,
    'relationship',
    { subject, interestedParty, interests },
    more,
  );
}

const parties = [entity('anvils'), entity('holdings'), person('Ada'), person('Bo')];
const structure = [
  ...parties,
  share('holdings', { exact: 60 }, 'anvils'),
  share('Ada', { exact: 50 }, 'holdings'),
  share('Ada', { exact: 30 }, 'anvils', {}, 'indirect'),
  share('Bo', { minimum: 10, maximum: 30 }, 'anvils'),
];
const load = (statements: object[]) => importBods(api, JSON.stringify(statements));
const ownership = async (statements: object[]) => ownershipByName(api, (await load(statements)).data);

test('a declared indirect share is counted once, and a range stays a range', async () => {
  const { data } = await load(structure);
  expect(await ownershipByName(api, data)).toMatchObject({
    owners: { 'Ada Exämple': [30, 30], 'Bo Exämple': [10, 30] },
    unexplained: 60,
  });
  const { possibleOwners } = await ownershipOf(api, data.records[0].entityId);
  expect(possibleOwners.map(({ name }) => name)).toEqual(['Bo Exämple']);
});

test('a file gives the same however it was saved, and a second import changes nothing', async () => {
  const first = (await load(structure)).data;
  const lines = `\uFEFF${structure.map((each) => JSON.stringify(each)).join('\r\n')}\r\n\r\n`;
  for (const file of [lines, Buffer.from(lines, 'utf16le'), JSON.stringify(structure, null, 2)]) {
    expect((await importBods(api, file)).data).toEqual({
      ...first,
      associations: { created: 0, updated: 0, removed: 0 },
    });
  }
});

test('later statements replace and close, and an older file undoes nothing', async () => {
  await load(structure);
  const later = { statementDate: '2025-01-01' };
  const changes = [
    parties[0]!,
    share('Bo', { exact: 40 }, 'anvils', { ...later, recordStatus: 'updated' }),
    share('holdings', {}, 'anvils', { ...later, recordStatus: 'closed' }),
    share('Ada', {}, 'anvils', { ...later, recordStatus: 'closed' }),
  ];
  expect((await ownership(changes)).owners).toEqual({ 'Bo Exämple': [40, 40] });
  expect((await ownership(structure)).owners).toEqual({ 'Bo Exämple': [40, 40] });
});

test("a party's other names become aliases that are screened, kept and exported", async () => {
  const names = [
    { type: 'former', fullName: 'Quorvath Zorblat' },
    { type: 'legal', fullName: 'Ada Example' },
  ];
  const named = (...alternateNames: string[]) => [
    statement('anvils', 'entity', {
      entityType: { type: 'registeredEntity' },
      name: 'anvils',
      alternateNames,
    }),
    statement('Ada', 'person', { names }),
    share('Ada', { exact: 100 }, 'anvils'),
  ];
  const [anvils, ada] = (await load(named('Example Forge'))).data.records.map(({ entityId }) => entityId);
  await load(named('Example Smithy'));
  await load(named('Example Forge', ' '));
  const tooLong = await load(named('x'.repeat(301)));
  expect(tooLong.body.messages).toMatchObject([{ errorCode: 'LEFT_OUT' }]);
  expect([(await entityOf(api, anvils)).version, (await entityOf(api, ada)).version]).toEqual([1, 0]);

  const exported = JSON.parse(`${await exportBods(api, anvils)}`).map(({ recordDetails }) => recordDetails);
  expect(exported[0].alternateNames.sort()).toEqual(['Example Forge', 'Example Smithy']);
  expect(exported[1].names).toMatchObject(names.toReversed());

  await loadList(api, 'fictional', 'name\nQuorvath Zorblat');
  const journey = await launch(
    api,
    anvils,
    await publishJourney(api, [stage('S', [service('initiateScreening')])]),
  );
  await journey.reaches('Done');
  expect(await (await batchOfJourney(api, journey.id)).matches()).toHaveLength(1);
});

test('declared holdings past 100% are kept and flagged, and cannot be added to', async () => {
  const { data, body } = await load([
    ...parties,
    share('Ada', { exact: 70 }, 'anvils'),
    share('Bo', { exact: 50 }, 'anvils'),
  ]);
  const { entityId } = data.records[0];
  expect(body.messages).toMatchObject([{ type: 'Warning', errorCode: 'OVER_100' }]);
  expect((await ownershipOf(api, entityId)).overAllocated).toMatchObject([
    { entityId, totalPercentage: 120 },
  ]);
  expect((await holds(api, await newIndividual(api, 'Cy'), 1, entityId)).status).toBe(400);
});

test.each([
  ['', /no statements|empty/],
  ['[{"recordId":', /JSON/],
  [JSON.stringify([...structure, share('nobody', { exact: 1 }, 'anvils')]), /"nobody"/],
  [JSON.stringify([...structure, share('holdings', { exact: 101 }, 'anvils')]), /100/],
])('a bad file is refused whole (%#)', async (file, cause) => {
  const { status, data } = await importBods(api, file);
  expect([status, data[0].errorMessage]).toEqual([400, expect.stringMatching(cause)]);
  expect((await load(structure)).data.associations.created).toBe(4);
});

test('an export imports elsewhere to the same owners, also by the command', async () => {
  const { data } = await load(structure);
  const other = await newTenant();
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-bods-'));
  try {
    writeFileSync(join(folder, 'connection.json'), JSON.stringify(other.connection));
    writeFileSync(join(folder, 'in.json'), await exportBods(api, data.records[0].entityId));
    const bods = (...args: string[]) => anteroom(['bods', ...args, '--data-dir', folder]).ended;
    const imported = JSON.parse((await bods('import', join(folder, 'in.json'), '--json')).stdout);
    expect(await ownershipByName(other, imported)).toEqual(await ownershipByName(api, data));

    const { entityId } = imported.records.find(({ isSubject }) => isSubject);
    expect(await ownersOf(other, entityId)).toEqual({ 'Ada Exämple': 30 });
    await bods('export', entityId, join(folder, 'out.jsonl'));
    expect(readFileSync(join(folder, 'out.jsonl'), 'utf8').trim().split('\n')).toHaveLength(structure.length);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("a person's documents and political exposure are kept, screened and exported", async () => {
  await loadList(api, 'fictional', 'name,passport\nZorblat Unrelated,PX4829153');
  const withFacts = (status: string, more = {}) =>
    statement(
      'Ada',
      'person',
      {
        names: [{ fullName: 'Ada Exämple' }],
        birthDate: '1970-06',
        politicalExposure: { status },
        identifiers: [
          { scheme: 'IRL-TAXID', id: 'T1' },
          { scheme: 'FRA-PASSPORT', id: 'F2' },
          { scheme: 'IRL-PASSPORT', id: 'PX4829153' },
          { schemeName: 'Example Registry', id: '77' },
        ],
      },
      more,
    );
  const others = [entity('anvils'), share('Ada', { exact: 100 }, 'anvils')];
  const { body } = await load([withFacts('isPep'), ...others]);
  expect(body.messages).toMatchObject([
    { message: expect.stringContaining('"Example Registry" was left out') },
  ]);
  const [anvils] = await clientsOf(api, 'anvils');
  const [ada] = await clientsOf(api, 'Ada');
  const facts = { passportNumber: 'F2; PX4829153', idNumber: 'T1', clientFlags: 'Politically Exposed' };
  expect(ada.properties).toMatchObject(facts);
  await eventually(async () => (await reviewsOf(api, anvils.id)).length === 1);

  await load([withFacts('isNotPep', { statementId: 'Ada-2', statementDate: '2024-02-01' }), ...others]);
  expect((await clientsOf(api, 'Ada'))[0].properties).toMatchObject(facts);
  const exported = JSON.parse(`${await exportBods(api, anvils.id)}`);
  expect(exported.find(({ recordType }) => recordType === 'person').recordDetails).toMatchObject({
    politicalExposure: { status: 'isPep' },
    identifiers: [{ id: 'F2' }, { id: 'PX4829153' }, { id: 'T1' }],
  });
});
