import anyAscii from 'any-ascii';
import { idCriteria, type SearchCriteria } from '../screening/criteria.ts';

const SHORTEST = 6;
const PREFIXED = /^[A-Z]{1,20}(\d{7,}[A-Z\d]{0,3})$/;
const COUNTING = '01234567890 9876543210';

/** An id without its punctuation. Undefined if it is so short or plain that strangers would share it. */
export function idKeyOf(value: string): string | undefined {
  const key = anyAscii(value)
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')
    .replace(/^IMO(?=\d{7}$)/, '')
    .replace(/^0+(?=\d{6})/, '');
  const digits = key.replace(/\D/g, '');
  if (key.length < SHORTEST) return undefined;
  // A bank's BIC may have no digit, but neither has "UNKNOWN".
  if (digits === '')
    return /^[A-Z]{8}([A-Z]{3})?$/.test(key) && !/^(UN|NO|NA|MISS|PEND|XX)/.test(key) ? key : undefined;
  if (key.length - digits.length >= 4) return key;
  const significant = digits.replace(/^0+/, '');
  const plain =
    significant.length < 4 || /^(\d\d?)\1+$|^\d0+$/.test(significant) || COUNTING.includes(significant);
  return plain ? undefined : key;
}

/** An id's key and, if a country or a document is named before a long number, that of the number alone. */
export function idKeysOf(value: string): string[] {
  const key = idKeyOf(value);
  if (key === undefined) return [];
  const [, number] = PREFIXED.exec(key) ?? [];
  const alone = number && idKeyOf(number);
  return alone ? [key, alone] : [key];
}

/** One of two ids may lack the prefix. Two prefixes that differ make two ids. */
export function isSameId(keys: readonly string[], value: string): boolean {
  const others = idKeysOf(value);
  const [a = '', b = ''] = [keys[0], others[0]];
  if (keys.includes(b) || others.includes(a)) return true;
  return keys[1] !== undefined && keys[1] === others[1] && (a.endsWith(b) || b.endsWith(a));
}

/** The keys of each id. */
export function idsOfSubject(criteria: SearchCriteria): string[][] {
  const values = idCriteria.flatMap((member) => criteria[member]?.split(/[|;]/) ?? []);
  return values.map(idKeysOf).filter((keys) => keys.length > 0);
}
