import { bornAround, bornBetween, readBirth } from '../../domain/lists/births.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { BirthRange, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, namesIn, numbersIn } from '../../domain/lists/free-text.ts';
import { childrenOf, readRecords, textOf, type Element } from './xml-records.ts';

const NAME_PARTS = ['FIRST_NAME', 'SECOND_NAME', 'THIRD_NAME', 'FOURTH_NAME'];

function birthsOf(birth: Element): BirthRange[] {
  const [from = 0, to = 0] = ['FROM_YEAR', 'TO_YEAR'].map((name) => Number(textOf(birth, name)));
  if (from || to) return bornBetween(from || to, to || from);
  const ranges = readBirth(textOf(birth, 'DATE') || textOf(birth, 'YEAR') || textOf(birth, 'NOTE'));
  if (textOf(birth, 'TYPE_OF_DATE') !== 'APPROXIMATELY') return ranges;
  return ranges.flatMap((range) => bornAround(Number(range.from.slice(0, 4))));
}

function addressText({ children }: Element): string {
  return joined(
    children.map(({ text }) => text),
    ', ',
  );
}

function idsOf(document: Element): { type: string; value: string }[] {
  const number = textOf(document, 'NUMBER');
  const values =
    number && !/[a-z]{2}/.test(number) ? [number] : numbersIn(number || textOf(document, 'NOTE'));
  return values.map((value) => ({ type: textOf(document, 'TYPE_OF_DOCUMENT'), value }));
}

function entryOf(record: Element): ListEntry {
  const parts = (name: string): Element[] => childrenOf(record, `${record.name}_${name}`);
  const values = (name: string): string[] =>
    childrenOf(record, name).flatMap(({ children }) => children.map(({ text }) => text));
  const aliases = (weak: boolean): string[] =>
    parts('ALIAS')
      .filter((alias) => /^low$/i.test(textOf(alias, 'QUALITY')) === weak)
      .flatMap((alias) => namesIn(textOf(alias, 'ALIAS_NAME')));
  const comments = textOf(record, 'COMMENTS1');
  return composeEntry({
    id: textOf(record, 'DATAID'),
    type: record.name === 'INDIVIDUAL' ? 'Individual' : 'Organisation',
    names: [
      ...namesIn(joined(NAME_PARTS.map((name) => textOf(record, name)))),
      ...namesIn(textOf(record, 'NAME_ORIGINAL_SCRIPT')),
      ...aliases(false),
    ],
    weakNames: aliases(true),
    births: [
      ...parts('DATE_OF_BIRTH').flatMap(birthsOf),
      ...parts('ALIAS').flatMap((alias) => readBirth(textOf(alias, 'DATE_OF_BIRTH'))),
    ],
    genders: [textOf(record, 'GENDER')],
    countries: values('NATIONALITY'),
    ids: [...parts('DOCUMENT').flatMap(idsOf), ...imoNumbersIn(comments)],
    placesOfBirth: parts('PLACE_OF_BIRTH').map(addressText),
    addresses: parts('ADDRESS').map(addressText),
    programs: [textOf(record, 'UN_LIST_TYPE')],
    remarks: [textOf(record, 'REFERENCE_NUMBER'), ...values('DESIGNATION'), comments],
  });
}

/** The Security Council's consolidated list. */
export function readUn(bytes: Buffer): Promise<ListEntry[]> {
  return readRecords(bytes, ['INDIVIDUAL', 'ENTITY'], entryOf);
}
