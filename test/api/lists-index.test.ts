import migration from '../../db/migrations/042-list-indexes.ts';
import { eventually } from '../support/anteroom.ts';
import { newTenant, type Client } from '../support/client.ts';
import { LISTS, loadList, SEARCH } from '../support/lists.ts';
import { addSet, screen } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const search = async (searchCriteria: object, more = {}) =>
  (await api.post(SEARCH, { searchCriteria, ...more })).matches;
const storedOf = (name: string) =>
  sql(
    `select distinct p.version from list_index_parts p join lists l on l.id = list_id where tenant_id = $1 and name = $2`,
    [api.connection.tenantId, name],
  );

test('the index of the version in force is stored with it, and no other', async () => {
  await loadList(api, 'stored', 'id,name\n1,Zorvath Quillon\n');
  expect(await storedOf('stored')).toEqual([{ version: 1 }]);
  await loadList(api, 'stored', 'id,name\n1,Zorvath Quillon\n2,Hesper Wrackham\n');
  expect(await storedOf('stored')).toEqual([{ version: 2 }]);
  expect(await search({ fullName: 'Estate of Hesper Wrackham' })).toMatchObject([{ externalId: '2' }]);
  await api.delete(`${LISTS}/stored`);
  expect(await storedOf('stored')).toEqual([]);
});

test("another matcher's index is built again from the entries, and stored", async () => {
  await loadList(api, 'upgraded', 'id,name\n1,Brannock Teasel\n');
  // As if an earlier release had imported a version 2, which this process has never loaded.
  await sql(
    `with list as (update lists set version = 2 where tenant_id = $1 and name = 'upgraded' returning id),
       made as (insert into list_versions
                select (jsonb_populate_record(v, '{"version": 2}')).* from list_versions v join list on list.id = list_id),
       moved as (update list_pages set version = 2 from list where list_id = list.id)
     update list_index_parts set version = 2, format = 'earlier', bytes = '' from list where list_id = list.id`,
    [api.connection.tenantId],
  );
  expect(await search({ fullName: 'Brannock Teasel' })).toMatchObject([{ externalId: '1' }]);
  const usable = `select from list_index_parts p join lists l on l.id = list_id where tenant_id = $1 and format <> 'earlier'`;
  await eventually(async () => (await sql(usable, [api.connection.tenantId])).length > 0);
});

test('a built-in provider that release 0.1.0 stored gains the setting for exact names', async () => {
  const own = await newTenant();
  await addSet(own, 'Strict', { threshold: '90' });
  const ofTenant = [own.connection.tenantId];
  await sql(
    `update screening_providers set content = content #- '{settingsSchema,2}' where tenant_id = $1`,
    ofTenant,
  );
  await expect(addSet(own, 'Exact', { exactNamesAlert: 'true' })).rejects.toThrow('is not a setting');
  const update = migration.slice(migration.indexOf('update screening_providers'));
  await sql(update.replace(';', ' and tenant_id = $1'), ofTenant);
  expect(await addSet(own, 'Exact', { exactNamesAlert: 'true' })).toEqual(expect.any(String));
});

describe('namesakes', () => {
  const born = { type: 'Individual', dateOfBirth: '1970-03-09' };
  const seen = (matches: any[]) =>
    matches.map(({ externalId, matchScore, corroboration }) => [externalId, matchScore, corroboration.level]);
  beforeAll(() =>
    loadList(
      api,
      'namesakes',
      `id,name,type,dateOfBirth
other,Odalric Quillfeather,Individual,1991-11-21
undated,Odalric Quillfeather,Individual,
year,Odalric Quillfeather,Individual,1970
day,Odalric Quillfeather,Individual,1970-03-09
common,John Smith,Individual,1991-11-21`,
    ),
  );

  test('are ordered by corroboration, in a search and in a batch', async () => {
    const searchCriteria = { ...born, fullName: 'Odalric Quillfeather' };
    const expected = [
      ['day', 100, 'Strong'],
      ['year', 100, 'Partial'],
      ['undated', 100, 'None'],
      ['other', 86, 'Conflicting'],
    ];
    expect(seen(await search(searchCriteria))).toEqual(expected);
    const matches = await (await screen(api, [{ searchCriteria }])).matches();
    expect(seen(matches.map(({ matchData }: any) => matchData))).toEqual(expected);
  });

  test('with a common name and another birth date alert only if the firm chooses', async () => {
    const searchCriteria = { ...born, fullName: 'John Smith' };
    expect(await search(searchCriteria)).toEqual([]);
    expect(seen(await search(searchCriteria, { exactNamesAlert: true }))).toEqual([
      ['common', 75, 'Conflicting'],
    ]);
    await addSet(api, 'Exact', { exactNamesAlert: 'true' }, true);
    expect(await (await screen(api, [{ searchCriteria }])).matches()).toHaveLength(1);
  });
});
