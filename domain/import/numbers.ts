import { Decimal } from 'decimal.js';

export const decimalSigns = ['point', 'comma'] as const;
export type DecimalSign = (typeof decimalSigns)[number];

const LONGEST = 100;
const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));

/** Groups of three, or of two before the last three, as in India. */
function patternFor(sign: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d{2})+[${group}]\\d{3}`;
  return new RegExp(`^(${grouped}|\\d*)(?:[${sign}](\\d+))?(e[+-]?\\d{1,2})?$`, 'i');
}

const patterns = { point: patternFor('.', ','), comma: patternFor(',', '.') };

/** The number that a text is with this decimal sign, in its shortest plain form. */
export function readNumber(text: string, sign: DecimalSign): string | undefined {
  if (text.length > LONGEST) return undefined;
  const bare = text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Sc}|^[A-Z]{3}|[A-Z]{3}$/gu, (mark) => (mark.length < 3 || CURRENCIES.has(mark) ? '' : mark))
    .replace(/\s+/g, ' ')
    .replace(/[−–]/, '-')
    .trim();
  const [, inBrackets, afterMinus, beforeMinus] = /^(?:\((.*)\)|-(.*)|(.*)-)$/.exec(bare) ?? [];
  const negative = inBrackets ?? afterMinus ?? beforeMinus;
  const [, whole, fraction, exponent = ''] =
    patterns[sign].exec((negative ?? bare.replace(/^\+/, '')).trim()) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = `0${whole?.replace(/\D/g, '') ?? ''}.${fraction ?? 0}${exponent}`;
  return new Decimal(negative === undefined ? digits : `-${digits}`).toFixed();
}

export function numberReadings(text: string): [DecimalSign, string][] {
  return decimalSigns.flatMap((sign) => {
    const number = readNumber(text, sign);
    return number === undefined ? [] : [[sign, number] satisfies [DecimalSign, string]];
  });
}
