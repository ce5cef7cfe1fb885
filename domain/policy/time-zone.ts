import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';

/** An IANA name such as `Asia/Kolkata`, or an offset such as `UTC+05:30`. */
export function findZone(name: string): Zone | undefined {
  const offset = /^\(?(?:UTC|GMT)? ?([+-])(\d{1,2})(?::([0-5]\d))?\)?$/i.exec(name.trim());
  if (!offset) return IANAZone.isValidZone(name) ? IANAZone.create(name) : undefined;
  const [, sign, hours, minutes = '0'] = offset;
  const total = Number(hours) * 60 + Number(minutes);
  return total <= 14 * 60 ? FixedOffsetZone.instance(sign === '-' ? -total : total) : undefined;
}

export function zoneNamed(name: string | undefined): Zone {
  const zone = name ? findZone(name) : FixedOffsetZone.utcInstance;
  if (!zone) throw new Error('A field with an unknown time zone was published.');
  return zone;
}
