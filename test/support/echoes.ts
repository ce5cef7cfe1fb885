import { echoTypes } from '../../domain/events.ts';
import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { drain } from './integration.ts';

/** The actions of a resource's events that its history leaves out, in order. */
export async function echoesOf(api: Client, id: string): Promise<string[]> {
  const request = { ids: [id], filters: { eventTypes: echoTypes } };
  const { items } = await api.post('/auditquery/api/v3/auditevent/resources', request);
  return items.map(({ eventType }: any) => eventType.split(':')[1]);
}

/** Polls a feed until it has had a notification that fits, and gives all that it had. */
export async function drainUntil(api: Client, feed: string, fits: (notification: any) => boolean) {
  const all: any[] = [];
  await eventually(async () => {
    all.push(...(await drain(api, feed)));
    return all.some(fits);
  });
  return all;
}
