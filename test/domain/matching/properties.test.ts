import fc from 'fast-check';
import { buildIndex } from '../../../domain/matching/list-index.ts';
import { scanAll, searchIndex } from '../../../domain/matching/search.ts';
import { check } from '../support/property.ts';
import { entry, find } from './support.ts';

// Few words, and close ones, so that names often resemble each other.
const word = fc.constantFrom(
  ...`Quillfeather Quilfeather Quill Feather Zarbouli Alzarbuli Zarboli زربولي Зарбули Tidewick Tidewik Odalric O. Z. al bin Abdul
  Rahman Abdulrahman Muhammad Mehmet محمد Kim Gim Yong Trading Bank Group Ltd LLC S.A. 2 II 3 Dr. Haji William Bill and Trust Quillf`.split(
    /\s+/,
  ),
);
const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(' '));
const longer = fc.array(word, { minLength: 5, maxLength: 7 }).map((words) => words.join(' '));
const listed = fc
  .tuple(fc.constantFrom('Individual', 'Organisation', 'Vessel', 'Unknown'), name, fc.boolean())
  .map(([type, text, born]) =>
    entry(type, text, born ? { births: [{ from: '1970-03-09', to: '1970-03-09' }] } : {}),
  );
const list = fc.array(listed, { minLength: 20, maxLength: 40 });
const criteria = fc.record({
  fullName: fc.oneof(name, longer),
  type: fc.constantFrom('Individual', 'Company', 'vessel', undefined),
  dateOfBirth: fc.constantFrom('1970-03-09', '1970', '1991-11-21', undefined),
});

test('the index finds what scoring every entry finds, at any threshold', () => {
  let found = 0;
  check(
    fc.property(list, criteria, fc.constantFrom(60, 80, 90), (entries, criteria, threshold) => {
      const [index, subject] = [buildIndex(entries), { criteria, aliases: [] }];
      const all = scanAll(index, subject, { threshold });
      found += all.length;
      expect(searchIndex(index, subject, { threshold })).toEqual(all);
    }),
  );
  expect(found).toBeGreaterThan(20);
});

test('another alias or spelling loses no candidate, alias id or point', () => {
  check(
    fc.property(list, criteria, name, name, (entries, criteria, alias, spelling) => {
      const index = buildIndex(entries);
      const more = searchIndex(index, {
        criteria: { ...criteria, legalEntityName: spelling },
        aliases: [{ id: 'a', fullName: alias }],
      });
      for (const before of searchIndex(index, { criteria, aliases: [] })) {
        const after = more.find(({ entryNumber }) => entryNumber === before.entryNumber);
        expect(after?.score).toBeGreaterThanOrEqual(before.score);
        expect(after?.aliasIds).toContain('PrimaryName');
      }
    }),
  );
});

test('a score depends neither on `only` nor on the rest of the list', () => {
  check(
    fc.property(list, criteria, (entries, criteria) => {
      const [index, subject] = [buildIndex(entries), { criteria, aliases: [] }];
      const all = searchIndex(index, subject);
      const only = (number: number) => number % 2 === 0;
      expect(searchIndex(index, subject, { only })).toEqual(
        all.filter(({ entryNumber }) => only(entryNumber)),
      );
      for (const each of all) expect(find(each.entry, criteria)?.score).toBe(each.score);
    }),
  );
});

test('any text with a letter or a digit finds itself', () => {
  const noise = fc.string({ unit: 'grapheme', maxLength: 60 });
  const text = fc.oneof(
    name,
    fc.tuple(noise, fc.stringMatching(/^[a-z\d]{1,9}$/), noise).map((parts) => parts.join(' ')),
  );
  check(
    fc.property(fc.constantFrom('Individual', 'Organisation'), text, (type, fullName) => {
      expect(find(entry(type, fullName), { fullName })?.score).toBe(100);
    }),
  );
});
