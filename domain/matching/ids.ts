import anyAscii from 'any-ascii';
import type { SearchCriteria } from '../screening/criteria.ts';

const SHORTEST = 6;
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

export function idsOfSubject({ idNumber, passportNumber, uniqueId }: SearchCriteria): string[] {
  const values = [idNumber, passportNumber, uniqueId].flatMap((value) => (value ? value.split(/[|;]/) : []));
  return values.flatMap((value) => idKeyOf(value) ?? []);
}
