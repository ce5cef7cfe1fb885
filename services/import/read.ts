import { findImport, type StoredImport } from '../../db/imports.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';

/** An import holds its sender's file, so nobody else finds it. */
export async function getImport({ db, caller }: Context, id: string, lock = false): Promise<StoredImport> {
  const job = await findImport(db, caller.tenantId, id, lock);
  const expired = job?.keptUntil && job.keptUntil <= new Date().toISOString();
  if (job?.actor.id !== caller.actor.id || expired) throw notFound(`Import ${id}`);
  return job;
}
