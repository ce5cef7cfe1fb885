import type { JobRef, JobType } from '../domain/jobs.ts';
import { sql, type Db } from './database.ts';

/** Of every tenant, the jobs that have something left to do, after the one with this workflow id. */
export async function findUnfinishedJobs(
  db: Db,
  after: string,
  limit: number,
): Promise<(JobRef & { type: JobType })[]> {
  return sql(
    db,
    `select type, tenant_id, id from (
       select 'screeningBatch' as type, b.tenant_id, b.id
       from screening_searches s join screening_batches b on b.id = s.batch_id
       where s.due_at is not null and (b.status = 'Open' or s.status = 'Search Completed')
       union select 'webhookDelivery', w.tenant_id, w.id from webhooks w join audit_heads h using (tenant_id)
         where w.status in ('Enabled', 'Retrying') and w.position < h.position
       union select 'ingressEvents', tenant_id, tenant_id from ingress_events where status = 'Processing'
       union select 'clientImport', tenant_id, id from imports where status = 'InProgress' or kept_until is not null
       union select 'externalData', tenant_id, id from external_requests where status = 'InProgress'
       union select 'report', tenant_id, id from reports where status = 'InProgress'
       union select 'impactAnalysis', tenant_id, id from impact_analyses where status = 'InProgress'
       union select 'policyExport', tenant_id, id from policy_exports where status = 'InProgress'
     ) jobs
     where type || '/' || id > :after collate "C" order by (type || '/' || id) collate "C" limit :limit`,
    { after, limit },
  );
}

export async function openAmong(db: Db, journeyIds: readonly string[]): Promise<string[]> {
  return db('journeys').whereIn('id', journeyIds).whereNull('endedAt').pluck<string[]>('id');
}
