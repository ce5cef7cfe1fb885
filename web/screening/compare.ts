import type { ResponseSchema } from '../api/types.ts';
import type { Listed } from './batches.ts';

export type Subject = {
  entityName: string;
  searchCriteria: Partial<ResponseSchema<'SearchCriteria'>>;
  entityAliases: ResponseSchema<'EntityAlias'>[];
};
type Text = string | null | undefined;

export interface Line {
  label: string;
  ours: string[];
  theirs: string[];
  /** Absent where a side is empty, or where text cannot decide it. */
  verdict?: 'Same' | 'Partly' | 'Differs';
  /** Its words are marked one by one. */
  byWord?: boolean;
}

/** Without case, accents and punctuation. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function wordsOf(texts: readonly string[]): Set<string> {
  return new Set(texts.flatMap((text) => text.split(/[\s,-]+/).map(folded)).filter(Boolean));
}

function valuesOf(...texts: Text[]): string[] {
  return [...new Set(texts.flatMap((text) => text?.split('|') ?? []).map((text) => text.trim()))].filter(
    Boolean,
  );
}

export function aliasName({
  legalEntityName,
  fullName,
  firstName,
  middleName,
  lastName,
}: ResponseSchema<'EntityAlias'>): string {
  return legalEntityName || fullName || [firstName, middleName, lastName].filter(Boolean).join(' ');
}

function addressText(address: ResponseSchema<'ScreeningAddress'> | null | undefined): string {
  const { addressLine1, addressLine2, city, postalCode, country } = address ?? {};
  return [addressLine1, addressLine2, city, postalCode, country].filter(Boolean).join(', ');
}

type Comparer = (ours: string[], theirs: string[]) => Line['verdict'];

const anyEqual: Comparer = (ours, theirs) =>
  ours.some((a) => theirs.some((b) => folded(a) === folded(b))) ? 'Same' : 'Differs';

const sameWords: Comparer = (ours, theirs) => {
  const [a, b] = [wordsOf(ours), wordsOf(theirs)];
  const shared = [...a].filter((word) => b.has(word)).length;
  if (shared === 0) return 'Differs';
  return shared === a.size && shared === b.size ? 'Same' : 'Partly';
};

/** A year agrees partly with a day in it. "Circa 1980" and ranges are left to the reader. */
const sameBirth: Comparer = (ours, theirs) => {
  if (ours.some((a) => theirs.includes(a))) return 'Same';
  if (ours.some((a) => theirs.some((b) => a.startsWith(b) || b.startsWith(a)))) return 'Partly';
  return [...ours, ...theirs].every((each) => /^\d{4}(-\d\d){0,2}$/.test(each)) ? 'Differs' : undefined;
};

/** Never reports a difference. For values that have many spellings, or of which a person may have several. */
const sameOrUndecided: Comparer = (ours, theirs) => (anyEqual(ours, theirs) === 'Same' ? 'Same' : undefined);

export function compare(
  { entityName, searchCriteria: ours, entityAliases }: Subject,
  listed: Listed,
): Line[] {
  const line = (label: string, a: string[], b: string[], comparer: Comparer, byWord?: boolean): Line => ({
    ...{ label, ours: a, theirs: b, byWord },
    verdict: a.length > 0 && b.length > 0 ? comparer(a, b) : undefined,
  });
  const ourCountries = valuesOf(
    ours.nationality,
    ours.citizenship,
    ours.registeredCountry,
    ours.countryOfResidence,
  );
  const theirCountries = valuesOf(
    listed.nationality,
    listed.citizenship,
    listed.registeredCountry,
    listed.countryOfResidence,
    listed.country,
  );
  const ourIds = valuesOf(
    ours.idNumber,
    ours.passportNumber,
    ours.uniqueId,
    ours.socialSecurityNumber,
    ours.driversLicense,
    ours.employerIdentificationNumber,
  );
  const ourAliases = valuesOf(...entityAliases.map(aliasName));
  const theirAliases = valuesOf(...listed.aliases, ...listed.aliasesList.map(({ value }) => value));
  // One side's alias may be the other's main name.
  const aliasAgrees = [
    anyEqual([entityName, ...ourAliases], theirAliases),
    anyEqual(ourAliases, valuesOf(listed.name)),
  ].includes('Same');
  return [
    line('Name', valuesOf(entityName), valuesOf(listed.name), sameWords, true),
    {
      label: 'Other names',
      ours: ourAliases,
      theirs: theirAliases,
      verdict: aliasAgrees ? 'Same' : undefined,
    } satisfies Line,
    line('Type', valuesOf(ours.subtype ?? ours.type), valuesOf(listed.entityType), sameOrUndecided),
    line(
      'Date of birth',
      valuesOf(ours.dateOfBirth?.replace(/T.*/, '')),
      valuesOf(listed.dateOfBirth),
      sameBirth,
    ),
    line('Place of birth', valuesOf(ours.placeOfBirth), valuesOf(listed.placeOfBirth), sameOrUndecided),
    line('Gender', valuesOf(ours.gender), valuesOf(listed.gender), anyEqual),
    line('Countries', ourCountries, theirCountries, anyEqual),
    line('Id numbers', ourIds, valuesOf(...Object.values(listed.ids ?? {})), sameOrUndecided),
    line(
      'Address',
      valuesOf(...[ours.address, ...(ours.addresses ?? [])].map(addressText)),
      valuesOf(...listed.addresses.map(addressText)),
      sameOrUndecided,
    ),
  ].filter((each) => each.ours.length + each.theirs.length > 0);
}
