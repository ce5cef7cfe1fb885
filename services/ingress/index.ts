import type { Area } from '../plug-ins.ts';

export {
  changeEventType,
  getIngressEvent,
  listEventTypes,
  listIngressEvents,
  receiveEvent,
  retryEvent,
} from './events.ts';
export { processEvents } from './process.ts';

/** Events that other systems send in. */
export const ingressArea: Area = { name: 'ingress' };
