import { seeded } from './support.js';

const trades = 'Trading Holdings Capital Foods Marine Energy Textiles Logistics Partners Systems'.split(' ');
const countries = [
  'Ireland',
  'France',
  'Spain',
  'Singapore',
  'Canada',
  'Japan',
  'Brazil',
  'Kenya',
  'Norway',
  'Chile',
];

/** Made-up companies. Books of any size begin with the same ones, so the same searches find something in each. */
export function companies(count) {
  const below = seeded(7);
  const pick = (from) => from[below(from.length)];
  const syllable = () => pick('bcdfghjklmnprstvwz') + pick('aeiou') + pick(['', '', 'n', 'r', 'l', 's']);
  const word = () => Array.from({ length: 2 + below(2) }, syllable).join('');
  const givenNames = Array.from({ length: 2_000 }, word);
  return Array.from({ length: count }, (_, n) => ({
    legalEntityName: `${pick(givenNames)} ${word()}${syllable()} ${pick(trades)} ${pick(['Ltd', 'plc', 'GmbH', 'Inc'])}`,
    country: pick(countries),
    dateOfIncorporation: new Date(below(20_000) * 86_400_000).toISOString().slice(0, 10),
    registrationNumber: `R${1_000_000 + n}`,
  }));
}
