// Seeded changes to a listed name. Each gives undefined for a name that it does not apply to.
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

const RESPELLINGS = `
  kh>h kh>ch ou>u oo>u ee>i ei>ey ei>ai ay>ai ai>ay iy>y iy>ii y>i ya>ia yu>iu ye>e ov>off ov>ow ev>ew v>w w>v q>k q>gh
  sh>ch sh>sch ch>tch zh>j j>dj j>g ks>x x>ks ts>tz ph>f f>ph dh>z th>t ss>s mm>m ll>l dd>d u>ou u>o o>u i>ee i>y a>e e>a`
  .trim()
  .split(/\s+/)
  .map((pair) => pair.split('>'));

const FORM =
  /(?<![\w.])(s\.a\. de c\.v\.|limited liability company|(open |closed |public )?joint stock company|co\.,? ltd\.?|l\.l\.c\.?|s\.a\.s\.?|s\.a\.l\.?|s\.a\.|s\.l\.|ltda?\.?|limited|llc|inc\.?|corporation|corp\.?|company|gmbh|ooo|oao|zao|pao|[ocp]?jsc|fze|plc|sarl)(?![\w.])/i;
const FORMS = [
  'Ltd',
  'Limited',
  'LLC',
  'Inc.',
  'GmbH',
  'S.A.',
  'JSC',
  'Joint Stock Company',
  'B.V.',
  'Corp.',
  'OOO',
];

const pick = (items, random) => items[random(items.length)];

/** "DOE, Jane Ann" as a client would give it. */
export function givenFirst(name, type) {
  return type === 'Individual' ? name.replace(/^([^,]+), (.+)$/, '$2 $1').replaceAll(',', '') : name;
}

export const changes = {
  /** In any word of four letters or more, at any place. */
  typo(name, _type, random, words = /[a-z]{4,}/gi) {
    const places = [...name.matchAll(words)].flatMap(({ 0: word, index }) =>
      Array.from(word, (_, at) => index + at),
    );
    if (places.length === 0) return undefined;
    const at = pick(places, random);
    const [before, here, after] = [name.slice(0, at), name[at], name.slice(at + 1)];
    const other = pick(LETTERS.replace(here.toLowerCase(), ''), random);
    const letter = here === here.toUpperCase() ? other.toUpperCase() : other;
    const typed = [before + letter + after, before + after, before + here + letter + after];
    if (/^[a-z]/i.test(after) && after[0] !== here) typed.push(before + after[0] + here + after.slice(1));
    return pick(typed, random);
  },

  'swapped order'(name, _type, random) {
    const words = name.split(' ');
    if (words.length < 2) return undefined;
    const a = random(words.length);
    const b = (a + 1 + random(words.length - 1)) % words.length;
    [words[a], words[b]] = [words[b], words[a]];
    return words.join(' ');
  },

  'dropped middle name'(name, type, random) {
    const words = name.split(' ');
    if (type !== 'Individual' || words.length < 3) return undefined;
    return words.toSpliced(1 + random(words.length - 2), 1).join(' ');
  },

  /** One spelling for another, in every word of four letters or more. A single letter changes in one word. */
  'another transliteration'(name, _type, random) {
    const words = name.match(/[a-z]{4,}/gi) ?? [];
    const fitting = RESPELLINGS.filter(([from]) => words.some((word) => word.toLowerCase().includes(from)));
    if (fitting.length === 0) return undefined;
    const [from, to] = pick(fitting, random);
    const having = words.filter((word) => word.toLowerCase().includes(from));
    const changed = from.length > 1 ? having : [pick(having, random)];
    return name
      .toLowerCase()
      .replace(/[a-z]{4,}/g, (word) =>
        changed.some((each) => each.toLowerCase() === word) ? word.replace(from, to) : word,
      );
  },

  'another legal form'(name, type, random) {
    if (type !== 'Organisation' || !FORM.test(name)) return undefined;
    return `${name.replace(FORM, '').trim()} ${pick(FORMS, random)}`;
  },
};
