import { macInputs } from '../adapter-keys.ts';
import { repeated } from '../collections.ts';
import { limits } from '../limits.ts';
import { invalid } from '../refusal.ts';
import {
  newProvider,
  providerKinds,
  SecondaryIdentifiers,
  Settings,
  SettingsSchema,
  type ConfigurationSet,
  type Provider,
} from '../screening/provider.ts';
import { Amount, Flag, Id, List, Name, Note, OneOf, Shape, Text, type Static } from '../shapes/schema.ts';
import { didYouMean, quote } from '../wording.ts';

const SetFile = Shape(
  { name: Text(limits.name) },
  { id: Id, description: Note, additionalSettings: Settings },
);
type SetFile = Static<typeof SetFile>;

/** A screening provider as a file holds it. Its `type` is the provider's kind. */
export const ProviderFile = Shape(
  { id: Name },
  {
    name: Name,
    type: OneOf(providerKinds),
    active: Flag,
    ongoing: Flag,
    url: Text(limits.url),
    authenticationActive: Flag,
    macInput: OneOf(macInputs),
    timeoutSeconds: { ...Amount, minimum: 0.1, maximum: 86_400 },
    sameMinuteRule: Flag,
    secondaryIdentifiers: SecondaryIdentifiers,
    settingsSchema: SettingsSchema,
    defaultConfigurationSet: Text(limits.name),
    configurationSets: List(SetFile, limits.conditions),
  },
);
export type ProviderFile = Static<typeof ProviderFile>;

export function toProviderFile({ kind, defaultConfigurationSetId, ...members }: Provider): ProviderFile {
  const byDefault = members.configurationSets.find(({ id }) => id === defaultConfigurationSetId);
  return { ...members, type: kind, defaultConfigurationSet: byDefault?.name };
}

function toSet({ id = crypto.randomUUID(), additionalSettings = [], ...members }: SetFile): ConfigurationSet {
  return { ...members, id, additionalSettings };
}

export function fromProviderFile(file: ProviderFile): Provider {
  const { type = 'Adapter', defaultConfigurationSet: name, configurationSets: given = [], ...members } = file;
  const configurationSets = given.map(toSet);
  const byDefault = configurationSets.find((set) => set.name === name);
  if (name !== undefined && !byDefault) {
    const hint = didYouMean(
      name,
      configurationSets.map((set) => set.name),
    );
    throw invalid(
      'defaultConfigurationSet',
      'UNKNOWN_REFERENCE',
      `no configuration set is named ${quote(name)}.${hint}`,
    );
  }
  return {
    ...newProvider(file.id, type),
    ...members,
    configurationSets,
    defaultConfigurationSetId: byDefault?.id,
  };
}

/** The set among `stored` that a file means: the one with its id, or else the one with its name. */
function twinOf(set: SetFile, file: readonly SetFile[], stored: readonly SetFile[]): SetFile | undefined {
  return (
    stored.find(({ id }) => id === set.id) ??
    stored.find(({ id, name }) => name === set.name && !file.some((other) => other.id === id))
  );
}

/** For each set that the tenant knows by another id than the file does: the file's id, and the tenant's. */
export function setIdsOf(file: ProviderFile, stored: ProviderFile | undefined): [string, string][] {
  const sets = file.configurationSets ?? [];
  return sets.flatMap((set): [string, string][] => {
    const id = twinOf(set, sets, stored?.configurationSets ?? [])?.id;
    return set.id && id && id !== set.id ? [[set.id, id]] : [];
  });
}

/** The members and the sets that the file leaves out stay as they are. A set keeps the id that monitors use. */
export function completeProviderFile(file: ProviderFile, stored: ProviderFile | undefined): ProviderFile {
  if (stored?.type && file.type && file.type !== stored.type)
    throw invalid('type', 'INVALID_VALUE', `is ${stored.type}, and cannot change.`, file.type);
  const [given = [], kept = []] = [file.configurationSets, stored?.configurationSets];
  const wanted = given.map((set) => toSet({ ...set, id: twinOf(set, given, kept)?.id ?? set.id }));
  if (repeated(wanted.map(({ id }) => id)).length > 0)
    throw invalid('configurationSets', 'DUPLICATE', 'has one configuration set twice.');
  const configurationSets = [...new Map([...kept, ...wanted].map((set) => [set.id, set])).values()];

  // The default stays the same set, even if the file renames it.
  const defaultId = stored && fromProviderFile(stored).defaultConfigurationSetId;
  const defaultConfigurationSet = configurationSets.find(({ id }) => id === defaultId)?.name;
  return toProviderFile(fromProviderFile({ ...stored, defaultConfigurationSet, ...file, configurationSets }));
}
