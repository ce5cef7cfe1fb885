import { own, type Dict } from '../../domain/collections.ts';
import type { Found } from '../../domain/external-data/request.ts';
import { limits } from '../../domain/limits.ts';
import { Integer, List, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';

const Word = Text(limits.lookupValue);
const OtherNames = List(Shape({ name: Word }, { type: Word }));
const Relationship = Shape(
  {},
  {
    links: Shape({}, { 'lei-record': Text(), 'reporting-exception': Text(), 'relationship-record': Text() }),
  },
);

const LeiRecord = Shape(
  {
    id: Word,
    attributes: Shape(
      {
        entity: Shape(
          { legalName: Shape({ name: Word }) },
          {
            otherNames: OtherNames,
            transliteratedOtherNames: OtherNames,
            jurisdiction: Word,
            registeredAs: Word,
            creationDate: Word,
            legalAddress: Shape({}, { country: Word }),
            status: Word,
          },
        ),
      },
      { registration: Shape({}, { status: Word }) },
    ),
  },
  { relationships: Shape({}, { 'direct-parent': Relationship, 'ultimate-parent': Relationship }) },
);
export type LeiRecord = Static<typeof LeiRecord>;

export const OneRecord = Shape({ data: LeiRecord });
export const ManyRecords = Shape(
  { data: List(LeiRecord) },
  { meta: Shape({}, { pagination: Shape({}, { total: Integer(0) }) }) },
);
export const ReportingException = Shape({ data: Shape({}, { attributes: Shape({}, { reason: Word }) }) });

export type ParentKind = 'direct-parent' | 'ultimate-parent';

const LIVE = ['ISSUED', 'PENDING_TRANSFER', 'PENDING_ARCHIVAL'];
const registrationNotices: Dict<string> = {
  LAPSED: 'Its LEI has lapsed, so its details may be out of date.',
  RETIRED: 'Its LEI is retired, because the company has ceased to operate.',
  MERGED: 'Its LEI is no longer used, because the company has merged.',
  ANNULLED: 'Its LEI was annulled, because it was issued in error.',
  DUPLICATE: 'Its LEI is a duplicate of another, and is no longer used.',
};

/** What tells this record from a live one, if anything does. */
function noticeOf({ attributes: { entity, registration } }: LeiRecord): string | undefined {
  const status = registration?.status ?? 'ISSUED';
  const notices = [
    entity.status === 'INACTIVE' && 'The company is inactive.',
    !LIVE.includes(status) &&
      (own(registrationNotices, status) ?? `Its LEI has the status ${quote(status)}.`),
  ];
  return notices.filter(Boolean).join(' ') || undefined;
}

export function foundIn(record: LeiRecord): Found {
  const {
    id,
    attributes: { entity },
  } = record;
  const data = {
    lei: id,
    country: entity.jurisdiction?.slice(0, 2) ?? entity.legalAddress?.country,
    registrationNumber: entity.registeredAs,
    dateOfIncorporation: entity.creationDate?.slice(0, 10),
  };
  const otherNames = [...(entity.otherNames ?? []), ...(entity.transliteratedOtherNames ?? [])].map(
    ({ name, type }) => ({ name, isFormer: type === 'PREVIOUS_LEGAL_NAME' }),
  );
  return {
    id,
    entityType: 'Company',
    fullName: entity.legalName.name,
    otherNames,
    data,
    notice: noticeOf(record),
  };
}

const exceptionReasons: Dict<string> = {
  NO_LEI: 'the parent has no LEI',
  NATURAL_PERSONS: 'the company is controlled by people, whom GLEIF does not record',
  NON_CONSOLIDATING: 'the company is controlled by one that does not consolidate its accounts',
  NO_KNOWN_PERSON: 'the company reports that no known person controls it',
  NON_PUBLIC: 'the company withholds it',
};

/** A parent that GLEIF does not name may exist all the same. `reason` is that of the reporting exception. */
export function unnamedParentWarning({ attributes }: LeiRecord, kind: ParentKind, reason?: string): string {
  const why = reason
    ? (own(exceptionReasons, reason) ?? `the company gave the reason ${quote(reason)}`)
    : 'it is withheld, or has no LEI';
  return `${quote(attributes.entity.legalName.name)}: GLEIF does not name its ${kind.replace('-', ' ')}: ${why}. Find its owners from another source.`;
}
