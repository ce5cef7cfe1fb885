import type { AccessScope } from '../domain/access/caller.ts';
import type { Properties } from '../domain/entities/properties.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import type { BulkUpgrade, UpgradeItemStatus } from '../domain/journeys/bulk-upgrade.ts';
import type { Slice } from '../domain/overview.ts';
import { withJson, type Db } from './database.ts';
import { journeys } from './journeys.ts';
import { filterJourneys } from './overview/journeys.ts';
import { nameParts } from './overview/names.ts';
import type { Aliased } from './types/columns.ts';
import type { Row } from './types/rows.ts';

export async function insertUpgrade(db: Db, upgrade: BulkUpgrade): Promise<void> {
  await db('journeyUpgrades').insert(withJson(upgrade, ['filter', 'actor', 'layers']));
}

export async function findUpgrade(
  db: Db,
  { tenantId, id }: JobRef,
  lock = false,
): Promise<BulkUpgrade | undefined> {
  const query = db('journeyUpgrades').where({ tenantId, id });
  return (lock ? query.forNoKeyUpdate() : query).first();
}

/** The newest first. */
export async function findUpgrades(db: Db, tenantId: string, { from, size }: Slice): Promise<BulkUpgrade[]> {
  return db('journeyUpgrades').where({ tenantId }).orderBy('createdAt', 'desc').offset(from).limit(size);
}

export async function updateUpgrade(
  db: Db,
  id: string,
  change: Partial<Pick<BulkUpgrade, 'status' | 'afterId'>>,
): Promise<void> {
  await db('journeyUpgrades').where({ id }).update(change);
}

export async function findUnfinishedUpgrades(db: Db, afterId: string, limit: number): Promise<JobRef[]> {
  return db('journeyUpgrades')
    .where({ status: 'Running' })
    .where('id', '>', afterId)
    .orderBy('id')
    .limit(limit)
    .select('tenantId', 'id');
}

export type Candidate = Row<'journeyUpgradeItems', 'journeyId' | 'toVersionNumber'>;

/** The next journeys that its filter takes, by id. */
export async function findCandidates(
  db: Db,
  upgrade: BulkUpgrade,
  afterId: string,
  limit: number,
): Promise<Candidate[]> {
  return filterJourneys(db, upgrade, upgrade.filter)
    .whereNull('j.endedAt')
    .joinRaw<Aliased<'n', { id: string; number: number }>>(
      'join newer_schema_versions n on n.version_id = j.schema_version_id',
    )
    .whereIn('n.id', upgrade.versionIds)
    .where('j.id', '>', afterId)
    .orderBy('j.id')
    .limit(limit)
    .select('j.id as journeyId', 'n.number as toVersionNumber');
}

export async function insertItems(
  db: Db,
  upgradeId: string,
  candidates: readonly Candidate[],
): Promise<void> {
  if (candidates.length === 0) return;
  await db('journeyUpgradeItems').insert(
    candidates.map((each) => ({ ...each, upgradeId, status: 'Waiting' as const })),
  );
}

export async function findNextWaiting(db: Db, upgradeId: string): Promise<Candidate | undefined> {
  return db('journeyUpgradeItems')
    .where({ upgradeId, status: 'Waiting' })
    .orderBy('journeyId')
    .first('journeyId', 'toVersionNumber');
}

export type Outcome = Row<'journeyUpgradeItems', 'status' | 'error'>;

export async function settleItem(
  db: Db,
  upgradeId: string,
  journeyId: string,
  outcome: Outcome,
): Promise<void> {
  await db('journeyUpgradeItems').where({ upgradeId, journeyId }).update(outcome);
}

export interface Tally {
  upgradeId: string;
  status: UpgradeItemStatus;
  count: number;
}

export async function tallyItems(
  db: Db,
  scope: AccessScope,
  upgradeIds: readonly string[],
): Promise<Tally[]> {
  return journeys(db, scope)
    .join('journeyUpgradeItems as i', 'i.journeyId', 'j.id')
    .whereIn('i.upgradeId', upgradeIds)
    .groupBy('i.upgradeId', 'i.status')
    .select('i.upgradeId', 'i.status', db.raw<{ count: number }>('count(*) as count'));
}

export type Item = Candidate & Outcome & { nameParts: Properties };

export async function findItems(
  db: Db,
  scope: AccessScope,
  of: { upgradeId: string; status?: UpgradeItemStatus },
  { from, size }: Slice,
): Promise<Item[]> {
  const query = journeys(db, scope)
    .join('journeyUpgradeItems as i', 'i.journeyId', 'j.id')
    .join('entityDrafts as d', 'd.id', 'j.draftId')
    .where('i.upgradeId', of.upgradeId);
  if (of.status) void query.where('i.status', of.status);
  return query
    .orderBy('i.journeyId')
    .offset(from)
    .limit(size)
    .select('i.journeyId', 'i.toVersionNumber', 'i.status', 'i.error', nameParts(db, 'd'));
}
