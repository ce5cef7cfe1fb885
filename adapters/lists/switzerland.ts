import { groupBy, unique } from '../../domain/collections.ts';
import { bornOn } from '../../domain/lists/births.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, namesIn } from '../../domain/lists/free-text.ts';
import { quote } from '../../domain/wording.ts';
import { unreadable } from '../tables/grid.ts';
import { today, type Reading } from './reading.ts';
import { childrenOf, readRecords, textOf, type Element } from './xml-records.ts';

const TYPES = new Map<string | undefined, EntryType>([
  ['individual', 'Individual'],
  ['entity', 'Organisation'],
  ['vessel', 'Vessel'],
  ['aircraft', 'Aircraft'],
]);
/** The order in which the parts of a name are spoken. Any other part follows them. */
const SPOKEN = ['given-name', 'further-given-name', 'father-name', 'grand-father-name', 'family-name'];
const MAX_SPELLINGS = 32;

/** The texts that targets refer to by number. */
interface References {
  places: Map<string | undefined, string>;
  programs: Map<string | undefined, string>;
}

/** A target stays in the file after it is de-listed, and may be listed again. The newest change comes first. */
function isListed(target: Element, day: string): boolean {
  const changes = childrenOf(target, 'modification').map(({ attributes }) => ({
    type: attributes['modification-type'],
    date:
      attributes['effective-date'] ?? attributes['publication-date'] ?? attributes['enactment-date'] ?? '',
  }));
  const counted = changes.filter(({ type, date }) => type !== 'de-listed' || date <= day);
  const isDated = counted.every(({ date }) => date !== '');
  const [latest] = isDated ? counted.toSorted((a, b) => b.date.localeCompare(a.date)) : counted;
  return latest?.type !== 'de-listed';
}

/** Every way to pick one spelling of each part or, if those are too many, enough ways to use each spelling once. */
function combined(parts: string[][]): string[] {
  if (parts.reduce((count, { length }) => count * length, 1) <= MAX_SPELLINGS)
    return parts.reduce(
      (starts, part) => starts.flatMap((start) => part.map((next) => joined([start, next]))),
      [''],
    );
  const most = Math.max(...parts.map(({ length }) => length));
  return Array.from({ length: most }, (_, at) => joined(parts.map((part) => part[at] ?? part[0])));
}

/** The name as it is listed, and then in each language and script for which its parts have variants. */
function spellingsOf(parts: Element[]): string[] {
  const languageOf = ({ attributes: { lang, script } }: Element): string => [lang, script].join();
  const variants = parts.map((part) => groupBy(childrenOf(part, 'spelling-variant'), languageOf));
  const languages = unique(variants.flatMap((each) => [...each.keys()]));
  return ['', ...languages].flatMap((language) =>
    combined(
      parts.map(
        (part, at) => variants[at]?.get(language)?.map(({ text }) => text) ?? [textOf(part, 'value')],
      ),
    ),
  );
}

function namesOf(name: Element): string[] {
  const typeOf = (part: Element): string => part.attributes['name-part-type'] ?? '';
  const rank = (part: Element): number =>
    SPOKEN.includes(typeOf(part)) ? SPOKEN.indexOf(typeOf(part)) : SPOKEN.length;
  const parts = childrenOf(name, 'name-part').sort(
    (a, b) => rank(a) - rank(b) || Number(a.attributes.order ?? 0) - Number(b.attributes.order ?? 0),
  );
  const without = (type: string): Element[] =>
    parts.filter((part) => ![type, 'title'].includes(typeOf(part)));
  const hasMaidenName = parts.some((part) => typeOf(part) === 'maiden-name');
  const forms = hasMaidenName ? [without('maiden-name'), without('family-name')] : [without('title')];
  return forms
    .flatMap((form) => spellingsOf(form.length > 0 ? form : parts))
    .flatMap((each) => namesIn(each));
}

function placeText({ children }: Element): string {
  return joined(
    children.map(({ name, text }) => (name.endsWith('-variant') ? '' : text)),
    ', ',
  );
}

function entryOf(id: string, targets: Element[], { places, programs }: References): ListEntry {
  const within = (parents: Element[], ...names: string[]): Element[] =>
    parents.flatMap(({ children }) => children.filter(({ name }) => names.includes(name)));
  const texts = (parents: Element[], ...names: string[]): string[] =>
    within(parents, ...names).map(({ text }) => text);
  const first = (elements: Element[], attribute: string, value: string): Element[] =>
    elements.toSorted(
      (a, b) => Number(b.attributes[attribute] === value) - Number(a.attributes[attribute] === value),
    );

  const parties = within(targets, 'individual', 'entity', 'object');
  const type = TYPES.get(parties[0]?.attributes['object-type'] ?? parties[0]?.name) ?? 'Unknown';
  const identities = first(within(parties, 'identity'), 'main', 'true');
  const names = first(within(identities, 'name'), 'name-type', 'primary-name');
  const isWeak = ({ attributes }: Element): boolean =>
    attributes.quality === 'low' && attributes['name-type'] !== 'primary-name';
  const located = (name: string): string[] =>
    within(identities, name).map((each) =>
      joined([placeText(each), places.get(each.attributes['place-id'])], ', '),
    );
  const births = within(type === 'Individual' ? identities : [], 'day-month-year').map(({ attributes }) =>
    bornOn(Number(attributes.year), Number(attributes.month ?? 0), Number(attributes.day ?? 0)),
  );
  const information = texts(parties, 'other-information');
  return composeEntry({
    id,
    type,
    names: names.filter((name) => !isWeak(name)).flatMap(namesOf),
    weakNames: names.filter(isWeak).flatMap(namesOf),
    // With one date unread, the others would count against a client who was born on that one.
    births: births.some(({ length }) => length === 0) ? [] : births.flat(),
    genders: parties.map(({ attributes }) => attributes.sex),
    countries: within(within(identities, 'nationality'), 'country').map(
      ({ attributes, text }) => attributes['iso-code'] ?? text,
    ),
    ids: [
      ...within(identities, 'identification-document').map((each) => ({
        type: each.attributes['document-type'] ?? '',
        value: textOf(each, 'number'),
      })),
      ...imoNumbersIn(information.join(' ')),
    ],
    placesOfBirth: located('place-of-birth'),
    addresses: located('address'),
    programs: targets
      .flatMap((target) => [target.attributes['sanctions-set-id'], ...texts([target], 'sanctions-set-id')])
      .map((set) => programs.get(set)),
    remarks: [...texts(targets, 'foreign-identifier'), ...texts(parties, 'justification'), ...information],
  });
}

/** The whole list of the State Secretariat for Economic Affairs (SECO), without the targets that are de-listed. */
export async function readSwitzerland(bytes: Buffer): Promise<Reading> {
  const [, kind = 'whole-list'] = /\blist-type=["']([^"']*)/.exec(bytes.toString('utf8', 0, 4_096)) ?? [];
  if (kind !== 'whole-list')
    throw unreadable(
      `is a Swiss list of the type ${quote(kind)}. Download the whole list, whose type is "whole-list".`,
    );
  const references: References = { places: new Map(), programs: new Map() };
  const [targets, day] = [[] as Element[], today()];
  await readRecords(bytes, ['target', 'place', 'sanctions-program'], (record) => {
    if (record.name === 'place') references.places.set(record.attributes.ssid, placeText(record));
    else if (record.name === 'sanctions-program') {
      const titles = childrenOf(record, 'program-name');
      const title = titles.find(({ attributes }) => attributes.lang === 'eng') ?? titles[0];
      for (const set of childrenOf(record, 'sanctions-set'))
        references.programs.set(set.attributes.ssid, title?.text ?? '');
    } else if (isListed(record, day)) {
      // A modification holds the target as it once was.
      targets.push({ ...record, children: record.children.filter(({ name }) => name !== 'modification') });
    }
  });
  const groups = groupBy(targets, ({ attributes }) => attributes.ssid ?? '');
  return {
    format: 'Switzerland XML',
    entries: [...groups].map(([id, same]) => entryOf(id, same, references)),
    warnings: [],
  };
}
