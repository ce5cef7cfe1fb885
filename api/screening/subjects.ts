import type { Dialect } from '../../domain/access/client.ts';
import { isDate } from '../../domain/scalars.ts';
import {
  addressesOf,
  Aliases,
  SearchCriteria,
  spellingsOf,
  subjectOf,
  type Alias,
  type Subject,
} from '../../domain/screening/criteria.ts';
import { Id, setId, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import type { Party } from '../../services/screening/index.ts';

export const PartySent = Shape(
  { searchCriteria: SearchCriteria },
  { legalEntityId: Id, entityAliases: Aliases },
);

/** Fen-X writes a date of birth as 30/06/1980. One that is no date stays, for the refusal to quote. */
function withIsoBirth(criteria: SearchCriteria): SearchCriteria {
  const iso = criteria.dateOfBirth?.trim().replace(/^(\d\d)\/(\d\d)\/(\d{4})$/, '$3-$2-$1');
  return iso && criteria.dateOfBirth?.includes('/') && isDate(iso)
    ? { ...criteria, dateOfBirth: iso }
    : criteria;
}

export function readSubject({ searchCriteria, entityAliases }: Static<typeof PartySent>): Subject {
  return subjectOf(withIsoBirth(searchCriteria), entityAliases);
}

export function readParty(sent: Static<typeof PartySent>): Party {
  return { ...readSubject(sent), legalEntityId: setId(sent.legalEntityId) };
}

/** The text of one or more dates of birth, with each whole date as the dialect writes it. */
export function presentBirth(text: string | undefined, dialect: Dialect): string | undefined {
  return dialect === 'fenx' ? text?.replace(/\b(\d{4})-(\d\d)-(\d\d)(T[\d:.Z+-]+)?/g, '$3/$2/$1') : text;
}

export const who = { id: Id, entityName: Text(), searchCriteria: SearchCriteria, entityAliases: Aliases };

export function presentSubject<S extends Subject>(
  subject: S,
  dialect: Dialect,
): S & { entityName: string; searchCriteria: SearchCriteria; entityAliases: Alias[] } {
  const { criteria, aliases } = subject;
  return {
    ...subject,
    entityName: spellingsOf(criteria)[0] ?? '',
    searchCriteria: {
      ...criteria,
      dateOfBirth: presentBirth(criteria.dateOfBirth, dialect),
      addresses: addressesOf(criteria),
    },
    entityAliases: aliases,
  };
}
