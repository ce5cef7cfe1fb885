import { groupBy, unique } from '../collections.ts';
import { formOf, type Subject } from '../policy/assess.ts';
import { lookupIdOf } from '../policy/check-choices.ts';
import { typeOf, type FieldType } from '../policy/field.ts';
import { ALTERNATE_ID } from './import.ts';

/** What a column can fill. Plain data, since it crosses to the thread that reads the file. */
export interface ImportField {
  datakey: string;
  labels: string[];
  type: FieldType;
  lookupIds: string[];
  /** The last day that a year of two digits can mean. */
  latest: string;
}

const YEARS_AHEAD = 30;

/** The fields of every active policy, since each row has its own scope. Of several with one datakey, the first gives the type. */
export function importFields(subject: Subject, today: string): ImportField[] {
  const fields = formOf(subject, subject.policies).entries.map(({ field }) => field);
  const ahead = `${Number(today.slice(0, 4)) + YEARS_AHEAD}-12-31`;
  const alternateId: ImportField = {
    datakey: ALTERNATE_ID,
    labels: [],
    type: 'text',
    lookupIds: [],
    latest: ahead,
  };
  const ofPolicy = [...groupBy(fields, ({ datakey }) => datakey)].map(([datakey, same]) => ({
    datakey,
    labels: unique(same.map(({ name }) => name)),
    type: typeOf(same[0]),
    lookupIds: unique(same.flatMap((field) => lookupIdOf(field, subject.data) ?? [])),
    latest: datakey === 'dateOfBirth' || same.some(({ rules }) => rules?.noFutureDates) ? today : ahead,
  }));
  return [...ofPolicy.filter(({ datakey }) => datakey !== ALTERNATE_ID), alternateId];
}
