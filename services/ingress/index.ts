import type { Area } from '../plug-ins.ts';
import { ingressEventsSteps } from './process.ts';

export {
  changeEventType,
  getIngressEvent,
  listEventTypes,
  listIngressEvents,
  receiveEvent,
  retryEvent,
} from './events.ts';

/** Events that other systems send in. */
export const ingressArea: Area = { name: 'ingress', jobs: [ingressEventsSteps] };
