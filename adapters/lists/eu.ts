import { bornAround, bornBetween, bornOn, readBirth } from '../../domain/lists/births.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { BirthRange, EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, namesIn, numbersIn } from '../../domain/lists/free-text.ts';
import type { Attributes } from '../tables/xml.ts';
import { childrenOf, readRecords, type Element } from './xml-records.ts';

const TYPES = new Map<string | undefined, EntryType>([
  ['person', 'Individual'],
  ['enterprise', 'Organisation'],
]);
const UNKNOWN_COUNTRY = '00';

function birthsOf({ birthdate, year, monthOfYear, dayOfMonth, circa, ...more }: Attributes): BirthRange[] {
  const [from = 0, to = 0] = [more.yearRangeFrom, more.yearRangeTo].map(Number);
  if (from || to) return bornBetween(from || to, to || from);
  const ranges = birthdate
    ? readBirth(birthdate)
    : bornOn(Number(year), Number(monthOfYear ?? 0), Number(dayOfMonth ?? 0));
  return circa === 'true' ? ranges.flatMap((range) => bornAround(Number(range.from.slice(0, 4)))) : ranges;
}

function addressText({ street, poBox, place, city, zipCode, region, ...more }: Attributes): string {
  const country = more.countryIso2Code === UNKNOWN_COUNTRY ? '' : more.countryDescription;
  return joined([street, poBox, place, city, zipCode, region, country], ', ');
}

function idsOf({ number = '', latinNumber = '', ...more }: Attributes): { type: string; value: string }[] {
  const imo = more.identificationTypeCode === 'imo';
  const type = imo ? 'IMO' : (more.identificationTypeDescription ?? more.identificationTypeCode ?? '');
  return [number, latinNumber]
    .flatMap((text) => (/[a-z]{2}/.test(text) ? numbersIn(text) : [text]))
    .map((value) => ({ type, value: imo ? value.replace(/^IMO\W*/i, '') : value }));
}

function entryOf(record: Element): ListEntry {
  // The file's order changes between exports. By id, the name that was listed first is the primary one.
  const all = (name: string): Attributes[] =>
    childrenOf(record, name)
      .map(({ attributes }) => attributes)
      .sort((a, b) => Number(a.logicalId ?? 0) - Number(b.logicalId ?? 0));
  const aliases = all('nameAlias');
  const names = (weak: boolean): string[] =>
    aliases
      .filter(({ strong }) => (strong === 'false') === weak)
      .flatMap(({ wholeName, firstName, middleName, lastName }) => [
        ...namesIn(wholeName),
        !wholeName?.trim() || (firstName && lastName) ? joined([firstName, middleName, lastName]) : '',
      ]);
  const remarks = childrenOf(record, 'remark').map(({ text }) => text);
  return composeEntry({
    id: record.attributes.logicalId ?? '',
    type: TYPES.get(all('subjectType')[0]?.code) ?? 'Unknown',
    names: names(false),
    weakNames: names(true),
    births: all('birthdate').flatMap(birthsOf),
    genders: aliases.map(({ gender }) => gender),
    countries: all('citizenship')
      .map(({ countryIso2Code }) => countryIso2Code)
      .filter((code) => code !== UNKNOWN_COUNTRY),
    ids: [...all('identification').flatMap(idsOf), ...imoNumbersIn(remarks.join(' '))],
    placesOfBirth: all('birthdate').map(addressText),
    addresses: all('address').map(addressText),
    programs: all('regulation').map(({ programme }) => programme),
    remarks: [record.attributes.euReferenceNumber, ...aliases.map((alias) => alias.function), ...remarks],
  });
}

/** The Commission's Financial Sanctions File. */
export function readEu(bytes: Buffer): Promise<ListEntry[]> {
  return readRecords(bytes, ['sanctionEntity'], entryOf);
}
