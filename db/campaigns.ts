import type { AccessScope } from '../domain/access/caller.ts';
import {
  standingsOf,
  type Campaign,
  type CampaignClientStatus,
  type GapFilter,
} from '../domain/campaigns/campaign.ts';
import type { Properties } from '../domain/entities/properties.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import type { JourneyStatus } from '../domain/journeys/journey.ts';
import type { Slice } from '../domain/overview.ts';
import { visible } from './access-scope.ts';
import { requireRow, sql, withJson, type Db } from './database.ts';
import type { Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

export async function insertCampaign(db: Db, campaign: Omit<Campaign, 'createdAt'>): Promise<void> {
  await db('campaigns').insert(withJson(campaign, ['filter', 'layers']));
}

export async function findCampaign(
  db: Db,
  { tenantId, id }: JobRef,
  lock = false,
): Promise<Campaign | undefined> {
  const query = db('campaigns').where({ tenantId, id });
  return (lock ? query.forNoKeyUpdate() : query).first();
}

/** The newest first. */
export async function findCampaigns(db: Db, tenantId: string, { from, size }: Slice): Promise<Campaign[]> {
  return db('campaigns').where({ tenantId }).orderBy('createdAt', 'desc').offset(from).limit(size);
}

export async function findAutomaticCampaigns(db: Db, tenantId: string): Promise<Campaign[]> {
  return db('campaigns').where({ tenantId, automatic: true }).whereIn('status', ['Running', 'Paused']);
}

export async function updateCampaign(
  db: Db,
  id: string,
  change: Partial<Pick<Campaign, 'status' | 'afterId' | 'nextLaunchAt' | 'perHour'>>,
): Promise<void> {
  await db('campaigns').where({ id }).update(change);
}

export async function findUnfinishedCampaigns(db: Db, afterId: string, limit: number): Promise<JobRef[]> {
  return sql<JobRef>(
    db,
    `select tenant_id, id from campaigns c where status = 'Running' and id > :afterId
       and (after_id is not null or not automatic or exists (select from campaign_clients where campaign_id = c.id and status = 'Waiting'))
     order by id limit :limit`,
    { afterId, limit },
  );
}

/** The gaps, as `g`, of the standings, as `s`, that a filter takes. `gapsMatching` says the same. */
const MATCHING = `jsonb_to_recordset(s.gaps) as g (kind text, code text, "partyId" text, datakey text, key text, date text, since text)
  where s.tenant_id = :tenantId and s.standing = any(:standings) and s.kinds && :kinds::text[] and g.kind = any(:kinds)
    and (g.kind <> 'NotScreened' or g.code = 'MONITORING_OFF')
    and (:datakeys::text[] = '{}' or g.datakey = any(:datakeys))
    and (:riskCategories::text[] = '{}' and :geographic::text[] is null or (
      select (:riskCategories::text[] = '{}' or coalesce(risk -> 'override', risk -> 'calculated') ->> 'category' = any(:riskCategories))
        and (:geographic::text[] is null or jsonb_exists_any(access_layers -> 'geographic', :geographic)
                                         and jsonb_exists_any(access_layers -> 'businessRelated', :business))
      from entities where id = s.entity_id))`;

function bindingsOf({ tenantId, layers }: AccessScope, filter: GapFilter): Record<string, unknown> {
  const { kinds, datakeys = [], riskCategories = [] } = filter;
  const [geographic = null, business = null] = [layers?.geographic, layers?.businessRelated];
  return { tenantId, kinds, datakeys, riskCategories, standings: standingsOf(filter), geographic, business };
}

export async function countMatching(db: Db, scope: AccessScope, filter: GapFilter): Promise<number> {
  const text = `select count(distinct s.entity_id) from standings s, ${MATCHING}`;
  return requireRow((await sql<{ count: number }>(db, text, bindingsOf(scope, filter)))[0]).count;
}

/** Takes up those of these clients that have a matching gap which the campaign has not seen. Gives their number. */
export async function enrolClients(db: Db, campaign: Campaign, ids: readonly string[]): Promise<number> {
  const rows = await sql(
    db,
    `insert into campaign_clients (campaign_id, entity_id, gap_keys, status)
     select :campaignId, entity_id, array_agg(gap_key order by gap_key), 'Waiting'
     from (select s.entity_id, md5(concat_ws('/', g.kind, g."partyId", g.datakey, g.key, coalesce(g.date, g.since))) as gap_key
           from unnest(:ids::uuid[]) given (id), lateral (select * from standings where entity_id = given.id offset 0) s, ${MATCHING}) found
     where not exists (select from campaign_clients
                       where campaign_id = :campaignId and entity_id = found.entity_id and gap_key = any(gap_keys)
                         and status <> 'Closed' offset 0)
     group by entity_id
     on conflict (campaign_id, entity_id, gap_keys) do update set status = 'Waiting' where campaign_clients.status = 'Closed' returning 1`,
    { ...bindingsOf(campaign, campaign.filter), campaignId: campaign.id, ids },
  );
  return rows.length;
}

export async function findNextWaiting(db: Db, campaignId: string): Promise<string | undefined> {
  const row = await db('campaignClients')
    .where({ campaignId, status: 'Waiting' })
    .orderBy('entityId')
    .first('entityId');
  return row?.entityId;
}

export type Outcome = Partial<Row<'campaignClients', 'journeyId' | 'error'>> & {
  status: CampaignClientStatus;
};

export async function settleClient(
  db: Db,
  campaignId: string,
  entityId: string,
  outcome: Outcome,
): Promise<void> {
  await db('campaignClients').where({ campaignId, entityId, status: 'Waiting' }).update(outcome);
}

export async function retryFailed(db: Db, campaignId: string): Promise<number> {
  return db('campaignClients')
    .where({ campaignId, status: 'Failed' })
    .update({ status: 'Waiting', error: null });
}

function visibleClients(db: Db, scope: AccessScope): Query<'campaignClients as k' | 'entities as e'> {
  return db('campaignClients as k').join('entities as e', 'e.id', 'k.entityId').where(visible('e', scope));
}

export interface Tally {
  campaignId: string;
  status: CampaignClientStatus;
  journeyStatus: JourneyStatus | null;
  count: number;
}

export async function tallyClients(db: Db, scope: AccessScope, ids: readonly string[]): Promise<Tally[]> {
  return visibleClients(db, scope)
    .leftJoin('journeys as j', 'j.id', 'k.journeyId')
    .whereIn('k.campaignId', ids)
    .groupBy('k.campaignId', 'k.status', 'j.status')
    .select(
      'k.campaignId',
      'k.status',
      'j.status as journeyStatus',
      db.raw<{ count: number }>('count(*) as count'),
    );
}

export type CampaignClient = Row<'campaignClients', 'entityId' | 'status' | 'error'> & {
  properties: Properties;
  /** Null also where the reader may not see it. */
  journey: { id: string; status: JourneyStatus } | null;
};

export async function findClients(
  db: Db,
  scope: AccessScope,
  of: { campaignId: string; status?: CampaignClientStatus },
  { from, size }: Slice,
): Promise<CampaignClient[]> {
  const journey = db('journeys as j')
    .where('j.id', db.ref('k.journeyId'))
    .where(visible('j', scope))
    .select(db.raw(`json_build_object('id', j.id, 'status', j.status)`));
  const query = visibleClients(db, scope).where('k.campaignId', of.campaignId);
  if (of.status) void query.where('k.status', of.status);
  return query
    .orderBy(['k.entityId', 'k.gapKeys'])
    .offset(from)
    .limit(size)
    .select(
      'k.entityId',
      'k.status',
      'k.error',
      'e.properties',
      db.raw<Pick<CampaignClient, 'journey'>>('? as journey', [journey]),
    );
}
