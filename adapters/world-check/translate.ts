import { own, type Dict } from '../../domain/collections.ts';
import type { ExternalId } from '../../domain/screening/batch.ts';
import {
  birthDateOf,
  isVessel,
  PRIMARY_NAME,
  SearchCriteria,
  spellingsOf,
  type Subject,
} from '../../domain/screening/criteria.ts';
import { MatchData } from '../../domain/screening/match-data.ts';
import type { Resolution } from '../../domain/screening/match.ts';
import { quote } from '../../domain/wording.ts';
import { OutboundError } from '../outbound/client.ts';
import type { Result, Template, Toolkit } from './shapes.ts';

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

/** The criteria that the group has a field for. `iso3` gives the code for a country, or else its name is sent. */
export function secondaryFieldsOf(
  template: Template,
  criteria: SearchCriteria,
  iso3: (country: string) => string | undefined,
): object[] {
  // A field holds one value, and a wrong one can have a true hit auto-resolved, so of several none is sent.
  const country = (code?: string, name?: string): string | undefined =>
    code || (name && !name.includes('|') ? (iso3(name) ?? name) : undefined);
  const gender = criteria.gender?.toUpperCase() ?? '';
  const values: Dict<string | undefined> = {
    GENDER: ['MALE', 'FEMALE'].includes(gender) ? gender : undefined,
    DATE_OF_BIRTH: birthDateOf(criteria),
    NATIONALITY: criteria.nationality
      ? country(undefined, criteria.nationality)
      : country(criteria.citizenshipISO3, criteria.citizenship),
    PLACE_OF_BIRTH: country(criteria.placeOfBirthISO3, criteria.placeOfBirth),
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

/** In a case that has just been made, only the group's own rules can have resolved a hit. */
export function autoResolution(
  { resolution }: Result,
  toolkit: Toolkit,
): Pick<MatchData, 'status' | 'reason' | 'comments'> {
  const status = toolkit.resolutionFields.statuses.find(({ id }) => id === resolution?.statusId);
  return status?.type === 'FALSE'
    ? { status: 'No Match', reason: 'Auto-Resolved', comments: resolution?.resolutionRemark }
    : {};
}

/** A reason goes by its exact label, and otherwise as the default for its status. */
export function resolutionOf(
  { resolutionFields, resolutionRules }: Toolkit,
  { status, reason, comments }: Resolution,
): object {
  const { statuses, reasons = [], risks = [] } = resolutionFields;
  const [type, fallback] = status === 'Match' ? ['POSITIVE', 'Full Match'] : ['FALSE', 'No Match'];
  const statusId = statuses.find((each) => each.type === type)?.id;
  if (statusId === undefined)
    throw new OutboundError('NO_STATUS', `The group's resolution toolkit has no status of the type ${type}.`);
  const rules = own(resolutionRules, statusId);
  const allowed = reasons.filter(({ id }) => !rules?.reasons?.length || rules.reasons.includes(id));
  const labelled = (label: string | null): string | undefined =>
    allowed.find((each) => each.label === label)?.id;
  const possible = risks.filter(({ id }) => !rules?.risks || rules.risks.includes(id));
  const risk = possible.find(({ label }) => label?.toUpperCase() === 'UNKNOWN') ?? possible[0];
  return {
    statusId,
    riskId: risk?.id,
    reasonId: labelled(reason) ?? labelled(fallback),
    resolutionRemark: comments ?? undefined,
  };
}
