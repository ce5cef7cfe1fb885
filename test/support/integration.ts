import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { contractOf } from './contract.ts';

export const WEBHOOKS = '/webhooks/v1/webhooks';
export const EVENTS = '/eventingress/v1/events';

/** These routes have no envelope around the request. */
export function bare(api: Client, method: string, path: string, body?: object, headers = {}) {
  return api.send(method, path, body && JSON.stringify(body), headers);
}

export const nextOf = (api: Client, feed: string) => api.call('GET', `/eventnotifications/v2/${feed}/next`);

export async function drain(api: Client, feed = 'all') {
  const all: any[] = [];
  for (let next = await nextOf(api, feed); next.status === 200; next = await nextOf(api, feed)) {
    all.push(...next.body.notifications);
    await api.post(`/eventnotifications/v2/${feed}/${next.body.batchId}/complete`);
  }
  expect(all.flatMap((await contractOf(api.connection.baseUrl)).eventProblems)).toEqual([]);
  return all;
}

export function outcomeOf(api: Client, eventId: string) {
  return eventually(async () => {
    const event = await api.get(`${EVENTS}/${eventId}`);
    return event.status.status !== 'Processing' && event;
  });
}

export async function ingest(api: Client, event: object, headers = {}) {
  const { status, data, bytes } = await bare(api, 'POST', EVENTS, event, headers);
  if (status !== 202) throw new Error(`The event gave ${status}: ${bytes}`);
  return outcomeOf(api, data.eventId);
}
