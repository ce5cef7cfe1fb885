import { macInputs } from '../../../domain/adapter-keys.ts';
import { limits } from '../../../domain/limits.ts';
import { adapterDefaults, GLEIF, gleifProvider } from '../../../domain/providers.ts';
import { invalid } from '../../../domain/refusal.ts';
import { Amount, Flag, Name, OneOf, Shape, Text } from '../../../domain/shapes/schema.ts';
import { saveExternalProvider } from '../../external-data/index.ts';
import { keysOf, listRegistered } from '../../providers/index.ts';
import { resourceKind } from '../resource.ts';

export const externalDataProvider = resourceKind({
  noun: 'external data provider',
  folder: 'external-data-providers',
  schema: Shape(
    { id: Name, name: Name },
    {
      url: { ...Text(limits.url), pattern: '\\S' },
      enabled: Flag,
      macInput: OneOf(macInputs),
      timeoutSeconds: { ...Amount, minimum: 0.1, maximum: 86_400 },
    },
  ),
  permissions: { read: 'ExternalDataAccess', edit: 'ExternalDataConfigurationEdit' },
  urls: ['url'],
  secrets: ['encryptionKey', 'authenticationKey'],
  key: ({ id }) => id,
  list: async (ctx) =>
    (await listRegistered(ctx, 'externalData')).map((each) => {
      // GLEIF's own address is left out, or its path would be exported as a secret.
      const isDefault = each.id === GLEIF && each.content.url === gleifProvider.url;
      const content = { ...each.content, id: each.id, url: isDefault ? undefined : each.content.url };
      return { id: each.id, content, secrets: keysOf(ctx.vault, each) };
    }),
  complete: (file, stored) => ({
    ...adapterDefaults,
    ...stored,
    ...file,
    url: file.id === GLEIF && file.url === gleifProvider.url ? undefined : file.url,
  }),
  async save(change, { content: { id, ...members }, secrets }, stored) {
    const url = members.url ?? (id === GLEIF ? gleifProvider.url : undefined);
    if (!url) throw invalid('url', 'REQUIRED', 'is required.');
    await saveExternalProvider(change, id, { ...members, ...secrets, url }, !stored);
    return [];
  },
});
