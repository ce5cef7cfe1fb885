import type { Knex } from 'knex';
import type { AccessScope } from '../../domain/access/caller.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { purposeOf, type LifeCycleStatus, type Purpose } from '../../domain/journeys/life-cycle.ts';
import type { Slice } from '../../domain/overview.ts';
import { standingsInBusiness, type GapKind, type Standing } from '../../domain/standing/gap.ts';
import { visible } from '../access-scope.ts';
import { sql, type Db } from '../database.ts';
import { journeys } from '../journeys.ts';
import { searchRowsWithEntities, visibleName, type Searcher } from '../search.ts';
import type { Query } from '../types/query.ts';
import type { Row } from '../types/rows.ts';

const riskCategory = `(coalesce(e.risk -> 'override', e.risk -> 'calculated') ->> 'category')`;
const isClient = `e.role is distinct from 'Related Party'`;

export interface ClientFilter {
  type?: Row<'entities'>['type'];
  role?: 'Client' | 'Related Party';
  riskCategory?: string;
  unrated?: boolean;
  /** Leaves out those who are offboarded. */
  current?: boolean;
  status?: LifeCycleStatus;
  standing?: Standing;
  /** Unless `standing` is given, among the clients that are in business. */
  gapKind?: GapKind;
}

/** A new restriction counts before the client's standing has been stored again. */
const RESTRICTED = `select entity_id from standings where tenant_id = :tenantId and standing = 'Restricted'
  union select entity_id from restrictions where tenant_id = :tenantId and not spent and lifting is null`;

/** It skips from one type to the next in the index, where `distinct` would read every journey. */
async function journeyTypes(db: Db, tenantId: string): Promise<string[]> {
  const rows = await sql<Row<'journeys', 'type'>>(
    db,
    `with recursive types (type) as (
       select min(type) from journeys where tenant_id = :tenantId
       union all
       select (select min(type) from journeys where tenant_id = :tenantId and type > types.type)
       from types where type is not null)
     select type from types where type is not null`,
    { tenantId },
  );
  return rows.map(({ type }) => type);
}

/** `lifeCycleOf` as a predicate: the status's own test holds, and none of those before it. */
function inStatus(db: Db, scope: AccessScope, types: string[], status: LifeCycleStatus): Knex.Raw {
  const typesFor = (...purposes: Purpose[]): string[] =>
    types.filter((type) => purposes.includes(purposeOf(type)));
  const restricted = db.raw(RESTRICTED, { tenantId: scope.tenantId });
  if (status === 'Unknown') {
    // As `not exists`, the planner expects many such entities, and probes the journeys once for each name.
    const known = db('journeys as j')
      .where(visible('j', scope))
      .whereRaw(
        `(j.ended_at is null or j.status = 'Done' and j.type = any(?::text[]) and j.entity_id not in (?))`,
        [typesFor('Onboarding', 'Review'), restricted],
      )
      .select('j.entityId');
    return db.raw(
      'e.offboarded_at is null and e.id in (select id from entities where tenant_id = ? except ?)',
      [scope.tenantId, known],
    );
  }
  const of = (...purposes: Purpose[]): Query<'journeys as j'> =>
    db('journeys as j')
      .where('j.entityId', db.ref('e.id'))
      .where(visible('j', scope))
      .whereIn('j.type', typesFor(...purposes));
  const open = (purpose: Purpose): Knex.Raw => db.raw('exists ?', [of(purpose).whereNull('j.endedAt')]);
  const tests: [LifeCycleStatus, Knex.Raw][] = [
    ['OnboardingInProgress', open('Onboarding')],
    ['ClientOffboarded', db.raw('(e.offboarded_at is not null)')],
    ['PendingOffboarding', open('Offboarding')],
    ['ReviewInProgress', open('Review')],
    ['MaintenanceInProgress', open('Maintenance')],
    [
      'Compliant',
      db.raw('(exists ? and e.id not in (?))', [
        of('Onboarding', 'Review').where('j.status', 'Done'),
        restricted,
      ]),
    ],
  ];
  const reached = tests.slice(0, tests.findIndex(([name]) => name === status) + 1);
  return db.raw(
    reached.map(([name]) => (name === status ? '?' : 'not ?')).join(' and '),
    reached.map(([, test]) => test),
  );
}

/** By name or, `among` some, in their order. */
export async function findClientIds(
  db: Db,
  searcher: Searcher,
  filter: ClientFilter,
  { from, size }: Slice,
  among?: string[],
): Promise<string[]> {
  const query = searchRowsWithEntities(db, searcher);
  if (filter.type) void query.where('e.type', filter.type);
  if (filter.role) void query.whereRaw(filter.role === 'Client' ? isClient : `not ${isClient}`);
  if (filter.riskCategory) void query.whereRaw(`${riskCategory} = ?`, [filter.riskCategory]);
  if (filter.unrated) void query.whereRaw(`${riskCategory} is null`);
  if (filter.current) void query.whereNull('e.offboardedAt');
  if (filter.status)
    void query.where(inStatus(db, searcher, await journeyTypes(db, searcher.tenantId), filter.status));
  if (filter.standing ?? filter.gapKind) {
    const stored = db('standings')
      .where({ tenantId: searcher.tenantId })
      .whereIn('standing', filter.standing ? [filter.standing] : standingsInBusiness)
      .select('entityId');
    if (filter.gapKind) void stored.whereRaw('? = any(kinds)', [filter.gapKind]);
    void query.whereIn('e.id', stored);
  }
  if (among)
    void query
      .whereRaw('e.id = any(?::uuid[])', [among])
      .orderByRaw('array_position(?::uuid[], e.id)', [among]);
  else void query.orderByRaw('?, s.entity_id', [visibleName(db, searcher)]);
  return (await query.offset(from).limit(size).select('e.id')).map(({ id }) => id);
}

export async function findRestrictedAmong(db: Db, tenantId: string, ids: string[]): Promise<string[]> {
  const rows = await sql<{ entityId: string }>(
    db,
    `select entity_id from (${RESTRICTED}) all_of where entity_id = any(:ids)`,
    { tenantId, ids },
  );
  return rows.map(({ entityId }) => entityId);
}

export async function journeysOfClients(db: Db, scope: AccessScope, ids: string[]): Promise<JourneyHead[]> {
  return journeys(db, scope).whereIn('j.entityId', ids).select('j.*');
}

/** Of the clients that are not offboarded, from the lowest risk up, and then those with none. */
export async function countByRisk(
  db: Db,
  scope: AccessScope,
): Promise<{ riskCategory: string | null; count: number }[]> {
  return db('entities as e')
    .where(visible('e', scope))
    .whereRaw(isClient)
    .whereNull('e.offboardedAt')
    .groupByRaw('1')
    .orderByRaw(
      `${riskCategory} is null, min((coalesce(e.risk -> 'override', e.risk -> 'calculated') ->> 'level')::numeric), 1`,
    )
    .select(
      db.raw<{ riskCategory: string | null }>(`${riskCategory} as risk_category`),
      db.raw<{ count: number }>('count(*) as count'),
    );
}
