import * as samples from './samples.ts';
import { entriesOf, read, workbookOf } from './support.ts';

describe("the US's Consolidated Screening List", () => {
  test('has its aliases searched, and keeps export controls apart from asset freezes', async () => {
    expect(await entriesOf(samples.usCsl)).toMatchObject([
      {
        id: '901',
        names: ['QUILLÖN, Zorvath', 'KILON, Zorvat', 'QUILON, Sorvath'],
        births: ['1980-06-30', '1981'],
        gender: 'Male',
        countries: ['TD'],
        ids: ['Passport: X000111'],
        categories: ['Sanctions'],
      },
      {
        type: 'Unknown',
        names: expect.arrayContaining([
          'Teasel Brannock Optics',
          'Teasel Prism Works',
          'Teasel Institute 13',
        ]),
        categories: ['Export control'],
        programs: ['Entity List (EL) - Bureau of Industry and Security'],
      },
      { names: ['Wrackham Exports'], categories: ['Export control'] },
      { type: 'Vessel', ids: ['IMO: 0000001'], categories: ['Sanctions'] },
    ]);
    expect((await read(samples.usCsl)).warnings).toEqual([]);
  });

  test('in the layout without _id, every entry still has an id of its own', async () => {
    const ids = (await entriesOf(samples.usCsl.replace(/^\w+,/gm, ''))).map(({ id }) => id);
    expect([ids[0], new Set(ids).size]).toEqual(['901', 4]);
  });

  test('a source that is not known counts as sanctions, with a warning', async () => {
    const { entries, warnings } = await read(
      samples.usCsl.replace(/Entity List[^,]*/, 'New List - New Agency'),
    );
    expect(entries[1]!.categories).toEqual(['Sanctions']);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('New Agency') }]);
  });
});

test('Australia: the rows of a reference are one entry, with the day first, also in a workbook', async () => {
  const entries = await entriesOf(samples.australia);
  expect(entries).toMatchObject([
    {
      id: '2',
      names: ['Zorvath QUILLÖN', 'Зорват Квиллон', '~The Heron'],
      births: ['1980-04-03', '1982 to 1984'],
      countries: ['TD', 'ML'],
      remarks: 'Measures: Targeted Financial Sanction, Travel Ban',
    },
    { id: '21', type: 'Vessel', ids: ['IMO: 0000001'], remarks: 'Measures: Maritime Restriction' },
  ]);
  expect(await entriesOf(await workbookOf(samples.australia))).toEqual(entries);
});

describe('Canada', () => {
  test('an alias that respells one part of a name is searched with the other part', async () => {
    const [person, firm, ship] = await entriesOf(samples.canada);
    expect(person).toMatchObject({ type: 'Individual', births: ['1979-09'], programs: ['Chad'] });
    expect(person!.names).toEqual([
      ...['Zorvath Quillön', 'Sorvat Quillön', 'Zorvath KUILLON', 'Зорват Квиллон'],
      ...['~Sorvat', '~KUILLON', '~Heron'],
    ]);
    expect(person).not.toHaveProperty('countries');
    expect(firm!.names).toEqual(
      expect.arrayContaining(['Usines Teasel Brannock', 'Brannock Co., Ltd.', 'TBW']),
    );
    expect(firm!.names).not.toContain('Ltd.');
    expect(ship).toMatchObject({ type: 'Vessel', births: undefined, ids: ['IMO: 0000001'] });
  });

  test('an entry keeps its id when it is renumbered', async () => {
    const idsOf = async (text: string) => (await entriesOf(text)).map(({ id }) => id);
    expect(await idsOf(samples.canada.replace('<Item>1', '<Item>2'))).toEqual(await idsOf(samples.canada));
  });

  test('renamed elements are a refusal if a record loses its name, and otherwise a warning', async () => {
    await expect(read(samples.canada.replace(/(?<=<\/?)(Entity|Aliases)>/g, 'Party$1>'))).rejects.toThrow(
      /record number 2/,
    );
    expect((await read(samples.canada.replaceAll('GivenName-Prenom', 'FirstName'))).warnings).toMatchObject([
      { code: 'UNSEARCHED_NAMES', message: expect.stringContaining('"FirstName"') },
    ]);
  });
});

describe('Switzerland', () => {
  test('only what is listed today is read, in each spelling', async () => {
    expect(await entriesOf(samples.switzerland)).toMatchObject([
      {
        id: '10',
        names: ['Zorvath Quillön', 'Зорват Квиллон', 'Zorvath Kvillon', '~The Heron'],
        births: ['1980-06'],
        gender: 'Male',
        countries: ['TD'],
        ids: ['passport: X000111'],
        placesOfBirth: ['Example Town, Chad'],
        programs: ['Example'],
      },
      { id: '12', type: 'Organisation' },
      { id: '13' },
    ]);
  });

  test('a file of changes alone is refused', () =>
    expect(read(samples.switzerland.replace('whole-list', 'changes'))).rejects.toThrow(
      /Download the whole list/,
    ));
});

describe('the UK', () => {
  const header =
    'Unique ID,Name 6,Name 1,Name 2,Name 3,Name 4,Name 5,Name type,Alias strength,Designation Type';

  test("a person's one-word alias with no strength is weak", async () => {
    const rows = [
      'P,QUILLON,,,,,,Primary Name,,Individual',
      'P,Heron,,,,,,Alias,,Individual',
      'P,Kilon,,,,,,Alias,Good quality a.k.a,Individual',
      'P,Quilon,Sorvath,,,,,Alias,,Individual',
      'E,TEASEL WORKS,,,,,,Primary Name,,Entity',
      'E,Brannock,,,,,,Alias,,Entity',
    ];
    expect(await entriesOf([header, ...rows, ''].join('\n'))).toMatchObject([
      { names: ['QUILLON', 'Kilon', 'Sorvath Quilon', '~Heron'] },
      { names: ['TEASEL WORKS', 'Brannock'] },
    ]);
  });

  test('a list may have more cells than any other table', async () => {
    const padding = Array.from({ length: 490 }, (_, at) => `c${at}`).join();
    const row = `P,QUILLON,Zorvath,,,,,Primary Name,,Individual${','.repeat(490)}x\n`;
    expect(await entriesOf(`${header},${padding}\n${row.repeat(10_100)}`)).toHaveLength(1);
  });
});

test("a publisher's table that lacks a column is refused, and is not taken for a firm's own", async () => {
  await expect(read(samples.ukSanctionsList.replace('Unique ID', 'Key'))).rejects.toThrow(
    /no header with "Group ID"/,
  );
  await expect(read(samples.australia.replace('Reference', 'Key'))).rejects.toThrow(
    /no header with "Reference"/,
  );
});

test.each([
  ['UK table', samples.ukSanctionsList.replace('IMO number', 'Former names')],
  ['US CSL', samples.usCsl.replace('source_list_url', 'former_names')],
  ['Australia table', samples.australia.replace('Committees', 'Former names')],
  ['OpenSanctions CSV', samples.openSanctions.replace('last_seen', 'former_names')],
])('%s with a new column of names is warned of', async (format, text) => {
  expect(await read(text)).toMatchObject({
    format,
    warnings: [{ code: 'UNSEARCHED_NAMES', message: expect.stringMatching(/former.names/i) }],
  });
});
