import fc from 'fast-check';
import { check } from '../support/property.ts';
import { entry, find } from './support.ts';

const TYPES = { Company: 'Organisation', Individual: 'Individual' } as const;
type Type = keyof typeof TYPES;
const pair = (listedType: Type, listed: string, type: Type, fullName: string, more = {}) =>
  find(entry(TYPES[listedType], listed), { type, fullName, ...more });

const FIRM = 'ZORVATH MARINE LOGISTICS LLC';
const PERSON = 'QUILLON, Tamerlan Odalric';
const LONG = 'QUILLFEATHER INTERNATIONAL PETROCHEMICAL TRANSPORT AND STORAGE COMPANY';

test.each<[string, Type, string, Type, string]>([
  ['a branch', 'Company', 'BANK MELLI IRAN', 'Company', 'Bank Melli Iran, Hamburg Branch'],
  [
    'an office',
    'Company',
    'KOREA KWANGSON BANKING CORP',
    'Company',
    'Representative Office of Korea Kwangson Banking Corp in Vietnam',
  ],
  ['a nominee', 'Company', FIRM, 'Company', 'Quayside Nominees Ltd FBO Zorvath Marine Logistics LLC'],
  [
    'a former name',
    'Company',
    FIRM,
    'Company',
    'Bluefield Freight Ltd (formerly Zorvath Marine Logistics LLC)',
  ],
  [
    'a wrapper with a word of the name',
    'Company',
    'BANK OF ZORVATH',
    'Company',
    'Tidewick Bank as agent of Bank of Zorvath',
  ],
  [
    'a name with a word twice',
    'Individual',
    'VALLE VALLE, Odalric',
    'Company',
    'Odalric Valle Valle Holdings Trust',
  ],
  ['a sole trader', 'Individual', PERSON, 'Company', 'Tamerlan Odalric Quillon'],
  ['a trust', 'Individual', PERSON, 'Company', 'The Tamerlan Odalric Quillon Family Trust'],
  ['a trust without the middle name', 'Individual', PERSON, 'Company', 'The Tamerlan Quillon Family Trust'],
  [
    'a family name first',
    'Individual',
    PERSON,
    'Company',
    'Quayside Nominees Ltd FBO Quillon, Tamerlan Odalric',
  ],
  ['the wrong type', 'Company', FIRM, 'Individual', 'Zorvath Marine Logistics LLC'],
  [
    'a joint account',
    'Individual',
    'ZORVANO MOROS, Nicolas',
    'Individual',
    'Nicolas Zorvano and Maria Lopez',
  ],
  ['a shared family name', 'Individual', 'ZORVANO, Nicolas', 'Individual', 'Mr Nicolas & Mrs Maria Zorvano'],
  ['an alias inside', 'Individual', 'QUILLON, Tamerlan', 'Individual', 'Peter Brandt -AKA- Tamerlan Quillon'],
  ['the first of two family names', 'Individual', 'Rodrigo Gómez Quillán', 'Individual', 'Rodrigo Gomez'],
  ['a cut in a word', 'Company', LONG, 'Company', LONG.slice(0, 35)],
  ['a cut after a word', 'Company', LONG, 'Company', LONG.slice(0, 40)],
  ['a cut in a shorter field', 'Company', LONG, 'Company', LONG.slice(0, 22)],
  [
    'a cut family name',
    'Individual',
    'BRACKENMOOR TIDEWICK, Wendeline Odalrica Maria',
    'Individual',
    'Wendeline Odalrica Maria Brackenmoo',
  ],
  [
    'a Ukrainian form',
    'Company',
    'TOV ZORVATH AGRO',
    'Company',
    'Tovarystvo z obmezhenoiu vidpovidalnistiu Zorvath Agro',
  ],
  [
    'a form in Cyrillic',
    'Company',
    'LLC ZORVATH AGRO',
    'Company',
    'Товариство з обмеженою відповідальністю Зорват Агро',
  ],
  [
    'a form spelled out on the list',
    'Company',
    'Дружество с ограничена отговорност Зорват',
    'Company',
    'Zorvath OOD',
  ],
  ['a Vietnamese form', 'Company', 'Công ty Trách nhiệm Hữu hạn Zorvath', 'Company', 'Zorvath LLC'],
  ['an ampersand', 'Company', 'K&Z Kellner & Zorvath', 'Company', 'K and Z Kellner and Zorvath'],
  [
    'a place spelled out',
    'Company',
    'U.S. Quill Steel Corporation',
    'Company',
    'United States Quill Steel Corporation',
  ],
  ['a place abbreviated', 'Company', 'United Arab Emirates Quill Steel', 'Company', 'UAE Quill Steel'],
  ['Wade-Giles', 'Individual', 'ZHANG, Qixiong', 'Individual', "Chang Ch'i-hsiung"],
  ['Wade-Giles without apostrophes', 'Individual', 'CAO, Jianzhi', 'Individual', 'Tsao Chien-chih'],
  ['Wade-Giles on the list', 'Individual', "TS'AO, Kuo-hsüan", 'Individual', 'Cao Guoxuan'],
  ['Korean in Chinese characters', 'Individual', 'PAK, Chol Min', 'Individual', '朴哲民'],
  ['Chinese characters on the list', 'Individual', '崔龍哲', 'Individual', 'Choe Ryong Chol'],
])('a listed name is found despite %s', (_, listedType, listed, type, searched) => {
  expect(pair(listedType, listed, type, searched)).toBeDefined();
});

test.each<[string, Type, string, Type, string]>([
  ['two very common names', 'Individual', 'GARCIA, Jose', 'Company', 'The Jose Garcia Family Trust'],
  ['a family name alone', 'Individual', PERSON, 'Company', 'The Quillon Family Trust'],
  ['another given name', 'Individual', PERSON, 'Company', 'The Wendeline Odalric Quillon Family Trust'],
  [
    'one word of a longer personal name',
    'Individual',
    'AL-ZARBOULI',
    'Individual',
    'Wendeline Tidewick Al-Zarbouli',
  ],
  [
    'words that are far apart',
    'Company',
    'Zorvath Marine',
    'Company',
    'Zorvath Bakeries and Tidewick Golden Marine Paints',
  ],
  ['a short word', 'Company', 'QZV', 'Company', 'Tidewick QZV Growth Fund'],
  ['a start that goes on otherwise', 'Company', LONG, 'Company', 'Quillfeather International Pottery Works'],
  [
    'the start of a legal form',
    'Company',
    'Obshchestvo s ogranichennoi otvetstvennostyu Zorvath',
    'Company',
    'Obshchestvo s ogranichennoi otvetst',
  ],
  [
    'an apostrophe that means another sound',
    'Individual',
    'ZHANG, Jixiong',
    'Individual',
    "Ch'ang Ch'i-hsiung",
  ],
])('a listed name is not found by %s', (_, listedType, listed, type, searched) => {
  expect(pair(listedType, listed, type, searched)).toBeUndefined();
});

test('the explanation says which part is the listed name', () => {
  const found = pair('Company', FIRM, 'Company', 'Quayside Nominees Ltd FBO Zorvath Marine Logistics LLC');
  expect(found?.explanation[1]).toBe(
    'The listed name is inside the searched name, as "Zorvath Marine Logistics LLC".',
  );
});

test.each([',', ' -', ' –', ':', ' /', ' &'])('"%s" sets a name off from the word before it', (mark) => {
  const score = (between: string) =>
    pair('Individual', 'QUILLON, Ivo', 'Individual', `Peter Brandt Smith${between} Ivo Quillon`)?.score;
  expect(score(mark)).toBeGreaterThan(score('') ?? 0);
});

test('the other type costs points, and says so', () => {
  const found = pair('Individual', PERSON, 'Company', 'Tamerlan Odalric Quillon');
  expect([found?.score, found?.explanation.at(-1)]).toEqual([
    92,
    'The entry is of another type, Individual: takes 8.',
  ]);
});

test('the country of a branch and the birth date of a joint holder do not count against the name inside', () => {
  const bank = entry('Organisation', 'BANK MELLI', { countries: ['IR'] });
  expect(
    find(bank, { type: 'Company', fullName: 'Bank Melli Hamburg Branch', registeredCountry: 'Germany' }),
  ).toBeDefined();
  const holder = entry('Individual', 'ZORVANO, Nicolas', {
    births: [{ from: '1970-03-09', to: '1970-03-09' }],
  });
  const joint = {
    type: 'Individual',
    fullName: 'Maria Lopez and Nicolas Zorvano',
    dateOfBirth: '1991-11-21',
  };
  expect(find(holder, joint)?.corroboration.level).toBe('Conflicting');
});

test('a distinctive name is found between any words', () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{3,10}[,:]?$/), { maxLength: 6 });
  const names = fc.constantFrom<[Type, string]>(['Company', FIRM], ['Individual', 'Tamerlan Quillon']);
  check(
    fc.property(
      words,
      names,
      words,
      fc.constantFrom<Type>('Company', 'Individual'),
      (before, [listedType, name], after, type) => {
        expect(pair(listedType, name, type, [...before, name, ...after].join(' '))).toBeDefined();
      },
    ),
  );
});
