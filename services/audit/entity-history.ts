import { findVersionAt, listVersions, type VersionEntry } from '../../db/entity-history.ts';
import type { Page } from '../../db/events.ts';
import { boundOf } from '../../domain/audit/period.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';

/** The number of the version that was the verified record at that time. */
export async function versionAsOf(ctx: Context, entityId: string, date: string): Promise<number> {
  const { createdAt } = await getEntity(ctx, entityId);
  const instant = boundOf('date', date, 'end');
  const version = await findVersionAt(ctx.db, ctx.caller, entityId, instant);
  if (version === undefined)
    throw notFound(`Entity ${entityId} was created at ${createdAt}, so its version of ${instant}`);
  return version;
}

export async function getVersions(
  ctx: Context,
  entityId: string,
  page: Page,
): Promise<{ items: VersionEntry[]; total: number }> {
  const { version } = await getEntity(ctx, entityId);
  return { items: await listVersions(ctx.db, ctx.caller, entityId, page), total: version + 1 };
}
