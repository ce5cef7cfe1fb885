// The package's main module would load every language.
import countries from 'i18n-iso-countries/index.js';
import english from 'i18n-iso-countries/langs/en.json' with { type: 'json' };

countries.registerLocale(english);

function plain(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .split(/[^a-z]+/);
  // "Korea, North" and "North Korea" are one.
  return words
    .filter((word) => !['', 'the', 'of', 'and'].includes(word))
    .sort()
    .join(' ');
}

/** Names that lists use, and the standard does not. */
const otherNames = {
  KP: ["Democratic People's Republic of Korea", 'DPRK'],
  MM: ['Burma'],
  SY: ['Syria'],
  LA: ['Laos'],
  MD: ['Moldova'],
  VN: ['Viet Nam'],
  BN: ['Brunei'],
  PS: ['Palestinian', 'Palestinian Territory'],
  GB: ['United Kingdom of Great Britain and Northern Ireland'],
  VE: ['Bolivarian Republic of Venezuela'],
  BO: ['Plurinational State of Bolivia'],
};

const codes = new Map(
  [...Object.entries(countries.getNames('en', { select: 'all' })), ...Object.entries(otherNames)].flatMap(
    ([code, names]) =>
      [code, countries.alpha2ToAlpha3(code) ?? code, ...names].map((name) => [plain(name), code] as const),
  ),
);

// Two countries go by this name, and the wrong one would count against a match.
codes.delete('congo');

/** The ISO 3166 alpha-2 code for an English name or a code of either length. */
export function countryCode(name: string): string | undefined {
  const key = plain(name);
  // Andorra's code AND has no word left either.
  return key === '' ? (name.trim() === 'AND' ? 'AD' : undefined) : codes.get(key);
}

/** The ISO 3166 alpha-3 code for an English name or a code. The codes that begin with X are not in the standard. */
export function alpha3Of(name: string): string | undefined {
  const code = countryCode(name);
  return code === undefined || code.startsWith('X') ? undefined : countries.alpha2ToAlpha3(code);
}

export function countryName(code: string): string {
  return countries.getName(code, 'en', { select: 'alias' }) ?? code;
}
