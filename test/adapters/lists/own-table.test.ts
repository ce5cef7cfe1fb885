import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { birthText } from '../../../domain/lists/births.ts';
import { readBirths } from '../../../domain/lists/written-births.ts';
import { check } from '../../domain/support/property.ts';
import { entriesOf, read } from './support.ts';

const namesIn = async (text: string) => (await entriesOf(text)).map(({ names }) => names);
const codesOf = async (text: string) => (await read(text)).warnings.map(({ code }) => code);

describe('names', () => {
  test.each([
    ['Name,Surname\nKhalid,Ali', ['Khalid Ali']],
    ['Name,First Name\nQuillon,Zorvath', ['Zorvath Quillon']],
    ['Name,Vorname\nQuillon,Zorvath', ['Zorvath Quillon']],
    ['Name,Surname\nAli,Ali', ['Ali Ali', 'Ali']],
    ['Name,Middle name\nZorvath Quillon,Ambrose', ['Zorvath Ambrose Quillon', 'Zorvath Quillon']],
    [
      'Name,Patronymic,Surname\nZorvath Quillon,Ilyich,Quillon',
      ['Zorvath Ilyich Quillon', 'Zorvath Quillon'],
    ],
    ['Full name,Surname\nZorvath Quillon,Teasel', ['Zorvath Quillon', 'Zorvath Quillon Teasel']],
  ])('%j is put together, and the reader says so', async (text, names) => {
    expect([await namesIn(text), await codesOf(text)]).toEqual([[names], ['NAME_JOINED']]);
  });

  test.each([
    ['Name,Surname\nZorvath Quillön,QUILLON', ['Zorvath Quillön']],
    ['Name,Surname,Alias\nTeasel Ltd,n/a,N/A', ['Teasel Ltd']],
    ['First name,Surname\nMin,Na', ['Min Na']],
    [
      'First name,Surname,First name (ru),Surname (ru)\nZorvath,Quillon,Зорват,Квиллон',
      ['Zorvath Quillon', 'Зорват Квиллон'],
    ],
  ])('%j needs no guess', async (text, names) => {
    expect([await namesIn(text), await codesOf(text)]).toEqual([[names], []]);
  });

  test('each word of each name column of a row is searched', () => {
    const headers = [
      'Name',
      'Full name',
      'Company name',
      'Name (native)',
      'First name',
      'Given name 2',
      'Middle name',
      'Patronymic',
      'Surname',
      'Last name 2',
      'Alias',
      'AKA 2',
      'Maiden name',
    ];
    // Some of them contain others.
    const word = fc.constantFrom(
      'Ali',
      'Khalid',
      'Alia',
      'Li',
      'Na',
      'Ann',
      'Anna',
      'Quillon',
      'Zoë',
      "O'Teasel",
      'al-Zorvath',
      'Иван',
      '王',
    );
    const cell = fc
      .tuple(fc.array(word, { maxLength: 3 }), fc.constantFrom(' ', ', ', '; '))
      .map(([words, between]) => words.join(between));
    const table = fc
      .tuple(fc.constantFrom('Name', 'Surname', 'Full name'), fc.shuffledSubarray(headers, { maxLength: 4 }))
      .map(([needed, more]) => [...new Set([...more, needed])])
      .chain((columns) => {
        const row = fc.tuple(...columns.map(() => cell)).filter((cells) => cells.some(Boolean));
        return fc.tuple(fc.constant(columns), fc.array(row, { minLength: 1, maxLength: 3 }));
      });
    const wordsOf = (texts: string[]) => texts.flatMap((text) => text.match(/\p{L}+/gu) ?? []);
    return check(
      fc.asyncProperty(table, async ([columns, rows]) => {
        const { entries } = await read(
          stringify([['Ref', ...columns], ...rows.map((cells, at) => [`r${at}`, ...cells])]),
        );
        expect(entries).toHaveLength(rows.length);
        for (const [at, cells] of rows.entries()) {
          const searched = entries[at]!.names.flatMap(({ name, kind }) => (kind === 'weak' ? [] : name));
          expect(wordsOf(searched)).toEqual(expect.arrayContaining(wordsOf(cells)));
        }
      }),
      500,
    );
  });
});

describe('ids', () => {
  test.each(['n/a', 'N/A', 'NA', '-', '?', 'none', 'TBD', '0', '#N/A', 'unknown', '1.23E+15'])(
    '%s is no id',
    async (id) => {
      expect(await namesIn(`Reference,Name\n${id},Marta Lindqvist\n${id},Zorvath Quillon`)).toEqual([
        ['Marta Lindqvist'],
        ['Zorvath Quillon'],
      ]);
    },
  );

  test('a placeholder is no passport', async () => {
    expect(await entriesOf('name,passport,id number\nZorvath Quillon,none,000')).toMatchObject([
      { ids: undefined },
    ]);
  });

  test('rows that share an id under different names are warned of', async () => {
    expect(await codesOf('Ref,Name\nemail,Marta Lindqvist\nemail,Zorvath Quillon')).toEqual(['SHARED_ID']);
    expect(await codesOf('Ref,Name,Passport\n7,Marta Lindqvist,P1\n7,Marta Lindqvist,P2')).toEqual([]);
  });
});

describe('a file that was saved in the wrong encoding', () => {
  test.each([
    ['Jürgen Müller', 'windows-1252'],
    ['Niccolà Teasel', 'windows-1252'],
    ['Роман Квиллон', 'latin1'],
    ['Зорват Квиллон', 'windows-1251'],
    ['Paweł Żorvath', 'windows-1250'],
    ['Jürgen Müller', 'macintosh'],
  ])('%s by way of %s is warned of, and searched as it was meant', async (name, page) => {
    const text = `Name\n${iconv.decode(Buffer.from(name), page)}`;
    expect([await codesOf(text), (await namesIn(text))[0]]).toEqual([
      ['WRONG_ENCODING'],
      expect.arrayContaining([name]),
    ]);
  });

  test.each(['SÃO JOÃO LTDA', 'IRMÃ MARIA', 'PÓŁ TEASEL', 'Сірко Зорват', 'Åsa Ångström', '王小明'])(
    '%s is sound',
    async (name) => {
      expect(await codesOf(`Name\n${name}`)).toEqual([]);
    },
  );

  test('lost letters are a warning, and a refusal if none is left', async () => {
    expect(await codesOf('Name\nJ?rgen M?ller')).toEqual(['WRONG_ENCODING']);
    expect(await codesOf('Name,Alias\nZorvath Quillon,?????? ???????')).toEqual(['WRONG_ENCODING']);
    await expect(read('Name\n???? ??????')).rejects.toThrow(/line 2 has a name whose letters were lost/);
  });
});

describe('a column that is not searched', () => {
  test.each([
    ['Name in Arabic', 'x', 'y'],
    ['spouseName', 'x', 'y'],
    ['Фамилия', 'x', 'y'],
    ['Partner', 'Marta Lindqvist', 'Hesper van Wrackham'],
  ])('%s looks like names', async (header, one, other) => {
    expect(await codesOf(`Name,${header}\nZorvath Quillon,${one}\nTeasel Ltd,${other}`)).toEqual([
      'UNSEARCHED_NAMES',
    ]);
  });

  test.each([
    ['File name', 'a.pdf', 'b.pdf'],
    ['Risk', 'Very High', 'Very High'],
    ['Outcome', 'Declined in 2020', 'left the bank'],
  ])('%s does not', async (header, one, other) => {
    expect(await codesOf(`Name,${header}\nZorvath Quillon,${one}\nTeasel Ltd,${other}`)).toEqual([
      'UNKNOWN_COLUMNS',
    ]);
  });

  test('the headers that the warning suggests end it', async () => {
    const text = 'Name,Alias (Partner),Remarks (Added by)\nZorvath Quillon,Marta Lindqvist,Hesper Wrackham';
    expect([await namesIn(text), await codesOf(text)]).toEqual([
      [['Zorvath Quillon', 'Marta Lindqvist']],
      [],
    ]);
  });
});

describe('dates of birth', () => {
  test.each([
    ['16-07-68', ['1968-07-16']],
    ['16-Jul-25', ['2025-07-16', '1925-07-16']],
    ['25035', ['1968-07-16']],
    ['16. März 1968', ['1968-03-16']],
    ['Tuesday, July 16, 1968', ['1968-07-16']],
    ['June 30, 1980, July 1, 1981', ['1980-06-30', '1981-07-01']],
    ['Approximately 1999, 2003', ['1998 to 2000', '2002 to 2004']],
    ['1945, 1946,1950 or 1955', ['1945', '1946', '1950', '1955']],
    ['1945 1946', ['1945', '1946']],
    ['Between 1960 and 1962', ['1960 to 1962']],
    ['1 Feb 1960 to 31 Mar 1960', ['1960-02-01 to 1960-03-31']],
    ['circa May 1960', ['1959 to 1961']],
    ['Sep-99', ['1999-09']],
    ['Sep-12', undefined],
    ['March or April 1960', undefined],
    ['March/April 1960', undefined],
    ['before May 1960', undefined],
    ['1980, spring', undefined],
  ])('%s', (text, readings) => {
    const births = readBirths(text, { today: '2027-01-01' });
    expect(births && [...new Set(births.map(birthText))]).toEqual(readings);
  });

  test('the reader says what it assumed', async () => {
    const { entries, warnings } = await read('name,dob\nZorvath Quillon,25035\nMarta Lindqvist,16-07-68');
    expect(entries.map(({ births }) => births!.map(birthText))).toEqual([['1968-07-16'], ['1968-07-16']]);
    expect(warnings).toMatchObject([
      { code: 'DATE_ASSUMED', message: expect.stringMatching(/"25035" on line 2.*1968-07-16.*1 more/) },
    ]);
  });
});
