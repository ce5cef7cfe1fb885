import { builtInTypes, EventType } from '../../../domain/ingress/event.ts';
import { changeEventType, listEventTypes } from '../../ingress/index.ts';
import { resourceKind } from '../resource.ts';

export const eventType = resourceKind({
  noun: 'event type',
  folder: 'event-types',
  schema: EventType,
  permissions: { read: 'EventIngressAccess', edit: 'EventIngressConfigurationEdit' },
  key: ({ key }) => key.toLowerCase(),
  list: async (ctx) =>
    (await listEventTypes(ctx))
      .filter((each) => !builtInTypes.includes(each))
      .map((content) => ({ id: content.key, content, secrets: {} })),
  complete: (file) => file,
  async save(change, { content }, stored) {
    await changeEventType(change, content.key, content, !stored);
    return [];
  },
});
