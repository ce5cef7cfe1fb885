import type { Call } from '../../domain/calls/call.ts';
import type { NewEvent } from '../../domain/events.ts';

/** It belongs to the entity that was asked about, so erasing that entity erases its values. */
export function callEvent(action: string, call: Call, after?: object): NewEvent {
  const { id, entityId, journeyId, taskId, service } = call;
  return {
    type: `call:${action}`,
    resourceType: 'ServiceCall',
    resourceId: id,
    entityId,
    journeyId,
    details: { taskId, service },
    after,
  };
}
