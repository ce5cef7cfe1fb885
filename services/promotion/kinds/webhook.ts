import { sameData } from '../../../domain/collections.ts';
import { limits } from '../../../domain/limits.ts';
import { readEventTypes } from '../../../domain/notifications/subscription.ts';
import { invalid } from '../../../domain/refusal.ts';
import { Flag, Integer, List, Name, Shape, Text } from '../../../domain/shapes/schema.ts';
import { addWebhook, changeWebhook, listWebhooks, openWebhooks } from '../../notifications/index.ts';
import { resourceKind } from '../resource.ts';

const WebhookFile = Shape(
  { url: Text(limits.url), eventTypes: List(Name) },
  {
    name: Text(limits.name),
    /** Tells webhooks with one name apart: the second oldest has the number 2. */
    number: Integer(2, limits.webhooks),
    enabled: Flag,
    batchSize: Integer(1, 100),
    accessLayers: Shape({ geographic: List(Name), businessRelated: List(Name) }),
  },
);

function labelOf({ name, url }: { name?: string | null; url: string }): string {
  return name || (URL.parse(url)?.origin ?? '');
}

function namesakes<T extends { name?: string | null; url: string }>(
  all: T[],
  of: Parameters<typeof labelOf>[0],
): T[] {
  return all.filter((each) => labelOf(each) === labelOf(of));
}

export const webhook = resourceKind({
  noun: 'webhook',
  folder: 'webhooks',
  schema: WebhookFile,
  permissions: { read: 'WebhookAccess', edit: 'WebhookManagement' },
  urls: ['url'],
  secrets: ['secret'],
  key: (content) => labelOf(content) + (content.number ? ` #${content.number}` : ''),
  list: async (ctx) =>
    (await openWebhooks(ctx)).map((each, _index, all) => {
      const older = namesakes(all, each).indexOf(each);
      const content = {
        name: each.name || undefined,
        number: older > 0 ? older + 1 : undefined,
        url: each.url,
        eventTypes: each.eventTypes,
        // That deliveries keep failing is no part of the configuration.
        enabled: each.status !== 'UserDisabled',
        batchSize: each.batchSize ?? undefined,
        accessLayers: each.layers ?? undefined,
      };
      return { id: each.id, content, secrets: { secret: each.secret } };
    }),
  complete: (file, stored) => ({
    ...{ enabled: stored?.enabled ?? true, accessLayers: stored?.accessLayers },
    ...file,
    name: file.name || undefined,
    eventTypes: readEventTypes(file.eventTypes),
  }),
  async save(change, { content, secrets: { secret = '' } }, stored) {
    const {
      name = null,
      number = 1,
      url,
      eventTypes,
      enabled = true,
      batchSize = null,
      accessLayers,
    } = content;
    if (secret.trim() === '' || secret.length > limits.lookupValue)
      throw invalid(
        'secrets.secret',
        'INVALID_VALUE',
        `must name a secret of 1 to ${limits.lookupValue} characters.`,
      );
    const request = { name, url, eventTypes, enabled, batchSize, secret };
    if (stored) {
      if (!sameData(accessLayers, stored.content.accessLayers))
        throw invalid('accessLayers', 'READ_ONLY', 'cannot change. Add another webhook.');
      await changeWebhook(change, stored.id, request);
      return [];
    }
    if (namesakes(await listWebhooks(change), content).length !== number - 1)
      throw invalid(
        'number',
        'INVALID_VALUE',
        `is ${number}, but no webhook of this name has the number before it.`,
      );
    await addWebhook(change, { ...request, layers: accessLayers });
    return [];
  },
});
