import iconv from 'iconv-lite';
import { draftConfiguration, eventsOf, kinds, publish } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

async function draft(kind: 'lookup' | 'link', content: object) {
  const made = await draftConfiguration(api, kind, content);
  return {
    ...made,
    upload: (file: string | Buffer, query = '') =>
      api.send('PUT', `${made.path}/file${query}`, file, { 'Content-Type': 'text/csv' }),
    download: (query = '') => api.send('GET', `${kinds[kind].query}/${made.id}/version/1/file${query}`),
  };
}
const lookup = (more = {}) => draft('lookup', { lookupName: crypto.randomUUID(), values: [], ...more });
const codesOf = (answer: any) => answer.body.messages?.map(({ errorCode }: any) => errorCode);

test('a file from Excel replaces the values and columns of a draft, and says what it left out', async () => {
  const columns = [{ name: 'ISO', type: 'text' }, { name: 'Old' }];
  const { id, upload, read } = await lookup({ lookupName: 'City', values: ['Gone'], columns });
  const answer = await upload(
    iconv.encode('Our cities;\r\n;\r\niso;CITY\r\nPL;Łódź\r\n;Gdańsk\r\nPL;Łódź\r\n', 'cp1250'),
  );
  expect(codesOf(answer)).toEqual(['ENCODING_GUESSED', 'TITLE_SKIPPED', 'COLUMN_REMOVED', 'DUPLICATE']);
  expect(await read()).toMatchObject({
    values: ['Łódź', 'Gdańsk'],
    columns: [{ name: 'ISO', type: 'text', values: { Łódź: 'PL' } }],
  });
  expect(await eventsOf(api, id)).toHaveLength(2);
});

test('a bare list in a form is read as values', async () => {
  const { path } = await lookup();
  const form =
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nRed\nGreen\r\n--b--\r\n';
  const answer = await api.send('PUT', `${path}/file`, form, {
    'Content-Type': 'multipart/form-data; boundary=b',
  });
  expect([answer.data.values, codesOf(answer)]).toEqual([['Red', 'Green'], ['NO_HEADER']]);
});

test('parameters settle what a file does not tell', async () => {
  const answer = await (
    await lookup()
  ).upload(iconv.encode('Town;Code\nΑΘΗΝΑ;1', 'cp1253'), '?encoding=windows-1253&headerLine=1');
  expect(answer.data).toMatchObject({
    values: ['ΑΘΗΝΑ'],
    columns: [{ name: 'Code', values: { ΑΘΗΝΑ: '1' } }],
  });
});

test.each([
  ['Value,ISO\na,1\na,2', /line 3 repeats "a" from line 2 with another "ISO"/],
  ['Value,ISO\n,1', /line 2 has no value/],
  ['Value\nx\na|b', /line 3 has "a\|b"/],
  ['Value\n', /a header and nothing under it/],
  ['Town,Code\na,1', /no header with "Value"/],
  ['', /is empty/],
])('%j is refused, and the draft stays', async (file, cause) => {
  const { upload, read } = await lookup({ values: ['Kept'] });
  expect((await upload(file)).data[0].errorMessage).toMatch(cause);
  expect((await read()).values).toEqual(['Kept']);
});

test('a published version takes no file', async () => {
  const made = await lookup({ values: ['a'] });
  await made.publish();
  expect(faultsOf(await made.upload('Value\nb'))).toEqual(['versionNumber: WRONG_STATUS']);
});

describe.each(['csv', 'xlsx'])('as %s', (format) => {
  const values = ['=1+1', '007', ' padded ', 'a, "b"\r\nc', '__proto__', 'Value'];

  test.each([[[]], [['Note']], [['Value', 'Values']]])(
    'a lookup with the columns %j comes back unchanged',
    async (names) => {
      const columns = names.map((name) => ({
        name,
        type: 'text',
        values: Object.fromEntries([['__proto__', '-1']]),
      }));
      const { download, upload, created } = await lookup({ values, columns });
      const file = await download(`?format=${format}`);
      expect(file.headers.get('content-disposition')).toContain(` v1.${format}`);
      const { data, body } = await upload(file.bytes);
      expect([data.values, data.columns, body.messages]).toEqual([values, created.columns, null]);
    },
  );

  test('a linked lookup comes back unchanged', async () => {
    const id = await publish(api, 'lookup', { lookupName: `Both ${format}`, values });
    const properties = { '=1+1': { childValues: values }, '007': { childValues: [] } };
    const { download, upload } = await draft('link', {
      name: format,
      parentLookupId: id,
      childLookupId: id,
      properties,
    });
    expect((await upload((await download(`?format=${format}`)).bytes)).data.properties).toEqual(properties);
  });
});

test("a link's columns go by the names of its lookups, or by position", async () => {
  const parentLookupId = await publish(api, 'lookup', { lookupName: 'Land', values: ['IE'] });
  const childLookupId = await publish(api, 'lookup', { lookupName: 'Town', values: ['Cork', 'Cobh'] });
  const link = await draft('link', { name: 'Towns', parentLookupId, childLookupId });
  const properties = { IE: { childValues: ['Cork', 'Cobh'] } };
  expect((await link.upload('town\tland\nCork\tIE\nCobh\tIE')).data.properties).toEqual(properties);
  expect((await link.upload('IE;Cork\nIE;Cobh', '?headerLine=0')).data.properties).toEqual(properties);
  expect((await link.upload('Parent,Child\nIE,Cork\n,Cobh')).data[0].errorMessage).toMatch(
    /line 3 has no parent/,
  );
  for (const id of [parentLookupId, childLookupId]) {
    expect(await api.get(`${kinds.link.query}/lookup/${id}`)).toMatchObject([{ lookupLinkId: link.id }]);
  }
  expect(await api.post(`${kinds.link.query}/versions`, { linkLookups: { [link.id]: 1 } })).toMatchObject([
    { properties },
  ]);
});

test('lookups are found by names, by versions, and with some of their columns', async () => {
  const { query } = kinds.lookup;
  const id = await publish(api, 'lookup', {
    lookupName: 'Size',
    values: ['S'],
    columns: [{ name: 'EU' }, { name: 'US' }],
  });
  await publish(api, 'lookup', { values: ['M'] }, id);

  const named = await api.call('POST', `${query}/names`, { lookupNames: ['Size', 'Nothing'] });
  expect([named.data, codesOf(named)]).toMatchObject([[{ values: ['M'] }], ['NOT_FOUND']]);

  expect(await api.post(`${query}/versions`, { lookups: { [id]: 1 } })).toMatchObject([{ values: ['S'] }]);
  for (const lookups of [{ [id]: 9 }, { nonsense: 1 }]) {
    expect((await api.call('POST', `${query}/versions`, { lookups })).status).toBe(404);
  }
  expect(
    await api.post(`${query}/versions?getActiveVersionIfNotFound=true`, { lookups: { [id]: 9 } }),
  ).toMatchObject([{ versionNumber: 2 }]);

  expect((await api.post(`${query}/${id}/column-filter`, { columnNames: ['US'] })).columns).toMatchObject([
    { name: 'US' },
  ]);
  expect(faultsOf(await api.call('POST', `${query}/${id}/column-filter`, { columnNames: ['UK'] }))).toEqual([
    'columnNames: INVALID_VALUE',
  ]);
});
