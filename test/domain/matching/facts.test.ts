import type { ListEntry } from '../../../domain/lists/entry.ts';
import { buildIndex } from '../../../domain/matching/list-index.ts';
import { searchIndex } from '../../../domain/matching/search.ts';
import { entry, find } from './support.ts';

const facts: Partial<ListEntry> = {
  births: [{ from: '1970-03-09', to: '1970-03-09' }],
  gender: 'Male',
  countries: ['NZ'],
};
const rare = entry('Individual', 'Odalric Quillfeather', facts);
const agreeing = { dateOfBirth: '1970-03-09', gender: 'Male', nationality: 'Fiji|New Zealand' };

describe('birth date, nationality and gender', () => {
  test('the closer the date, the higher the score', () => {
    const scores = ['1970-03-09', '1970-03', undefined, '1970-09-03', '1971-11-21', '1991-11-21'].map(
      (dateOfBirth) => find(rare, { fullName: 'O. Quillfeather', dateOfBirth }, 1)?.score ?? 0,
    );
    expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  });

  test("a client's country that is not recognised may be the listed one", () => {
    const scoreOf = (nationality) => find(rare, { fullName: 'Odalric Quillfeather', nationality })?.score;
    expect(['France', 'France|Fijian'].map(scoreOf)).toEqual([96, 100]);
  });

  test('never make a match', () => {
    expect(find(rare, { ...agreeing, fullName: 'Wendeline Tidewick' }, 1)).toBeUndefined();
    expect(find(rare, { ...agreeing, fullName: 'Wendeline Quillfeather' }, 1)).toBeUndefined();
  });

  test('never sink an exact name that is distinctive', () => {
    const criteria = {
      fullName: 'Odalric Quillfeather',
      dateOfBirth: '1991',
      gender: 'F',
      nationality: 'FR',
    };
    expect(find(rare, criteria)?.score).toBe(80);
  });

  test('a common name needs a date that does not disagree', () => {
    const common = entry('Individual', 'John Smith', facts);
    expect(find(common, { fullName: 'John Smith' })?.score).toBe(100);
    expect(find(common, { fullName: 'John Smith', dateOfBirth: '1970-03-08' })).toBeDefined();
    expect(find(common, { fullName: 'John Smith', dateOfBirth: '1991-11-21' })).toBeUndefined();
  });
});

test('a weak alias counts only beside the same day of birth', () => {
  const listed = { ...rare, names: [...rare.names, { name: 'Tidewick Heron', kind: 'weak' as const }] };
  expect(find(listed, { fullName: 'Tidewick Heron' }, 1)).toBeUndefined();
  expect(find(listed, { fullName: 'Tidewick Heron', dateOfBirth: '1970' }, 1)).toBeUndefined();
  expect(find(listed, { fullName: 'Tidewick Heron', ...agreeing })?.matchedName).toBe('Tidewick Heron');
});

describe('ids', () => {
  const withId = (value: string) => ({ ...rare, ids: [{ type: 'Passport', value }] });

  test('make a match, whatever their punctuation', () => {
    const listed = withId('ZX 481-9073');
    expect(find(listed, { fullName: 'Wendeline Tidewick', passportNumber: 'zx4819073' })?.score).toBe(90);
    expect(find(listed, { fullName: 'O. Quillfeather', idNumber: 'ZX4819073' })?.score).toBe(100);
  });

  test.each(['4819', '000000', '123456789', '11111111', 'A0000001', 'unknown', 'Not known'])(
    'but not "%s"',
    (value) => {
      expect(find(withId(value), { idNumber: value })).toBeUndefined();
    },
  );

  test('an IMO number finds a renamed ship, and another one does not hide an exact name', () => {
    const ship = entry('Vessel', 'TIDEWICK HERON', { ids: [{ type: 'IMO', value: '9990417' }] });
    expect(find(ship, { subtype: 'vessel', fullName: 'Salt Moth', uniqueId: 'IMO 9990417' })?.score).toBe(
      100,
    );
    expect(
      find(ship, { subtype: 'vessel', fullName: 'MV Tidewick Heron', uniqueId: '9990582' }),
    ).toBeDefined();
  });
});

test.each([
  [{ type: 'Individual' }, ['Individual', 'Unknown', 'Organisation', 'Vessel']],
  [{ type: 'Company' }, ['Organisation', 'Unknown', 'Vessel', 'Individual']],
  [{ type: 'Company', subtype: 'vessel' }, ['Vessel', 'Unknown', 'Organisation', 'Individual']],
  [{ type: 'Other' }, ['Individual', 'Organisation', 'Vessel', 'Unknown']],
  [{}, ['Individual', 'Organisation', 'Vessel', 'Unknown']],
])('%j ranks the types as %j', (criteria, types) => {
  const listed = (['Individual', 'Organisation', 'Vessel', 'Unknown'] as const).map((type) =>
    entry(type, 'Tidewick Heron'),
  );
  const found = searchIndex(buildIndex(listed), {
    criteria: { ...criteria, fullName: 'Tidewick Heron' },
    aliases: [],
  });
  expect(found.map((each) => each.entry.type)).toEqual(types);
});

test('a candidate names every alias that found it', () => {
  const aliases = [
    { id: 'maiden', fullName: 'Wendeline Tidewick' },
    { id: 'short', firstName: 'O.', lastName: 'Quillfeather' },
    { id: 'same', fullName: 'Odalric Quillfeather' },
  ];
  const [found] = searchIndex(buildIndex([rare]), {
    criteria: { fullName: 'Odalric Quillfeather' },
    aliases,
  });
  expect(found?.aliasIds.sort()).toEqual(['PrimaryName', 'same', 'short']);
});
