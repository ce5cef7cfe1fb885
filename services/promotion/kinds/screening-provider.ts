import { mapValues, own, sameData } from '../../../domain/collections.ts';
import {
  completeProviderFile,
  fromProviderFile,
  ProviderFile,
  toProviderFile,
} from '../../../domain/promotion/screening-provider.ts';
import { editProvider } from '../../change-requests/index.ts';
import { addProvider, listProviders, secretsOf } from '../../screening/index.ts';
import { resourceKind } from '../resource.ts';

export const screeningProvider = resourceKind({
  noun: 'screening provider',
  folder: 'screening-providers',
  schema: ProviderFile,
  permissions: { read: 'ScreeningConfigurationAccess', edit: 'ScreeningConfigurationEdit' },
  urls: ['url'],
  secrets: 'any',
  key: ({ id }) => id,
  list: async (ctx) =>
    (await listProviders(ctx)).map((each) => ({
      id: each.content.id,
      content: toProviderFile(each.content),
      secrets: secretsOf(ctx.vault, each),
    })),
  complete: completeProviderFile,
  async save(change, { content, secrets }, stored) {
    const { id, kind, ...members } = fromProviderFile(content);
    if (!stored) {
      await addProvider(change, id, kind, { ...members, secrets });
      return [];
    }
    const before = { ...fromProviderFile(stored.content), secrets: stored.secrets };
    const changes = mapValues<unknown, unknown>({ ...members, secrets }, (value, key) =>
      sameData(value, own<unknown>(before, key)) ? undefined : value,
    );
    return editProvider(change, id, changes);
  },
});
