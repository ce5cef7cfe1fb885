import { own, type Dict } from '../../domain/collections.ts';
import { alpha3Of } from '../../domain/countries.ts';
import type { ExternalId } from '../../domain/screening/batch.ts';
import {
  birthDateOf,
  isVessel,
  PRIMARY_NAME,
  SearchCriteria,
  spellingsOf,
  type Subject,
} from '../../domain/screening/criteria.ts';
import { parseCustomFields } from '../../domain/screening/custom-fields.ts';
import { MatchData } from '../../domain/screening/match-data.ts';
import { didYouMean, listOf, quote } from '../../domain/wording.ts';
import { OutboundError } from '../outbound/client.ts';
import type { Result, Template } from './shapes.ts';

export function entityTypeOf(criteria: SearchCriteria): 'INDIVIDUAL' | 'ORGANISATION' | 'VESSEL' {
  if (isVessel(criteria)) return 'VESSEL';
  const { type, legalEntityName } = criteria;
  return (type ? type.toLowerCase() === 'individual' : !legalEntityName) ? 'INDIVIDUAL' : 'ORGANISATION';
}

/** A case has one name. A whole name goes before its parts. */
export function caseNamesOf({ criteria, aliases }: Subject): { aliasId: string; name: string }[] {
  return [{ ...criteria, id: PRIMARY_NAME }, ...aliases].flatMap((each) =>
    spellingsOf(each)
      .slice(0, 1)
      .map((name) => ({ aliasId: each.id, name })),
  );
}

/** The criteria that the group has a field for. `iso3` gives the tenant's own code for the name of a country. */
export function secondaryFieldsOf(
  template: Template,
  criteria: SearchCriteria,
  iso3: (country: string) => string | undefined,
): object[] {
  // A field holds one value, and a wrong one can have a true hit auto-resolved, so of several none is sent.
  // Anything but a country's code, such as the town of birth, would have the whole search refused.
  const country = (code = '', name = ''): string | undefined =>
    alpha3Of(code) ?? (name.includes('|') ? undefined : (alpha3Of(iso3(name) ?? '') ?? alpha3Of(name)));
  // As a place of birth, two letters such as CA are as likely a state as a country.
  const placeOfBirth = criteria.placeOfBirth?.trim().length === 2 ? undefined : criteria.placeOfBirth;
  const gender = criteria.gender?.toUpperCase() ?? '';
  const values: Dict<string | undefined> = {
    GENDER: ['MALE', 'FEMALE'].includes(gender) ? gender : undefined,
    DATE_OF_BIRTH: birthDateOf(criteria),
    NATIONALITY: criteria.nationality
      ? country(undefined, criteria.nationality)
      : country(criteria.citizenshipISO3, criteria.citizenship),
    PLACE_OF_BIRTH: country(criteria.placeOfBirthISO3, placeOfBirth),
    COUNTRY_LOCATION:
      country(undefined, criteria.countryOfResidence) ??
      country(criteria.address?.countryISO3, criteria.address?.country),
    REGISTERED_COUNTRY: country(criteria.registeredCountryISO3, criteria.registeredCountry),
    IMO_NUMBER: criteria.uniqueId?.replace(/^IMO\s*/i, ''),
  };
  const named = <T>(dict: Dict<T> = {}, name: string): T | undefined =>
    Object.entries(dict).find(([key]) => key.toUpperCase() === name)?.[1];
  const fields =
    named(
      named(template.secondaryFieldsByProvider, 'WATCHLIST')?.secondaryFieldsByEntity,
      entityTypeOf(criteria),
    ) ?? [];
  return fields.flatMap(({ typeId, label = '' }) => {
    const key = label.toUpperCase().replaceAll(' ', '_');
    const value = own(values, key);
    return value ? { typeId, [key === 'DATE_OF_BIRTH' ? 'dateTimeValue' : 'value']: value } : [];
  });
}

/** The values of the setting `customFields`, for the template's fields. It throws if those do not fit each other. */
export function customFieldsOf({ customFields: fields = [] }: Template, setting?: string): object[] {
  const labels = fields.map(({ typeId, label = typeId }) => label);
  const values = (parseCustomFields(setting) ?? []).map(({ label, value }) => {
    const field = fields[labels.findIndex((each) => each.toLowerCase() === label.toLowerCase())];
    const cause = `The group's case template has no custom field ${quote(label)}.${didYouMean(label, labels)}`;
    if (!field) throw new OutboundError('UNKNOWN_CUSTOM_FIELD', cause);
    return { typeId: field.typeId, [field.fieldValueType === 'DATE' ? 'dateTimeValue' : 'value']: value };
  });
  const missing = fields.flatMap(({ typeId, label = typeId, fieldRequired }) =>
    fieldRequired && !values.some((each) => each.typeId === typeId) ? label : [],
  );
  if (missing.length === 0) return values;
  throw new OutboundError(
    'CUSTOM_FIELD_REQUIRED',
    `The group's case template requires a value for ${listOf(missing)}. Give it in the setting customFields, as Label=value.`,
  );
}

export function matchDataOf(result: Result, { name: entityAliasId, value: caseId }: ExternalId): MatchData {
  const {
    referenceId,
    primaryName,
    matchedTerm = '',
    matchStrength = 'unstated',
    matchScore,
    events = [],
    countryLinks = [],
  } = result;
  const countries = (type: string): string =>
    countryLinks
      .flatMap((link) => (link.type === type ? (link.country?.name ?? link.countryText ?? []) : []))
      .join(', ');
  return {
    externalId: referenceId,
    externalIds: [{ entityAliasId, value: caseId }],
    name: primaryName ?? matchedTerm,
    matchScore: Number(matchScore) || undefined,
    explanation: [`It matched ${quote(matchedTerm)}, with the strength ${matchStrength}.`],
    providerSourceName: 'World-Check One',
    categories: result.categories,
    sources: result.sources,
    gender: result.gender,
    dateOfBirth: events
      .flatMap(({ type, fullDate, year }) => (type === 'BIRTH' ? (fullDate ?? year ?? []) : []))
      .join(', '),
    nationality: countries('NATIONALITY'),
    placeOfBirth: countries('POB'),
    country: countries('LOCATION'),
    registeredCountry: countries('REGISTEREDIN'),
  };
}
