import { groupBy, memoize, unique } from '../collections.ts';
import { countryCode } from '../countries.ts';
import { columnValue, valuesOf, type Lookup } from '../lookups/lookup.ts';

const LONGEST_COUNTRY = 100;
/** Two countries go by each. */
const AMBIGUOUS = ['congo', 'the congo', 'korea', 'virgin islands'];
const flags = new Map([
  ...['true', 'y', '1'].map((flag) => [flag, 'yes'] as const),
  ...['false', 'n', '0'].map((flag) => [flag, 'no'] as const),
]);

/** Text without the differences that nobody means: letter case, runs of spaces, and how an accent is encoded. */
export function folded(text: string): string {
  return text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').replaceAll('’', "'");
}

function onlyOf(
  values: readonly string[],
  keyOf: (value: string) => string | undefined,
): Map<string, string> {
  return new Map(
    [...groupBy(values, keyOf)].flatMap(([key, [value, rival]]) =>
      key === undefined || rival !== undefined ? [] : [[key, value] as const],
    ),
  );
}

const byFolded = memoize(({ values }: Lookup) => onlyOf(values, folded));

/** Empty unless most values name countries: "No" is not Norway, and "CA" may be California. */
const byCountry = memoize((lookup: Lookup): Map<string, string> => {
  const named = lookup.values.filter((value) => value.length > 3 && countryCode(value));
  if (named.length <= lookup.values.length / 2) return new Map();
  return onlyOf(lookup.values, (value) => columnValue(lookup, 'ISO2', value) ?? countryCode(value));
});

function inLookup(lookup: Lookup, text: string): string | undefined {
  if (valuesOf(lookup).has(text)) return text;
  const [key, known] = [folded(text), byFolded(lookup)];
  const value = known.get(key) ?? (lookup.values.length === 2 ? known.get(flags.get(key) ?? '') : undefined);
  // A country's code is found by the letters of its name alone.
  const noCountry =
    AMBIGUOUS.includes(key) ||
    text.length > LONGEST_COUNTRY ||
    /[^\p{Script=Latin}\p{M}\s.,'’()&-]/u.test(text);
  if (value !== undefined || noCountry) return value;
  return byCountry(lookup).get(countryCode(text.replaceAll('.', '')) ?? '');
}

function find(lookups: readonly Lookup[], text: string): string | undefined {
  return lookups.map((lookup) => inLookup(lookup, text)).find((value) => value !== undefined);
}

/** The value as its lookup spells it. What no lookup knows stays as it is, for policy to refuse. */
export function readChoice(lookups: readonly Lookup[], text: string): string {
  return find(lookups, text) ?? text;
}

/** A value may itself hold a semicolon or a comma, so a text is split only while it is not one. */
export function readChoices(lookups: readonly Lookup[], text: string): string {
  const split = (part: string, [separator, ...finer]: RegExp[]): string[] => {
    const value = find(lookups, part);
    if (value !== undefined || !separator) return [value ?? part];
    return part.split(separator).flatMap((piece) => (piece.trim() === '' ? [] : split(piece.trim(), finer)));
  };
  const pieces = text.split('|').flatMap((part) => (part.trim() === '' ? [] : part.trim()));
  return unique(lookups.length > 0 ? pieces.flatMap((part) => split(part, [/[;\n]/, /,/])) : pieces).join(
    '|',
  );
}
