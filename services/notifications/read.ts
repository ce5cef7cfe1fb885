import { findAnnounced, type LogRange } from '../../db/notifications/log.ts';
import { notificationOf, type Presented } from '../../domain/notifications/notification.ts';
import { payloadsOfOutcomes } from '../applications/index.ts';
import { getSettings } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { documentScope } from '../documents/index.ts';

const DAY_MS = 86_400_000;

export type Positioned = Presented & { position: number };

/** The notifications of a stretch that the caller may know of, and that have not expired. */
export async function readNotifications(
  ctx: Context,
  stretch: Omit<LogRange, 'since'>,
  limit: number,
): Promise<Positioned[]> {
  const { notificationDays = 30 } = await getSettings(ctx);
  const since = new Date(Date.now() - notificationDays * DAY_MS).toISOString();
  const events = await findAnnounced(ctx.db, await documentScope(ctx), { ...stretch, since }, limit);
  const outcomes = await payloadsOfOutcomes(ctx, events);
  return events.map((event) => ({
    ...notificationOf(event, outcomes.get(event.id)),
    position: event.position,
  }));
}
