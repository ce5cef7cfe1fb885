import { Decimal } from 'decimal.js';

/** The formats that a workbook gives by number alone. Only the kind matters for a date or a time. */
export function builtInFormat(id: number): string {
  const numbers: Partial<Record<number, string>> = {
    1: '0',
    2: '0.00',
    3: '0',
    4: '0.00',
    9: '0%',
    10: '0.00%',
    37: '0',
    38: '0',
    39: '0.00',
    40: '0.00',
  };
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58))
    return 'yyyy-mm-dd';
  const times: Partial<Record<number, string>> = {
    18: 'h:mm',
    19: 'h:mm:ss',
    20: 'h:mm',
    21: 'h:mm:ss',
    22: 'yyyy-mm-dd h:mm',
    45: 'mm:ss',
    46: '[h]:mm:ss',
    47: 'mm:ss',
  };
  return numbers[id] ?? times[id] ?? 'General';
}

const MAX_FORMAT_LENGTH = 255;
const DAY_SECONDS = 86_400;
const LAST_DAY = 2_958_465;

/** A spreadsheet shows fifteen digits, which hides the noise in 0.1 + 0.2. */
function shown(value: number): Decimal {
  return new Decimal(value.toPrecision(15));
}

function dateText(serial: number, code: string, from1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const days = from1904 ? serial + 1_462 : serial + (serial < 60 ? 1 : 0);
  if (serial < 0 || days >= LAST_DAY + 1) return shown(serial).toFixed();
  const iso = new Date(Date.UTC(1899, 11, 30) + Math.round(days * DAY_SECONDS) * 1_000).toISOString();
  const [date, time] = [iso.slice(0, 10), iso.slice(11, code.includes('s') ? 19 : 16)];
  if (code.includes('[h')) return `${Math.floor(Math.round(serial * DAY_SECONDS) / 3_600)}${time.slice(2)}`;
  if (!/[hs]/.test(code)) return date;
  if (!/[yd]/.test(code)) return time;
  return iso.includes('T00:00:00') ? date : `${date} ${time}`;
}

/** Digits laid into a mask such as `000-00-0000`, from the right. */
function masked(value: number, mask: string): string {
  let digits = shown(value).toFixed(0);
  const parts: string[] = mask.match(/"[^"]*"|\\.|./g) ?? [];
  const first = parts.indexOf('0');
  for (let at = parts.length - 1; at >= 0; at--) {
    const part = parts[at] ?? '';
    if (part === '0')
      [parts[at], digits] =
        at === first ? [digits || '0', ''] : [digits.slice(-1) || '0', digits.slice(0, -1)];
    else parts[at] = part.replace(/^\\|"/g, '');
  }
  return parts.join('');
}

/**
 * Numbers as their format shows them, except for what depends on the reader's locale: dates are ISO 8601,
 * the decimal sign is a point, and there are no thousands separators or currency signs.
 */
export function numberFormatter(format: string, from1904: boolean): (value: number) => string {
  const section =
    format
      .slice(0, MAX_FORMAT_LENGTH)
      .replace(/\[(?!h+\])[^\]]*\]/gi, '')
      .split(';')[0] ?? '';
  const code = section.replace(/"[^"]*"|[\\_*].|general/gi, '').toLowerCase();
  if (/[ymdhs]/.test(code)) return (value) => dateText(value, code, from1904);
  if (!/[0#]/.test(code) || /e[+-]|\//.test(code)) return (value) => shown(value).toFixed();

  const isMask = /^[0() -]+$/.test(code) && code.includes('00');
  const [whole = '', fraction = ''] = code.replace(/[^0#.]/g, '').split('.');
  const zeros = (digits: string): number => digits.replaceAll('#', '').length;
  const percent = code.includes('%');
  return (value) => {
    if (isMask && value >= 0) return masked(value, section);
    const rounded = shown(value)
      .times(percent ? 100 : 1)
      .toDecimalPlaces(fraction.length);
    const digits = rounded.abs().toFixed(Math.max(zeros(fraction), rounded.decimalPlaces()));
    const padded = digits.replace(/^\d+/, (integer) => integer.padStart(zeros(whole), '0'));
    return `${rounded.lessThan(0) ? '-' : ''}${padded}${percent ? '%' : ''}`;
  };
}
