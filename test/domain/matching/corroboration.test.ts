import { buildIndex } from '../../../domain/matching/list-index.ts';
import { searchIndex } from '../../../domain/matching/search.ts';
import { entry, find } from './support.ts';

const known = {
  births: [{ from: '1970-03-09', to: '1970-03-09' }],
  countries: ['IE'],
  gender: 'Male' as const,
  ids: [{ type: 'Passport', value: 'ZX4819073' }],
};

test.each([
  [{}, 'None', [], []],
  [{ nationality: 'Ireland', gender: 'Male' }, 'None', ['country', 'gender'], []],
  [{ dateOfBirth: '1970' }, 'Partial', ['dateOfBirth'], []],
  [{ dateOfBirth: '1970-03-09', nationality: 'Chile' }, 'Strong', ['dateOfBirth'], ['country']],
  [{ passportNumber: 'ZX4819073', dateOfBirth: '1991-11-21' }, 'Strong', ['id'], ['dateOfBirth']],
  [{ dateOfBirth: '1991-11-21' }, 'Conflicting', [], ['dateOfBirth']],
])('an exact name with %j is corroborated as %s', (details, level, agrees, differs) => {
  const found = find(entry('Individual', 'Odalric Quillfeather', known), {
    fullName: 'Odalric Quillfeather',
    ...details,
  });
  expect(found?.corroboration).toEqual({ level, agrees, differs });
});

test.each([
  ['John Smith', [75]],
  ['Smith John', [73]],
  ['Mr John Smith', [73]],
  ['Jon Smith', []],
  ['John Henry Smith', []],
])('when exact names always alert, "%s" with another birth date scores %j', (fullName, scores) => {
  const index = buildIndex([entry('Individual', 'John Smith', known)]);
  const subject = { criteria: { type: 'Individual', fullName, dateOfBirth: '1991-11-21' }, aliases: [] };
  expect(searchIndex(index, subject)).toEqual([]);
  expect(searchIndex(index, subject, { exactNamesAlert: true }).map(({ score }) => score)).toEqual(scores);
});

test.each([
  ['7315082', 'V-7.315.082', true],
  ['DE811234567', '811234567', true],
  ['811234567', 'DE 811 234 567', true],
  ['V-7315082', 'Cedula V-7315082', true],
  ['DE811234567', 'FR811234567', false],
  ['481907', 'ZX481907', false],
])('the listed id %s is found by %s: %s', (value, idNumber, found) => {
  const listed = entry('Individual', 'Odalric Quillfeather', { ids: [{ type: 'Id', value }] });
  expect(find(listed, { idNumber }) !== undefined).toBe(found);
});
