import { birthText, readBirth } from '../../../domain/lists/births.ts';
import { countryCode } from '../../../domain/countries.ts';
import * as samples from './samples.ts';
import { entriesOf, read, workbookOf } from './support.ts';

const formats = [
  ['UN XML', samples.un],
  ['EU XML', samples.eu],
  ['UK table', samples.uk],
  ['US CSL', samples.usCsl],
  ['Australia table', samples.australia],
  ['Canada XML', samples.canada],
  ['Switzerland XML', samples.switzerland],
  ['FollowTheMoney', samples.followTheMoney],
  ['OpenSanctions CSV', samples.openSanctions],
  ['Own table', samples.own],
];

test.each(formats)(
  '%s is told by its content, also with a byte-order mark and CRLF',
  async (format, text) => {
    const plain = await read(text);
    expect(plain.format).toBe(format);
    expect(await read(`\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual(plain);
    expect(await read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(plain);
  },
);

test.each(formats)('%s that is cut off is refused', async (_format, text) => {
  await expect(read(text.slice(0, -22))).rejects.toThrow(/cut off/);
});

test('UN: names inside names, every kind of birth date, and numbers in sentences', async () => {
  const [person, company] = await entriesOf(samples.un);
  expect(person).toMatchObject({
    id: '901',
    type: 'Individual',
    births: ['1967 to 1969', '1960 to 1962', '1971-01-25'],
    gender: 'Male',
    countries: ['TD'],
    ids: ['Passport: X 000111'],
  });
  expect(person!.names[0]).toBe('ZORVATH QUILLÖN');
  expect(person!.names.slice(-3)).toEqual(['Zorvat Kilon', 'Sorvath Quilon', '~The Heron']);
  expect(company).toMatchObject({
    type: 'Organisation',
    names: ['TEASEL & BRANNOCK (TAB)', 'TEASEL & BRANNOCK'],
  });
  const latin1 = Buffer.from(samples.un.replace('UTF-8', 'ISO-8859-1'), 'latin1');
  expect(await entriesOf(latin1)).toEqual([person, company]);
});

test('EU: the strong name that was listed first is the primary one', async () => {
  expect(await entriesOf(samples.eu)).toMatchObject([
    {
      id: '13',
      names: ['Mirelda Voskuyl', 'Mirelda Voskuil', '~Mira'],
      births: ['1965-02'],
      gender: 'Female',
      countries: ['TD'],
      ids: ['National passport: P000222'],
      programs: ['EXA'],
    },
  ]);
});

test('UK: rows are grouped, in Windows-1252 or a workbook too', async () => {
  const entries = await entriesOf(samples.uk);
  expect(entries).toMatchObject([
    {
      id: '71',
      names: ['Zorvath Ambrose QUILLÖN', 'Zorvat KILON'],
      births: ['1980', '1981-04-03'],
      countries: ['TD', 'ML'],
      ids: ['Passport: X 000111', 'Passport: 000333'],
    },
    { id: '72', type: 'Unknown', ids: ['IMO: 0000001'] },
  ]);
  expect(await entriesOf(Buffer.from(samples.uk, 'latin1'))).toEqual(entries);
  expect(await entriesOf(await workbookOf(samples.uk))).toEqual(entries);
});

test('UK: the later layouts', async () => {
  expect(await entriesOf(samples.ukLater)).toMatchObject([
    {
      names: ['Zorvath QUILLON', 'Зорват Квиллон', '~HERON'],
      births: ['1984-04'],
      ids: ['Passport: 000444'],
    },
  ]);
  expect(await entriesOf(samples.ukSanctionsList)).toMatchObject([
    { id: 'EXA0001', births: ['1984'] },
    { id: 'EXA0002', type: 'Vessel', ids: ['IMO: 0000001'] },
  ]);
});

test('FollowTheMoney: a party gets what other entities say of it, and a bystander is left out', async () => {
  expect(await entriesOf(samples.followTheMoney)).toMatchObject([
    {
      id: 'p1',
      names: ['Zorvath Quillön', 'Zorvat Kilon', '~Heron'],
      births: ['1980-06'],
      ids: ['Passport: X000111'],
      addresses: ['1 Example Quay'],
      programs: ['Example'],
      categories: ['PEP', 'Sanctions'],
    },
    { id: 'v1', type: 'Vessel', ids: ['IMO: 0000001'] },
  ]);
  expect((await read(samples.followTheMoney)).warnings).toMatchObject([{ code: 'LEFT_OUT' }]);
});

test('OpenSanctions CSV: several values in a cell, and a later export is the same list', async () => {
  const entries = await entriesOf(samples.openSanctions);
  expect(entries).toMatchObject([
    {
      names: ['Zorvath Quillön', 'Quillon; Z.', 'Zorvat Kilon'],
      births: ['1980', '1981-02-03'],
      countries: ['ML', 'TD'],
    },
    { type: 'Vessel', ids: expect.arrayContaining(['IMO: 0000001']) },
  ]);
  expect(await entriesOf(samples.openSanctions.replaceAll('2020-01-01', '2020-01-02'))).toEqual(entries);
});

describe("a firm's own table", () => {
  test('as CSV and as a workbook', async () => {
    const entries = await entriesOf(samples.own);
    expect(entries[0]).toEqual({
      id: '1',
      type: 'Individual',
      names: ['Zorvath Quillön', 'Zorvat Kilon', 'Sorvath Quilon'],
      births: ['1980-06-30'],
      countries: ['TD'],
      categories: ['Fraud'],
    });
    expect(await entriesOf(await workbookOf(samples.own))).toEqual(entries);
  });

  test.each([
    'Surname;Given name;Alias 1;Alias 2\nQuillon;Zorvath;Zorvat Kilon;Sorvath Quilon\n',
    'Name,Surname,AKA\nZorvath,Quillon,Zorvat Kilon|Sorvath Quilon\n',
    'name,aliases\n\x1b[32mZorvath\x1b[0m Quillon,"Zorvat <b>Kilon</b>&nbsp;\nSorvath Quilon"\n',
    'Ref,FULL_NAME\n7,Zorvath Quillon\n7,Zorvat Kilon\n7,Sorvath Quilon\n',
  ])('loses no name of %j', async (text) => {
    expect(await entriesOf(text)).toMatchObject([
      { names: ['Zorvath Quillon', 'Zorvat Kilon', 'Sorvath Quilon'] },
    ]);
  });

  test('without ids, an entry keeps its id when it moves or changes, and namesakes stay apart', async () => {
    const [first] = await entriesOf('name\nZorvath Quillon\n');
    const later = await entriesOf(
      'name,dob\nMirelda Voskuyl,1970\nMirelda Voskuyl,1990\nZorvath Quillon,1980\n',
    );
    expect(later.map(({ births }) => births)).toEqual([['1970'], ['1990'], ['1980']]);
    expect(later[2]!.id).toBe(first!.id);
  });

  test('what is not understood is warned of, and narrows no search', async () => {
    const { entries, warnings } = await read(
      'name,type,dob,nationality,desk\nZorvath Quillon,Rogue,1980; spring,Chad; Atlantis,4\n',
    );
    expect(Object.keys(entries[0]!)).toEqual(['id', 'type', 'names', 'remarks']);
    expect(entries[0]).toMatchObject({
      type: 'Unknown',
      remarks: expect.stringMatching(/spring[^]*desk: 4[^]*Atlantis/),
    });
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /"desk".*"Rogue" on line 2.*"spring" on line 2/,
    );
  });

  test.each([
    ['03/04/1980', ['1980-04-03', '1980-03-04']],
    ['30.6.1980', ['1980-06-30']],
    ['June 30, 1980', ['1980-06-30']],
    ['Feb 1980', ['1980-02']],
    ['19800630', ['1980-06-30']],
    ['1980-06-30T00:00:00Z', ['1980-06-30']],
    ['circa 1980', ['1979 to 1981']],
    ['1980-02-30', []],
  ])('the birth date %s', (text, readings) => {
    expect(readBirth(text).map(birthText)).toEqual(readings);
  });
});

test('text with no Latin word is no country', () => {
  expect(['', '-', 'Атлантида', 'AND'].map(countryCode)).toEqual([undefined, undefined, undefined, 'AD']);
});

test("OFAC's files are told apart without their names, and missing aliases are warned of", async () => {
  const entries = await entriesOf(samples.ofac['alt.csv'], samples.ofac['sdn.csv']);
  expect(entries[0]!.names).toEqual(['QUILLON, Zorvath', 'KILON, Zorvat']);
  expect((await read(samples.ofac['sdn.csv'])).warnings).toMatchObject([{ code: 'NO_ALIASES' }]);
});

test.each([
  [[''], /is empty/],
  [['id,name\n'], /has no entries/],
  [['<export></export>'], /has no entries/],
  [['<!DOCTYPE html><html><body>Sign in</body></html>'], /is a web page/],
  [['<sdnList/>'], /XML that starts with "sdnList"/],
  [['{"error":"Too many requests"}'], /line 1 is not a FollowTheMoney entity/],
  [['[{"id":"p1"},\n{"id":"p2"}]'], /is not JSON Lines/],
  [[Buffer.concat([Buffer.from(samples.uk), Buffer.from([0xe9, 10])])], /is UTF-8 in part/],
  [['Service unavailable\n'], /has no header with "name"/],
  [['id,name\n1,Zorvath Quillon\n2,\n'], /line 3 has no name/],
  [[samples.un.replace('<DATAID>902</DATAID>', '')], /entry number 2 has no id/],
  [[samples.un, samples.eu], /"UN XML", "EU XML". Import each/],
  [[samples.ofac['sdn.csv'], 'Read me\n'], /^file2: /],
  [[samples.own, 'id,name\n1,Another Example\n'], /two different entries have the id "1"/],
])('refuses %j', async (contents, cause) => {
  await expect(read(...contents)).rejects.toThrow(cause);
});
