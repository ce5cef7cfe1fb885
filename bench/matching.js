// Measures what the name matcher finds, what it raises without cause, and what a search costs.
import { groupBy } from '../build/domain/collections.js';
import { idKeyOf } from '../build/domain/matching/ids.js';
import { buildIndex } from '../build/domain/matching/list-index.js';
import { scanAll, searchIndex } from '../build/domain/matching/search.js';
import { changes, givenFirst } from './matching-changes.js';
import { byName, clients, count, labelledPairs, listAt, share } from './matching-data.js';
import { commonPerson, enlarged } from './matching-generated.js';
import { check, race, seeded } from './support.js';

const search = (index, criteria) => searchIndex(index, { criteria, aliases: [] });
const every = (items, step) => items.filter((_, at) => at % step === 0);
const strongNames = (entries) =>
  entries.flatMap(({ type, names }, number) =>
    names.filter(({ kind }) => kind !== 'weak').map(({ name, kind }) => ({ name, kind, type, number })),
  );
const countFound = (index, names) =>
  names.filter(({ name, type, number }) =>
    search(index, byName(name, type)).some(({ entryNumber }) => entryNumber === number),
  ).length;

const ofac = await listAt('ofac/2021-07');
const others = { UN: await listAt('un/2020-03-20.xml'), UK: await listAt('uk/ConList_2020-04-27.csv') };
const index = buildIndex(ofac);

for (const [list, entries] of Object.entries({ OFAC: ofac, ...others })) {
  const names = strongNames(entries);
  const found = countFound(entries === ofac ? index : buildIndex(entries), names);
  check(
    found === names.length,
    `${list} names that find their own entry: ${share(found, names.length)} (all)`,
  );
}

function changedBy(change) {
  const random = seeded(7);
  return strongNames(ofac)
    .map((each) => ({ ...each, name: change(givenFirst(each.name, each.type), each.type, random) }))
    .filter(({ name }) => name !== undefined);
}
const changed = Object.entries(changes).flatMap(([kind, change]) => {
  const names = changedBy(change);
  const found = countFound(index, names);
  check(found >= 0.99 * names.length, `found after ${kind}: ${share(found, names.length)} (at least 99%)`);
  return names;
});
const short = changedBy((name, type, random) => changes.typo(name, type, random, /\b[a-z]{3}\b/gi));
console.log(
  `       found after a typo in a word of three letters: ${share(countFound(index, short), short.length)}`,
);

/** What tells, without a name, that two lists mean the same party. Many are listed as born on 1 January. */
const marksOf = ({ ids = [], births = [], countries = [] }) => [
  ...ids.flatMap(({ value }) => idKeyOf(value) ?? []),
  ...births
    .filter(({ from, to }) => from === to && !from.endsWith('01-01'))
    .flatMap(({ from }) => countries.map((code) => from + code)),
];
const marked = groupBy(
  ofac.flatMap((entry, number) => marksOf(entry).map((mark) => ({ mark, number }))),
  ({ mark }) => mark,
);
for (const [list, entries] of Object.entries(others)) {
  const pairs = entries
    .map((entry) => ({
      entry,
      twins: marksOf(entry)
        .flatMap((mark) => marked.get(mark) ?? [])
        .map(({ number }) => number),
    }))
    .filter(({ twins }) => twins.length > 0);
  const found = pairs.filter(({ entry, twins }) =>
    search(index, byName(entry.names[0].name, entry.type)).some(({ entryNumber }) =>
      twins.includes(entryNumber),
    ),
  );
  console.log(
    `       ${list} primary names that find the same party in OFAC: ${share(found.length, pairs.length)}`,
  );
}
const inOtherScript = ({ name }) => /(?!\p{sc=Latin})\p{L}/u.test(name.replace(/\p{Lm}/gu, ''));
const latinOnly = buildIndex(
  others.UN.map((entry) => ({ ...entry, names: entry.names.filter((name) => !inOtherScript(name)) })),
);
const originals = strongNames(others.UN).filter((name) => name.type === 'Individual' && inOtherScript(name));
console.log(
  `       UN people found by their name in another script: ${share(countFound(latinOnly, originals), originals.length)}`,
);

const random = seeded(11);
const book = clients();
const people = Array.from({ length: 50_000 }, () => commonPerson(random));
const alerts = (subjects) => subjects.filter((criteria) => search(index, criteria).length > 0).length;
for (const [who, subjects] of Object.entries({ clients: book, 'people with common names': people })) {
  const raised = alerts(subjects);
  check(
    raised <= 0.002 * subjects.length,
    `alerts for ${who}: ${share(raised, subjects.length)} (at most 0.2%)`,
  );
}
const undated = every(people, 5).map(({ fullName }) => byName(fullName, 'Individual'));
console.log(
  `       alerts for those people without a date of birth: ${share(alerts(undated), undated.length)}`,
);

const verdicts = labelledPairs().map(({ match, entry, criteria }) => ({
  match,
  found: search(buildIndex([entry]), criteria).length > 0,
}));
const tally = (match, found) =>
  verdicts.filter((each) => each.match === match && each.found === found).length;
const [right, missed, wrong] = [tally(true, true), tally(true, false), tally(false, true)];
const f1 = (2 * right) / (2 * right + missed + wrong);
check(
  f1 >= 0.9,
  `F1 on the labelled pairs: ${f1.toFixed(3)}, with ${missed} missed and ${wrong} false (at least 0.90)`,
);

const changedSearches = every(changed, 250).map(({ name, type }) => byName(name, type));
const sample = [...changedSearches, ...every(people, 1000), ...every(book, 100)];
let [scanned, kept] = [0, 0];
for (const criteria of sample) {
  const found = search(index, criteria).map(({ entryNumber }) => entryNumber);
  const all = scanAll(index, { criteria, aliases: [] });
  scanned += all.length;
  kept += all.filter(({ entryNumber }) => found.includes(entryNumber)).length;
}
check(
  kept >= 0.995 * scanned,
  `the index finds what scoring every entry finds: ${share(kept, scanned)} (at least 99.5%)`,
);

const large = buildIndex(enlarged(ofac, 10, seeded(5)));
// A client book, with one search in twenty for someone who is listed. Its order is shuffled, and it outlasts a round.
const traffic = [
  ...book,
  ...every(people, 10),
  ...every(changed, 130).map(({ name, type }) => byName(name, type)),
]
  .map((criteria) => ({ criteria, aliases: [], place: random(1e9) }))
  .sort((a, b) => a.place - b.place);
const inTurn = (find, list) => {
  let turn = 0;
  return () => find(list, traffic[turn++ % traffic.length]);
};
// An index remembers the neighbours of common words, and the small one has met them all by now.
for (const subject of traffic) searchIndex(large, subject);
const ms = {
  ...(await race({ index: inTurn(searchIndex, index), large: inTurn(searchIndex, large) }, { roundMs: 500 })),
  ...(await race({ scan: inTurn(scanAll, index) }, { roundMs: 500 })),
};
console.log(
  `       a search: ${ms.index.toFixed(3)} ms; of ${count(large.entries.types.length)} entries: ${ms.large.toFixed(3)} ms; scoring every entry: ${ms.scan.toFixed(0)} ms`,
);
check(
  ms.scan / ms.index >= 30,
  `the index is ${count(Math.round(ms.scan / ms.index))} times as fast (at least 30)`,
);
check(
  ms.large / ms.index <= 4,
  `ten times the entries take ${(ms.large / ms.index).toFixed(1)} times as long (at most 4)`,
);

const words = strongNames(ofac).flatMap(({ name }) => name.split(' '));
const longName = () =>
  Array.from({ length: 80 }, () => words[random(words.length)])
    .join(' ')
    .slice(0, 300);
const aliases = Array.from({ length: 100 }, (_, at) => ({ id: `a${at}`, fullName: longName() }));
const { longest } = await race(
  { longest: () => searchIndex(index, { criteria: {}, aliases }) },
  { rounds: 3 },
);
console.log(`       100 aliases of 300 characters, made of listed words: ${longest.toFixed(0)} ms`);
