import type { JobRef } from '../domain/jobs/job.ts';
import { sql, type Db } from './database.ts';

// What each job has left to do, in every tenant. The reconciler reads these a page at a time, by id.

type FindUnfinished = (db: Db, afterId: string, limit: number) => Promise<JobRef[]>;

function inProgress(
  table: 'imports' | 'reports' | 'impactAnalyses' | 'policyExports' | 'externalRequests',
): FindUnfinished {
  return async (db, afterId, limit) =>
    db(table)
      .where('status', 'InProgress')
      .where('id', '>', afterId)
      .orderBy('id')
      .limit(limit)
      .distinct('tenantId', 'id');
}

export const findUnfinishedImports = inProgress('imports');
export const findUnfinishedReports = inProgress('reports');
export const findUnfinishedAnalyses = inProgress('impactAnalyses');
export const findUnfinishedExports = inProgress('policyExports');
export const findUnfinishedRequests = inProgress('externalRequests');

/** Those with a search that is due, and those whose journey's task has not been told the outcome. */
export const findUnfinishedBatches: FindUnfinished = (db, afterId, limit) =>
  sql<JobRef>(
    db,
    `select b.tenant_id, b.id from screening_searches s join screening_batches b on b.id = s.batch_id
     where s.due_at is not null and (b.status = 'Open' or s.status = 'Search Completed') and b.id > :afterId
     union
     select b.tenant_id, b.id from journey_steps s join screening_batches b on b.id = s.awaits
     where s.status = 'In Progress' and s.awaits > :afterId
     order by id limit :limit`,
    { afterId, limit },
  );

export const findUnfinishedCalls: FindUnfinished = async (db, afterId, limit) =>
  db('serviceCalls')
    .whereNull('endedAt')
    .where('id', '>', afterId)
    .orderBy('id')
    .limit(limit)
    .select('tenantId', 'id');

export const findWebhooksBehind: FindUnfinished = (db, afterId, limit) =>
  sql<JobRef>(
    db,
    `select w.tenant_id, w.id from webhooks w join audit_heads h using (tenant_id)
     where w.status in ('Enabled', 'Retrying') and w.position < h.position and w.id > :afterId
     order by w.id limit :limit`,
    { afterId, limit },
  );

export const findTenantsWithIncomingEvents: FindUnfinished = (db, afterId, limit) =>
  sql<JobRef>(
    db,
    `select distinct tenant_id, tenant_id as id from ingress_events
     where status = 'Processing' and tenant_id > :afterId order by id limit :limit`,
    { afterId, limit },
  );

export async function openAmong(db: Db, journeyIds: readonly string[]): Promise<string[]> {
  return db('journeys').whereIn('id', journeyIds).whereNull('endedAt').pluck('id');
}
