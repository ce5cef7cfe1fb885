import { groupBy } from '../collections.ts';
import { countryName } from '../countries.ts';
import type { Candidate } from '../matching/candidate.ts';
import type { ListVersion, MatchData } from '../screening/match-data.ts';
import { birthText } from './births.ts';
import type { ListEntry } from './entry.ts';

const BETWEEN = ' | ';

export function listedContentOf(entry: ListEntry): MatchData {
  const [primary, ...aliases] = entry.names;
  const countries = entry.countries?.map(countryName).join(BETWEEN);
  const ids = [...groupBy(entry.ids ?? [], ({ type }) => type)].map(
    ([type, group]) => [type, group.map(({ value }) => value).join(BETWEEN)] as const,
  );
  return {
    externalId: entry.id,
    name: primary?.name,
    entityType: entry.type,
    aliases: aliases.map(({ name }) => name),
    aliasesList: aliases.map(({ name, kind }) => ({
      value: name,
      type: kind === 'weak' ? 'Weak' : 'Strong',
    })),
    gender: entry.gender,
    dateOfBirth: entry.births?.map(birthText).join(BETWEEN),
    placeOfBirth: entry.placesOfBirth?.join(BETWEEN),
    country: countries,
    [entry.type === 'Individual' ? 'nationality' : 'registeredCountry']:
      entry.type === 'Unknown' ? undefined : countries,
    addresses: entry.addresses?.map((addressLine1) => ({ addressLine1 })),
    ids: Object.fromEntries(ids),
    categories: entry.categories ?? ['Sanctions'],
    sources: entry.programs,
    additionalInfo: entry.remarks ? [{ title: 'Remarks', content: entry.remarks.split('\n') }] : [],
  };
}

/** It holds all of the entry, since a decision carries over by a hash of it. Only `sourcesInfo` has the version. */
export function matchDataOf({ list, version, importedAt }: ListVersion, candidate: Candidate): MatchData {
  return {
    ...listedContentOf(candidate.entry),
    list,
    providerSourceName: list,
    matchScore: candidate.score,
    corroboration: candidate.corroboration,
    explanation: candidate.explanation,
    entityAliasIds: candidate.aliasIds,
    sourcesInfo: [{ title: list, content: [`Version ${version}, imported at ${importedAt}`] }],
  };
}
