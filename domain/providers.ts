import type { MacInput } from './adapter-keys.ts';
import { limits } from './limits.ts';
import { DataGroup } from './policy/data-group.ts';
import type { Field } from './policy/field.ts';
import { fault, type Fault } from './refusal.ts';
import { Anything, OneOf, Shape, Text } from './shapes/schema.ts';
import { didYouMean, quote } from './wording.ts';

export const policyProviderTypes = ['Search', 'Validation', 'DataGroupSearch'] as const;

export interface PolicyProvider {
  name: string;
  type: (typeof policyProviderTypes)[number];
  serviceUrl: string;
  macInput: MacInput;
  dataGroupId?: string;
  detailsUrl?: string;
  searchFieldsConfigs?: { label?: string; name: string }[];
  resultFieldsConfig?: { dataKey: string }[];
}

export interface ExternalDataProvider {
  name: string;
  url: string;
  enabled: boolean;
  macInput: MacInput;
  timeoutSeconds: number;
}

export const adapterDefaults = { enabled: true, macInput: 'ciphertext', timeoutSeconds: 300 } as const;

export interface ProviderFamilies {
  policy: PolicyProvider;
  externalData: ExternalDataProvider;
}
export type ProviderFamily = keyof ProviderFamilies;

export const GLEIF = 'gleif';

export const gleifProvider: ExternalDataProvider = {
  name: 'GLEIF',
  url: 'https://api.gleif.org/api/v1',
  enabled: false,
  macInput: 'ciphertext',
  timeoutSeconds: 30,
};

/** The ids of the policy providers that a field searches with, or is checked by. */
export function providersOfField({ searchProvider, rules }: Field): string[] {
  const checkers = rules?.externalProvider?.map(({ providerId }) => providerId) ?? [];
  return [searchProvider, ...checkers].flatMap((id) => id || []);
}

/** What a data group search needs beside its URL. `group` is the active version of its data group. */
export function checkGroupSearch(
  { detailsUrl, searchFieldsConfigs = [], resultFieldsConfig = [] }: PolicyProvider,
  group: DataGroup | undefined,
): Fault[] {
  if (!group) return [fault('dataGroupId', 'UNKNOWN', 'must be the id of a published data group.')];
  const datakeys = group.fields.map(({ datakey }) => datakey);
  const given = { detailsUrl, searchFieldsConfigs, resultFieldsConfig };
  return [
    ...Object.entries(given).flatMap(([member, value]) =>
      value?.length ? [] : fault(member, 'REQUIRED', 'is required for a data group search.'),
    ),
    ...resultFieldsConfig.flatMap(({ dataKey }) =>
      datakeys.includes(dataKey)
        ? []
        : fault(
            'resultFieldsConfig',
            'UNKNOWN',
            `${quote(dataKey)} is not a field of ${quote(group.name)}.${didYouMean(dataKey, datakeys)}`,
          ),
    ),
  ];
}

/** Adapters get member names that begin with a capital. */
export function capitalisedName(name: string): string {
  return name === 'idNumber' ? 'IDNumber' : name.charAt(0).toUpperCase() + name.slice(1);
}

/** What every adapter's callback has, beside its `type`. */
export const callbackMembers = {
  id: Text(limits.name),
  tenant: Text(limits.name),
  providerId: Text(limits.name),
  status: OneOf(['Success', 'Error']),
};
export const callbackOptions = {
  errorDetails: Shape({}, { source: Text(), errorCode: Text(), message: Text(limits.value) }),
  response: Anything,
};
