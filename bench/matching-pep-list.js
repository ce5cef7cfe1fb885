// A made-up list the size of a commercial PEP list, as FollowTheMoney entities.
import { commonPerson } from './matching-generated.js';

const SCALE = 2 ** 30;

/** The words, the most frequent first. */
function byFrequency(texts) {
  const counts = new Map();
  for (const text of texts)
    for (const word of text.toLowerCase().match(/[a-z]{2,}/g) ?? [])
      counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

/**
 * Draws words by Zipf's law: the one of rank r has a chance in proportion to 1 / (r + `offset`). The real words
 * take the first ranks. Each later rank, up to `size`, has a word that is spliced from two real ones.
 */
function zipf(real, size, offset, random) {
  return () => {
    const rank = Math.floor(offset * ((size + offset) / offset) ** (random(SCALE) / SCALE) - offset);
    if (rank < real.length) return real[rank];
    const [start, end] = [real[rank % real.length], real[(Math.imul(rank, 2654435761) >>> 0) % real.length]];
    return start.slice(0, Math.ceil(start.length / 2) + 1) + end.slice(end.length >> 1);
  };
}

/**
 * Entities with `names` names in all, two each on average. The frequent words are those of the real `entries`.
 * The most frequent given name is about 2% of all, and the most frequent family name about 0.8%. One person in
 * thirty has a very common name of one country, so that many are namesakes.
 */
export function* pepList(entries, names, random) {
  const primary = (type) => entries.filter((each) => each.type === type).map((each) => each.names[0].name);
  const people = primary('Individual').map((name) => name.split(', '));
  const given = zipf(byFrequency(people.map(([, first = '']) => first)), 100_000, 5, random);
  const family = zipf(byFrequency(people.map(([last]) => last)), 2_000_000, 10, random);
  const trade = zipf(byFrequency(primary('Organisation')), 500_000, 5, random);
  const some = (draw, least, most) => Array.from({ length: least + random(most - least + 1) }, draw);
  const day = () => new Date((random(22_000) - 11_000) * 86_400_000).toISOString().slice(0, 10);

  for (let number = 0, left = names; left > 0; number++) {
    const isPerson = random(10) > 0;
    const words = !isPerson
      ? some(trade, 2, 5)
      : random(30) === 0
        ? commonPerson(random).fullName.split(' ')
        : [...some(given, 1, 2), family(), ...(random(4) === 0 ? [family()] : [])];
    const alias = () => words.with(random(words.length), isPerson ? given() : trade()).join(' ');
    const aliases = [...new Set(some(alias, 0, 2))]
      .filter((each) => each !== words.join(' '))
      .slice(0, left - 1);
    left -= 1 + aliases.length;
    const born = [[], [day().slice(0, 4)], [day()], [day()]][random(4)];
    const properties = {
      name: [words.join(' ')],
      alias: aliases,
      topics: ['role.pep'],
      country: [['br', 'de', 'eg', 'id', 'in', 'mx', 'ng', 'ru', 'tr', 'us'][random(10)]],
      notes: [`Member of the ${some(trade, 2, 4).join(' ')} since ${day()}`],
      ...(isPerson ? { birthDate: born } : { registrationNumber: [String(10_000_000 + random(89_999_999))] }),
    };
    yield { id: `made-up-${number}`, schema: isPerson ? 'Person' : 'Company', properties };
  }
}
