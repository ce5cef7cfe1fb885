// Plants listed names as an examiner would: inside longer names, under the other type, and cut off by a field.
// `node bench/matching-examiner.js development` leaves the held-out half alone, for work on the rules.
import { buildIndex } from '../build/domain/matching/list-index.js';
import { searchIndex } from '../build/domain/matching/search.js';
import { givenFirst } from './matching-changes.js';
import { clients, listAt, share } from './matching-data.js';
import { commonPerson } from './matching-generated.js';
import { wrappers } from './matching-wrappers.js';
import { check, seeded } from './support.js';

const search = (index, criteria) => searchIndex(index, { criteria, aliases: [] });
// In one case throughout, so that capitals do not show where the listed name starts.
const wrapped = ({ text, type }, name) => ({ type, fullName: text.replace('#', () => name).toUpperCase() });
const wordsOf = (name) => name.toLowerCase().match(/\p{L}+/gu) ?? [];

/**
 * The strong names of people and organisations. A distinctive one has two words or more, among them one of six
 * letters or more that at most five entries of its list have. This does not use the matcher's tables of words.
 */
function namesOf(entries) {
  const counts = new Map();
  for (const { names } of entries)
    for (const word of new Set(names.flatMap(({ name }) => wordsOf(name))))
      counts.set(word, (counts.get(word) ?? 0) + 1);
  const isDistinctive = (words) =>
    words.length > 1 && words.some((word) => word.length >= 6 && counts.get(word) <= 5);
  const index = buildIndex(entries);
  return entries.flatMap(({ type, names }, number) =>
    names
      .filter(({ kind }) => kind !== 'weak' && ['Individual', 'Organisation'].includes(type))
      .map(({ name }) => ({
        index,
        number,
        isPerson: type === 'Individual',
        name: givenFirst(name, type),
        distinctive: isDistinctive(wordsOf(name)),
      })),
  );
}

function report(what, names, criteriaOf, least) {
  const isFound = (each) =>
    search(each.index, criteriaOf(each)).some(({ entryNumber }) => entryNumber === each.number);
  const found = names.filter(isFound);
  const [hits, all] = [found, names].map((some) => some.filter(({ distinctive }) => distinctive).length);
  check(
    hits >= (least / 100) * all,
    `${what}: ${share(hits, all)} (at least ${least}%); of all names, ${share(found.length, names.length)}`,
  );
}

const ofac = namesOf(await listAt('ofac/2021-07'));
const [{ index }] = ofac;
const halves = { development: 0, 'held out': 1 };

for (const set of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(halves)) {
  console.log(`       ${set}`);
  const half = halves[set];
  const others = half ? [await listAt('un/2020-03-20.xml'), await listAt('uk/ConList_2020-04-27.csv')] : [];
  const names = [...ofac.filter(({ number }) => number % 2 === half), ...others.flatMap(namesOf)];
  const random = seeded(21 + half);
  const book = clients().filter((_, at) => at % 2 === half);
  const generated = Array.from({ length: 5_000 }, () => commonPerson(random));

  for (const [kind, some] of Object.entries(wrappers[set])) {
    const isPerson = kind === 'people';
    const listed = names.filter((each) => each.isPerson === isPerson);
    const unlisted = [
      ...book.filter(({ type }) => (type === 'Individual') === isPerson),
      ...(isPerson ? generated : []),
    ];
    for (const wrapper of some) {
      report(`"${wrapper.text}"`, listed, ({ name }) => wrapped(wrapper, name), 95);
      // A company has no date of birth to quieten it.
      const raised = unlisted.filter(({ fullName, dateOfBirth }) => {
        const birth = wrapper.type === 'Individual' ? { dateOfBirth } : {};
        return search(index, { ...wrapped(wrapper, fullName), ...birth }).length > 0;
      }).length;
      check(
        raised <= 0.004 * unlisted.length,
        `  unlisted names that alert: ${share(raised, unlisted.length)} (at most 0.4%)`,
      );
    }
  }
  report(
    'under the other type',
    names,
    ({ name, isPerson }) => ({ fullName: name, type: isPerson ? 'Company' : 'Individual' }),
    97,
  );
  report(
    'cut at 35 characters',
    names.filter(({ name }) => name.length > 35),
    ({ name, isPerson }) => ({ fullName: name.slice(0, 35), type: isPerson ? 'Individual' : 'Company' }),
    85,
  );
}
