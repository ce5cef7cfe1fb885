import { checkKey, type MacInput } from '../adapter-keys.ts';
import { mapValues, own, repeated, sameData, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, invalid, type Fault } from '../refusal.ts';
import { Flag, List, Name, Shape, Text, type Static } from '../shapes/schema.ts';
import { didYouMean, quote } from '../wording.ts';
import { spellingsOf, type Subject } from './criteria.ts';
import { parseCustomFields } from './custom-fields.ts';

export const providerKinds = ['Adapter', 'BuiltIn', 'WorldCheckOne'] as const;
export type ProviderKind = (typeof providerKinds)[number];

export const Settings = List(Shape({ fieldId: Name }, { value: Text() }));
export const SettingsSchema = List(
  Shape(
    { fieldId: Name },
    { name: Text(limits.name), type: Text(limits.name), enabledBy: Text(limits.name), mandatory: Flag },
  ),
);

const flags = <K extends string>(...keys: K[]): Record<K, typeof Flag> =>
  Object.fromEntries(keys.map((key) => [key, Flag])) as Record<K, typeof Flag>;

/** A member that is false is kept from the provider. */
export const SecondaryIdentifiers = Shape(
  {},
  {
    ...flags(
      'firstName',
      'middleName',
      'lastName',
      'fullName',
      'dateOfBirth',
      'gender',
      'nationality',
      'placeOfBirth',
      'citizenship',
      'registeredCountry',
      'uniqueId',
      'otherInformation',
      'passportNumber',
      'socialSecurityNumber',
      'driversLicense',
      'employerIdentificationNumber',
    ),
    address: Shape(
      {},
      flags('addressLine1', 'addressLine2', 'city', 'postalCode', 'country', 'stateProvince', 'type'),
    ),
  },
);

export interface ConfigurationSet {
  id: string;
  name: string;
  description?: string;
  additionalSettings: Static<typeof Settings>;
}

export interface Provider {
  id: string;
  name: string;
  kind: ProviderKind;
  active: boolean;
  url?: string;
  authenticationActive: boolean;
  macInput: MacInput;
  /** How long an adapter may stay silent. */
  timeoutSeconds: number;
  ongoing: boolean;
  /** For World-Check One: only a hit that changed in the same minute as its case is news. */
  sameMinuteRule?: boolean;
  secondaryIdentifiers?: Static<typeof SecondaryIdentifiers>;
  settingsSchema: Static<typeof SettingsSchema>;
  configurationSets: ConfigurationSet[];
  defaultConfigurationSetId?: string;
}

/** `encryptionKey` and `authenticationKey` of an adapter; `apiKey` and `apiSecret` of World-Check One. */
export type Secrets = Dict<string>;

export interface ProviderTest {
  id: string;
  status: 'Pending' | 'Passed' | 'Failed';
  message?: string;
  at: string;
}

const ownSettings: Record<ProviderKind, Provider['settingsSchema']> = {
  Adapter: [],
  BuiltIn: [
    { fieldId: 'lists', name: 'Lists, joined with |', type: 'text' },
    { fieldId: 'threshold', name: 'Threshold, from 50 to 100', type: 'number' },
    { fieldId: 'exactNamesAlert', name: 'An exact name always alerts', type: 'boolean' },
  ],
  WorldCheckOne: [
    { fieldId: 'groupId', name: 'Group ID', type: 'text', mandatory: true },
    { fieldId: 'nameTransposition', name: 'Name Transposition', type: 'boolean' },
    { fieldId: 'clientWatchlist', name: 'Client Watchlist', type: 'boolean' },
    { fieldId: 'customFields', name: 'Custom fields, as Label=value, joined with |', type: 'text' },
  ],
};

export function newProvider(id: string, kind: ProviderKind): Provider {
  const defaults = {
    active: true,
    authenticationActive: false,
    macInput: 'ciphertext',
    timeoutSeconds: 900,
  } as const;
  return {
    id,
    name: id,
    kind,
    ...defaults,
    ongoing: kind === 'BuiltIn',
    settingsSchema: ownSettings[kind],
    configurationSets: [],
  };
}

export const builtInProvider: Provider = { ...newProvider('builtin', 'BuiltIn'), name: 'Built-in lists' };

export function isMonitoring({ active, ongoing }: Provider): boolean {
  return active && ongoing;
}

/** The ways to end all of a provider's monitoring. */
export type ProviderStop = 'Deactivate' | 'StopOngoing' | 'Both' | 'Delete';

/** How these new values would end a provider's monitoring, if they would. */
export function stoppedBy({ active, ongoing }: Partial<Provider>): ProviderStop | undefined {
  if (active === false) return ongoing === false ? 'Both' : 'Deactivate';
  return ongoing === false ? 'StopOngoing' : undefined;
}

export function settingsOf(set: ConfigurationSet | null): Dict<string> {
  return Object.fromEntries(set?.additionalSettings.map(({ fieldId, value = '' }) => [fieldId, value]) ?? []);
}

/** The named set or, with no name, the default one, which a provider need not have. */
export function configurationSetOf(provider: Provider, id?: string): ConfigurationSet | null {
  const set = provider.configurationSets.find(
    (each) => each.id === (id || provider.defaultConfigurationSetId),
  );
  if (set || !id) return set ?? null;
  throw invalid(
    'configurationSetId',
    'UNKNOWN',
    `the provider ${quote(provider.id)} has no such configuration set.`,
    id,
  );
}

function checkSet({ kind, settingsSchema }: Provider, set: ConfigurationSet | null): Fault[] {
  const settings = settingsOf(set);
  const known = settingsSchema.map(({ fieldId }) => fieldId);
  const wrong = (fieldId: string, cause: string): Fault =>
    fault(`additionalSettings.${fieldId}`, 'INVALID_VALUE', cause);
  const faults = settingsSchema.flatMap(({ fieldId, type, mandatory, enabledBy }) => {
    const value = own(settings, fieldId) ?? '';
    const applies = !enabledBy || own(settings, enabledBy)?.toLowerCase() === 'true';
    if (value === '') return mandatory && applies ? wrong(fieldId, 'is mandatory.') : [];
    if (kind === 'WorldCheckOne' && fieldId === 'customFields' && !parseCustomFields(value))
      return wrong(fieldId, 'must look like Desk=Trade|Branch=Cork.');
    if (type === 'boolean' && !/^(true|false)$/i.test(value)) return wrong(fieldId, 'must be true or false.');
    const isThreshold = kind === 'BuiltIn' && fieldId === 'threshold';
    return isThreshold && !(Number(value) >= 50 && Number(value) <= 100)
      ? wrong(fieldId, 'must be a number from 50 to 100.')
      : [];
  });
  // An adapter's settings are its own affair. Elsewhere, one that is misspelt would be ignored.
  const unknown = kind === 'Adapter' ? [] : Object.keys(settings).filter((each) => !known.includes(each));
  return [
    ...faults,
    ...unknown.map((each) => wrong(each, `is not a setting of this provider.${didYouMean(each, known)}`)),
  ];
}

export function checkProvider(
  provider: Provider,
  secrets: Secrets,
  whyNotCallable: (url: string) => string | undefined,
): Fault[] {
  const { kind, url, configurationSets } = provider;
  const urlCause = kind === 'BuiltIn' ? undefined : url ? whyNotCallable(url) : 'is required.';
  const keys =
    kind === 'Adapter' && provider.authenticationActive ? ['encryptionKey', 'authenticationKey'] : [];
  const credentials = kind === 'WorldCheckOne' ? ['apiKey', 'apiSecret'] : [];
  const needsSet = kind === 'WorldCheckOne' && configurationSets.length === 0;
  return [
    ...(urlCause ? [fault('adapterConfiguration.url', 'INVALID_VALUE', urlCause)] : []),
    ...keys.flatMap((key) => checkKey(`adapterConfiguration.${key}.key`, own(secrets, key))),
    ...credentials
      .filter((each) => !/^[!#-~]+$/.test(own(secrets, each) ?? ''))
      .map((each) =>
        fault(
          'adapterConfiguration.credentialProperties',
          'REQUIRED',
          `needs the field ${each}, with no spaces or quotes.`,
        ),
      ),
    ...(needsSet ? [null] : configurationSets).flatMap((set) => checkSet(provider, set)),
    ...repeated(configurationSets.map(({ name }) => name)).map((name) =>
      fault('name', 'DUPLICATE', `two configuration sets are named ${quote(name)}.`),
    ),
    ...(configurationSets.length > limits.conditions
      ? [fault('configurationSets', 'TOO_LARGE', `are more than the limit of ${limits.conditions}.`)]
      : []),
  ];
}

/** The provider's choice of details, with only the named ones changed. */
export function withIdentifiers(
  { secondaryIdentifiers: before = {} }: Provider,
  changes: Static<typeof SecondaryIdentifiers>,
): Static<typeof SecondaryIdentifiers> {
  const address = changes.address && { address: { ...before.address, ...changes.address } };
  return { ...before, ...changes, ...address };
}

/** What an outside provider may be told. A choice of name parts that would leave no name is not followed. */
export function disclosableSubject<S extends Subject>(
  { secondaryIdentifiers = {} }: Provider,
  subject: S,
): S {
  const keep = <T extends object>(values: T, wanted: object = {}): T =>
    mapValues(values as Dict<unknown>, (value, key) =>
      own(wanted as Dict<unknown>, key.replace(/ISO\d$/, '')) === false ? undefined : value,
    ) as T;
  const withName = <T extends Subject['criteria']>(named: T): T => {
    const kept = keep(named, secondaryIdentifiers);
    const { fullName, firstName, middleName, lastName } = named;
    return spellingsOf(kept).length > 0 ? kept : { ...kept, fullName, firstName, middleName, lastName };
  };
  const { address, addresses } = subject.criteria;
  return {
    ...subject,
    criteria: {
      ...withName(subject.criteria),
      address: address && keep(address, secondaryIdentifiers.address),
      addresses: addresses?.map((each) => keep(each, secondaryIdentifiers.address)),
    },
    aliases: subject.aliases.map(withName),
  };
}

/** The set that a monitor searches under. The id '' stands for the default, which a provider need not have. */
export function monitoredSet(provider: Provider, id: string): ConfigurationSet | null {
  return (
    provider.configurationSets.find((each) => each.id === (id || provider.defaultConfigurationSetId)) ?? null
  );
}

/** The configuration sets whose monitors have to be searched again. The built-in provider follows new settings by a pass. */
export function setsToSearchAgain(before: Provider, after: Provider): string[] {
  const ids = ['', ...after.configurationSets.map(({ id }) => id)];
  if (isMonitoring(after) && !isMonitoring(before)) return ids;
  if (after.kind === 'BuiltIn') return [];
  if (!sameData(before.secondaryIdentifiers ?? {}, after.secondaryIdentifiers ?? {})) return ids;
  // World-Check One's custom fields only label a case, so they are not worth a paid search.
  const searchedBy = (provider: Provider, id: string): Dict<string> => ({
    ...settingsOf(monitoredSet(provider, id)),
    ...(provider.kind === 'WorldCheckOne' && { customFields: '' }),
  });
  return ids.filter((id) => !sameData(searchedBy(before, id), searchedBy(after, id)));
}
