import { SHORTEST_SECRET } from '../../../domain/calls/service.ts';
import { limits } from '../../../domain/limits.ts';
import { invalid } from '../../../domain/refusal.ts';
import { Name, Shape, Text } from '../../../domain/shapes/schema.ts';
import { addService, changeService, openServices } from '../../calls/index.ts';
import { resourceKind } from '../resource.ts';

export const service = resourceKind({
  noun: 'service',
  folder: 'services',
  schema: Shape({ name: Name }, { url: Text(limits.url), taskQueue: Text(limits.name) }),
  // Only those who may change a service see its address.
  permissions: { read: 'ServiceConfigurationEdit', edit: 'ServiceConfigurationEdit' },
  urls: ['url'],
  secrets: ['secret'],
  key: ({ name }) => name.trim(),
  list: async (ctx) =>
    (await openServices(ctx)).map(({ id, name, url, taskQueue, secret }) => ({
      id,
      content: { name, url: url ?? undefined, taskQueue: taskQueue ?? undefined },
      secrets: { secret },
    })),
  complete: ({ name, url, taskQueue }) => ({
    name: name.trim(),
    url: url || undefined,
    taskQueue: taskQueue || undefined,
  }),
  async save(change, { content, secrets: { secret = '' } }, stored) {
    if (secret.length < SHORTEST_SECRET || secret.length > limits.name)
      throw invalid(
        'secrets.secret',
        'INVALID_VALUE',
        `must name a secret of ${SHORTEST_SECRET} to ${limits.name} characters.`,
      );
    const request = { ...content, secret };
    await (stored ? changeService(change, stored.id, request) : addService(change, request));
    return [];
  },
});
