import { groupBy } from '../collections.ts';
import type { EntityData } from '../entities/entity.ts';
import { readBirth } from '../lists/births.ts';
import { composeEntry } from '../lists/compose.ts';
import type { ListEntry } from '../lists/entry.ts';
import type { Candidate } from '../matching/candidate.ts';
import type { Tie } from '../ownership/association.ts';
import { choicesOf } from '../scalars.ts';
import { isVessel, namesOfSubject } from './criteria.ts';
import { DECLINED_CATEGORY, DECLINED_LIST } from './declined-list.ts';
import type { MatchData } from './match-data.ts';
import { subjectOfEntity } from './subject-of-entity.ts';

/** A party on the internal list, with its record as it was at the rejection. */
export interface DeclinedParty extends Pick<EntityData, 'type' | 'properties'> {
  id: string;
  entityId: string;
  clientId: string;
}

export function entryOfDeclined(party: DeclinedParty): ListEntry {
  const subject = subjectOfEntity(party);
  const { criteria } = subject;
  const { nationality, citizenship, registeredCountry } = criteria;
  const numbers = {
    Passport: criteria.passportNumber,
    Id: criteria.idNumber,
    [isVessel(criteria) ? 'IMO' : 'Unique id']: criteria.uniqueId,
  };
  const thing = isVessel(criteria) ? 'Vessel' : 'Organisation';
  return composeEntry({
    id: party.id,
    type: party.type === 'Individual' ? 'Individual' : thing,
    names: namesOfSubject(subject).map(({ name }) => name),
    births: readBirth(criteria.dateOfBirth ?? ''),
    genders: [criteria.gender],
    countries: [nationality, citizenship, registeredCountry].flatMap((each) => choicesOf(each ?? '')),
    ids: Object.entries(numbers).flatMap(([type, values = '']) =>
      values.split(/[|;]/).map((value) => ({ type, value })),
    ),
  });
}

/**
 * A match is copied into other parties' batches, which other people read and which outlast the declined record's
 * erasure. So it only points at the entry, and holds none of its names or numbers.
 */
export function declinedMatchOf(
  found: Candidate,
  { entityId, clientId }: Pick<DeclinedParty, 'entityId' | 'clientId'>,
): MatchData {
  return {
    externalId: found.entry.id,
    name: entityId === clientId ? 'A declined client' : 'An owner of a declined client',
    list: DECLINED_LIST,
    providerSourceName: DECLINED_LIST,
    categories: [DECLINED_CATEGORY],
    matchScore: found.score,
    corroboration: found.corroboration,
    entityAliasIds: found.aliasIds,
  };
}

function isHolding({ ownership, ownershipMax, type }: Tie): boolean {
  return (
    Boolean(ownership) || Boolean(ownershipMax) || /owner|shareholder|parent|partner|\bUBO\b/i.test(type)
  );
}

/** Whoever holds a share of the client, directly or through other owners. `ties` are those above the client. */
export function ownersOf(clientId: string, ties: readonly Tie[]): string[] {
  const holdings = groupBy(ties.filter(isHolding), ({ targetId }) => targetId);
  const reached = new Set([clientId]);
  for (const id of reached) for (const { sourceId } of holdings.get(id) ?? []) reached.add(sourceId);
  return [...reached].slice(1);
}
