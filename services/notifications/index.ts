import type { Area } from '../plug-ins.ts';
import { webhookDeliverySteps } from './deliver.ts';

export { testWebhook } from './deliver.ts';
export { completeFeedBatch, discardFeed, nextBatch } from './feeds.ts';
export {
  addWebhook,
  attemptsOf,
  changeWebhook,
  getWebhook,
  listWebhooks,
  openWebhooks,
  removeWebhook,
  replayWebhook,
  type WebhookRequest,
} from './webhooks.ts';

/** Webhooks and polling feeds. */
export const notificationsArea: Area = { name: 'notifications', jobs: [webhookDeliverySteps] };
