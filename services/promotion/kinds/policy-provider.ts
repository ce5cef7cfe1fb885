import { macInputs } from '../../../domain/adapter-keys.ts';
import { limits } from '../../../domain/limits.ts';
import { policyProviderTypes } from '../../../domain/providers.ts';
import { invalid } from '../../../domain/refusal.ts';
import { prune } from '../../../domain/shapes/prune.ts';
import { List, Name, OneOf, Shape, Text, type SchemaNode } from '../../../domain/shapes/schema.ts';
import { quote } from '../../../domain/wording.ts';
import { listActive, loadCatalog } from '../../configuration/index.ts';
import { keysOf, listRegistered, savePolicyProvider } from '../../providers/index.ts';
import { resourceKind } from '../resource.ts';

const PolicyProviderFile = Shape(
  {
    id: Name,
    name: Name,
    type: OneOf(policyProviderTypes),
    serviceUrl: { ...Text(limits.url), pattern: '\\S' },
  },
  {
    macInput: OneOf(macInputs),
    dataGroup: Name,
    detailsUrl: Text(limits.url),
    searchFieldsConfigs: List(Shape({ name: Name }, { label: Text(limits.name) })),
    resultFieldsConfig: List(Shape({ dataKey: Name })),
  },
);

export const policyProvider = resourceKind({
  noun: 'policy provider',
  folder: 'policy-providers',
  schema: PolicyProviderFile,
  permissions: { read: 'PolicyConfigurationAccess', edit: 'PolicyConfigurationEdit' },
  urls: ['serviceUrl', 'detailsUrl'],
  secrets: ['encryptionKey', 'authenticationKey'],
  key: ({ id }) => id,
  async list(ctx) {
    const groups = (await loadCatalog(ctx)).dataGroup;
    return (await listRegistered(ctx, 'policy')).map((each) => {
      const dataGroup = groups.get(each.content.dataGroupId ?? '')?.content.name;
      const content = prune(PolicyProviderFile as SchemaNode, { ...each.content, id: each.id, dataGroup });
      return { id: each.id, content, secrets: keysOf(ctx.vault, each) };
    });
  },
  complete: (file) => prune(PolicyProviderFile as SchemaNode, { macInput: 'ciphertext', ...file }),
  async save(change, { content: { id, dataGroup, macInput = 'ciphertext', ...members }, secrets }, stored) {
    const group = (await listActive(change, 'dataGroup')).find(({ content }) => content.name === dataGroup);
    if (dataGroup && !group)
      throw invalid('dataGroup', 'UNKNOWN_REFERENCE', `no active data group is named ${quote(dataGroup)}.`);
    const provider = { ...members, macInput, dataGroupId: group?.configurationId };
    await savePolicyProvider(change, provider, { id, isNew: !stored, keys: secrets });
    return [];
  },
});
