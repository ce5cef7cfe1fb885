import { countryCode } from '../countries.ts';
import { CIRCA_YEARS, MONTHS } from './births.ts';
import type { BirthRange, ListEntry } from './entry.ts';

type Listed = 'births' | 'countries' | 'ids' | 'placesOfBirth';
export type RemarkFacts = Required<Pick<ListEntry, Listed>> &
  Pick<ListEntry, 'gender'> & { weakAliases: string[] };

const DATE = /(?:(?:(\d{1,2}) )?([a-z]{3})[a-z]* )?(\d{4})/gi;

const ID_LABEL =
  /passport|cedula|\b(id|no|number|nit|ruc|rif|rfc|curp|dni|cui[tp]?|ife|nie|cif|ssn|fein|rtn|bik|mmsi|imo)\b|#|licen[cs]e|fiscal code|credit code|identi|registration|credencial|cartilla|matricula|swift|\bcard\b|digital currency/i;
const NOT_AN_ID =
  /^(linked to|(tele)?phone|fax|website|email|secondary sanctions|transactions prohibited|executive order|for more information|caatsa|aircraft (construction|manufacture|model))/i;
/** The label, then the value: it starts at the first word with a digit, or at capitals just before that. */
const LABEL_AND_VALUE = /^(.+?)[ :]+((?:(?!ID )[A-Z]{1,3} )?[^\s(]*\d[^\s(]*(?: [A-Z\d][A-Z\d./-]*(?= |$))*)/;

function isoDay(year: number, month: number, day: number): string {
  return new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);
}

/** Reads `04 Dec 1959`, `Dec 1959`, `1959`, `circa 1959` and ranges of these. */
function birthRangeOf(text: string): BirthRange | undefined {
  const circa = /circa/i.test(text) ? CIRCA_YEARS : 0;
  const spans = [...text.matchAll(DATE)].map(([, day, monthName = '', digits]) => {
    const [year, month] = [Number(digits), MONTHS.indexOf(monthName.toLowerCase())];
    if (month < 0 || circa) return { from: isoDay(year - circa, 0, 1), to: isoDay(year + circa, 11, 31) };
    if (!day) return { from: isoDay(year, month, 1), to: isoDay(year, month + 1, 0) };
    return { from: isoDay(year, month, Number(day)), to: isoDay(year, month, Number(day)) };
  });
  const [first, last] = [spans[0], spans.at(-1)];
  return first && last && { from: first.from, to: last.to };
}

/** Whether what OFAC puts after this label identifies a party. A telephone number or a web site does not. */
export function isIdLabel(label: string): boolean {
  return !NOT_AN_ID.test(label) && label.length <= 60 && ID_LABEL.test(label.replaceAll('.', ''));
}

function idOf(remark: string): { type: string; value: string } | undefined {
  if (NOT_AN_ID.test(remark)) return undefined;
  const [, imo] = /\bIMO (\d{7})\b/.exec(remark) ?? [];
  if (imo) return { type: 'IMO', value: imo };
  const [, type, value] =
    /^(SWIFT\/BIC|Digital Currency Address - \w+) (\w+)/.exec(remark) ?? LABEL_AND_VALUE.exec(remark) ?? [];
  if (!type || !value || !isIdLabel(type)) return undefined;
  if (/(issued|expires)$/.test(type)) return undefined;
  return { type: type.replace(/[ #:]+$/, ''), value: value.replace(/[,.]$/, '') };
}

/** What OFAC packs into the remarks of an entry, between semicolons. */
export function readRemarks(remarks: string): RemarkFacts {
  const facts: RemarkFacts = { births: [], countries: [], ids: [], placesOfBirth: [], weakAliases: [] };
  const unread = new Set<'births' | 'countries'>();
  for (const part of remarks.replace(/\.$/, '').split(';')) {
    const remark = part.trim().replace(/^alt\. /i, '');
    const [, label = '', rest = ''] =
      /^(DOB|POB|Gender|nationality of registration|nationality|citizen|[afn]\.k\.a\.) (.+)/i.exec(remark) ??
      [];
    const kind = label.toLowerCase();
    if (kind === 'dob') {
      const range = birthRangeOf(rest);
      if (range) facts.births.push(range);
      else unread.add('births');
    } else if (kind === 'pob') {
      facts.placesOfBirth.push(rest);
    } else if (kind === 'gender') {
      if (rest === 'Male' || rest === 'Female') facts.gender = rest;
    } else if (kind.endsWith('k.a.')) {
      facts.weakAliases.push(rest.replace(/^'|'$/g, ''));
    } else if (kind) {
      const code = countryCode(rest);
      if (code) facts.countries.push(code);
      else unread.add('countries');
    } else {
      const id = idOf(remark);
      if (id) facts.ids.push(id);
    }
  }
  // The rest alone would count against a client who has the one that could not be read.
  for (const kind of unread) facts[kind] = [];
  return facts;
}
