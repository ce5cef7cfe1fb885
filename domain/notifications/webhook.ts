import type { AccessLayers } from '../access/layers.ts';

export const webhookStatuses = ['Enabled', 'Retrying', 'UserDisabled', 'SystemDisabled'] as const;
export const deliveryStatuses = ['Successful', 'Failed', 'TimedOut'] as const;

export interface Webhook {
  id: string;
  name: string | null;
  url: string;
  eventTypes: string[];
  /** Null sends each notification by itself. */
  batchSize: number | null;
  /** It tells only of records in these. Null is every layer. */
  layers: AccessLayers | null;
  status: (typeof webhookStatuses)[number];
  /** In the audit chain: everything up to here has been delivered, or was not for it. */
  position: number;
  tries: number;
  dueAt: string | null;
  version: number;
  createdAt: string;
}

export interface Attempt {
  attemptedAt: string;
  notificationIds: string[];
  status: (typeof deliveryStatuses)[number];
  httpStatusCode: number | null;
  error: string | null;
}

const RETRIES = 4;

export function isEnabled({ status }: Pick<Webhook, 'status'>): boolean {
  return status === 'Enabled' || status === 'Retrying';
}

/** The waits double, and after the last retry the webhook is disabled. */
export function afterFailure(
  { tries }: Webhook,
  baseSeconds: number,
  now: number,
): Pick<Webhook, 'status' | 'tries' | 'dueAt'> {
  if (tries >= RETRIES) return { status: 'SystemDisabled', tries: 0, dueAt: null };
  return {
    status: 'Retrying',
    tries: tries + 1,
    dueAt: new Date(now + baseSeconds * 1000 * 2 ** tries).toISOString(),
  };
}
