import { distance } from 'fastest-levenshtein';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { isOneWord, namesBetweenCommas, namesIn, valuesIn } from '../../domain/lists/free-text.ts';
import { birthsOrRemark } from '../../domain/lists/written-births.ts';
import { unreadable } from '../tables/grid.ts';
import { withIds } from './made-ids.ts';
import { today, type Reading } from './reading.ts';
import { isNameHeader, unsearchedNames } from './unsearched-names.ts';
import { readRecords, type Element } from './xml-records.ts';

/** The elements of 2020, and the later ones, which add a French half after a dash. */
const ELEMENTS = {
  regime: /^Country(-|$)/,
  lastName: /^LastName(-|$)/,
  givenName: /^GivenNames?(-|$)/,
  entity: /^Entity(OrShip)?(-|$)/,
  aliases: /^Aliases(-|$)/,
  title: /^Title(OrShip(Type)?)?(-|$)/,
  imo: /^ShipIMONumber(-|$)/,
  born: /^DateOfBirth(OrShipBuildDate)?(-|$)/,
  schedule: /^Schedule(-|$)/,
  item: /^Item(-|$)/,
  listed: /^DateOfListing(-|$)/,
};

/** A name may be given in English and in French, around a slash. */
function spellingsOf(name: string): string[] {
  const halves = name.split('/');
  return [name, ...(halves.some(isOneWord) ? [] : halves)].flatMap((each) => namesIn(each));
}

/** How far a word is from the nearest word of a name, from 0 to 1. */
function distanceTo(name: string, word: string): number {
  const words = name.toLowerCase().split(/\s+/);
  return Math.min(
    ...words.map((each) => distance(each, word.toLowerCase()) / Math.max(each.length, word.length)),
  );
}

/**
 * A person's alias is often only another spelling of the given name or of the surname, such as "Alexei". It is
 * searched with the other part. By itself it is weak, and so is any other single word.
 */
function readAlias(alias: string, given: string, last: string): { names: string[]; weak: string[] } {
  const parts = alias.split(/\s+/).map((word) => {
    const [toGiven, toLast] = [distanceTo(given, word), distanceTo(last, word)];
    if (Math.min(toGiven, toLast) > 0.5) return 'other';
    return toGiven < toLast ? 'given' : 'last';
  });
  if (parts.every((part) => part === 'given')) return { names: [joined([alias, last])], weak: [alias] };
  const completed = parts.every((part) => part === 'last') ? [joined([given, alias])] : [];
  const isVague = isOneWord(alias) && !/\p{Script=Han}|\p{Script=Hangul}/u.test(alias);
  return isVague ? { names: completed, weak: [alias] } : { names: [alias, ...completed], weak: [] };
}

function entryOf({ children }: Element, day: string): ListEntry {
  const text = (key: keyof typeof ELEMENTS): string =>
    joined(
      children.map((child) => (ELEMENTS[key].test(child.name) ? child.text : '')),
      '; ',
    );
  const [given, last, imo] = [text('givenName'), text('lastName'), text('imo')];
  const isPerson = !text('entity');
  // An alias may start with its language, as in "Russian: …".
  const listed = valuesIn(text('aliases')).map((alias) => alias.replace(/^\p{L}+: |^\((.*)\)$/u, '$1'));
  // A comma parts two aliases, unless a legal form follows it.
  const aliases = isPerson
    ? listed
        .flatMap((alias) => alias.split(','))
        .flatMap((alias) => namesIn(alias).map((each) => each.trim()))
    : listed.flatMap((alias) => [
        alias,
        ...alias.split(/,(?! ?(?:Ltd|Inc|LLC|Co|Corp|S\.?A|[OPC]?JSC|OOO)\b)/i),
      ]);
  const ofPerson = isPerson ? aliases.filter(Boolean).map((alias) => readAlias(alias, given, last)) : [];
  const { births, remark } = birthsOrRemark(isPerson ? [text('born')] : [], { today: day });
  const labelled = {
    Schedule: text('schedule'),
    Item: text('item'),
    Listed: text('listed'),
    Built: isPerson ? '' : text('born'),
  };
  return composeEntry({
    id: '',
    type: isPerson ? 'Individual' : imo ? 'Vessel' : 'Organisation',
    names: isPerson
      ? [...namesIn(joined([given, last])), ...ofPerson.flatMap(({ names }) => names)]
      : [...namesBetweenCommas(text('entity')), joined([given, last]), ...aliases].flatMap(spellingsOf),
    weakNames: ofPerson.flatMap(({ weak }) => weak),
    births,
    ids: (imo.match(/\d{7}/g) ?? []).map((value) => ({ type: 'IMO', value })),
    // The country names the regulations, and is not the party's nationality.
    programs: [text('regime').split(' / ')[0]],
    remarks: [
      text('title'),
      ...Object.entries(labelled).map(([label, value]) => value && `${label}: ${value}`),
      remark,
    ],
  });
}

/** The Consolidated Canadian Autonomous Sanctions List. Its records have no ids. */
export async function readCanada(bytes: Buffer): Promise<Reading> {
  const [unknown, day] = [new Set<string>(), today()];
  const entries = await readRecords(bytes, ['record'], (record) => {
    for (const { name, text } of record.children)
      if (text && !Object.values(ELEMENTS).some((known) => known.test(name))) unknown.add(name);
    return entryOf(record, day);
  });
  const nameless = entries.findIndex(({ names }) => names.length === 0);
  if (nameless >= 0)
    throw unreadable(
      `has no name in its record number ${nameless + 1}. The publisher may have renamed its elements.`,
    );
  return {
    format: 'Canada XML',
    entries: withIds(entries),
    warnings: unsearchedNames([...unknown].filter((name) => isNameHeader(name) || /entity/i.test(name))),
  };
}
