import type { Knex } from 'knex';
import type { AccessScope } from '../domain/access/caller.ts';
import { groupBy } from '../domain/collections.ts';
import type { PolicyPin } from '../domain/entities/entity.ts';
import type { Properties } from '../domain/entities/properties.ts';
import type { Journey, JourneyHead, Step } from '../domain/journeys/journey.ts';
import type { Tie } from '../domain/ownership/association.ts';
import type { Holding } from '../domain/products/facts.ts';
import { visible } from './access-scope.ts';
import { sql, toSnake, type Db } from './database.ts';
import { prepared } from './prepared.ts';

const headColumns = [
  'id',
  'entityId',
  'draftId',
  'schemaVersionId',
  'type',
  'status',
  'revision',
  'accessLayers',
  'jurisdictions',
  'startedAt',
  'endedAt',
  'updatedBy',
  'cancellation',
  'clock',
  'pause',
].map((column) => `j.${column}`);

const stepColumns = [
  'id',
  'key',
  'status',
  'startedAt',
  'endedAt',
  'completedBy',
  'error',
  'awaits',
  'teamId',
  'teamChosen',
  'ownerId',
  'clock',
  'pause',
  'decision',
  'reopening',
  'reassignment',
];

const stepMembers = stepColumns.map((name) => {
  const column = `s.${toSnake(name)}`;
  const instant = `to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return `'${name}', ${name.endsWith('At') ? instant : column}`;
});
const stepsAsJson = `(select json_agg(json_build_object(${stepMembers.join(', ')})) from journey_steps s where s.journey_id = j.id) as steps`;

/** A journey is seen only by those who may see its entity too. */
export function journeys(db: Db, scope: AccessScope): Knex.QueryBuilder {
  const query = db('journeys as j').where(visible('j', scope));
  return scope.layers ? query.join('entities as e', 'e.id', 'j.entityId').where(visible('e', scope)) : query;
}

export async function findJourneyHead(
  db: Db,
  scope: AccessScope,
  id: string,
  lock = false,
): Promise<JourneyHead | undefined> {
  const query = prepared(journeys(db, scope)).where('j.id', id);
  return (lock ? query.forNoKeyUpdate('j') : query).first<JourneyHead | undefined>(headColumns);
}

export async function findJourney(
  db: Db,
  scope: AccessScope,
  id: string,
  lock = false,
): Promise<Journey | undefined> {
  if (lock) {
    // The steps are read afterwards: a statement that has waited for the lock would see them as they were.
    const head = await findJourneyHead(db, scope, id, true);
    return (
      head && {
        ...head,
        steps: await db('journeySteps').where({ journeyId: id }).select<Step[]>(stepColumns),
      }
    );
  }
  return prepared(journeys(db, scope))
    .where('j.id', id)
    .first<Journey | undefined>(...headColumns, db.raw(stepsAsJson));
}

export async function listJourneys(
  db: Db,
  scope: AccessScope,
  by: { entityId: string } | { launchId: string },
): Promise<JourneyHead[]> {
  const filter = 'entityId' in by ? { 'j.entityId': by.entityId } : { 'j.launchId': by.launchId };
  return journeys(db, scope)
    .where(filter)
    .orderBy(['j.startedAt', 'j.id'])
    .select<JourneyHead[]>(headColumns);
}

/** Of every tenant, by id. A journey that moves meanwhile may come with steps that are newer than its head. */
export async function findOpenJourneys(
  db: Db,
  after: string,
  limit: number,
): Promise<(Journey & { tenantId: string })[]> {
  const heads = await db('journeys as j')
    .whereNull('j.endedAt')
    .where('j.id', '>', after)
    .orderBy('j.id')
    .limit(limit)
    .select<(JourneyHead & { tenantId: string })[]>(...headColumns, 'j.tenantId');
  const steps = await db('journeySteps')
    .whereIn(
      'journeyId',
      heads.map(({ id }) => id),
    )
    .select<(Step & { journeyId: string })[]>(...stepColumns, 'journeyId');
  const byJourney = groupBy(steps, ({ journeyId }) => journeyId);
  return heads.map((head) => ({ ...head, steps: byJourney.get(head.id) ?? [] }));
}

async function saveSteps(db: Db, journeyId: string, steps: Step[]): Promise<void> {
  if (steps.length === 0) return;
  await db('journeySteps')
    .insert(steps.map((step) => ({ ...step, journeyId })))
    .onConflict('id')
    .merge();
}

export async function insertJourney(
  db: Db,
  tenantId: string,
  launchId: string,
  { steps, ...head }: Journey,
): Promise<void> {
  await db('journeys').insert({ ...head, tenantId, launchId });
  await saveSteps(db, head.id, steps);
}

export async function updateJourney(db: Db, journey: Journey, changedSteps: Step[]): Promise<void> {
  const { id, draftId, status, revision, accessLayers, endedAt, updatedBy, cancellation, clock, pause } =
    journey;
  await db('journeys')
    .where({ id })
    .update({ draftId, status, revision, accessLayers, endedAt, updatedBy, cancellation, clock, pause });
  await saveSteps(db, id, changedSteps);
}

export interface Surroundings {
  /** The verified record that the draft was taken from. */
  base: Properties;
  openJourneyTypes: string[];
  /** The tenant has a confirmed screening match. */
  anyConfirmed: boolean;
  imposedJurisdictions: string[] | null;
  /** For a related party, the policies of its client's draft. */
  clientPolicies: PolicyPin[] | null;
  /** A related party's own ties; for a client, those that lead straight into it. */
  ties: Pick<Tie, 'type' | 'ownership' | 'control'>[];
  /** Its verified products, and those that the journey adds, as the journey has them. */
  products: Holding[];
}

/** What conditions may ask about an entity beside its data. It is not limited by the caller's layers. */
export async function findSurroundings(
  db: Db,
  of: { entityId: string; baseVersion: number; journeyId: string | null; asParty?: boolean },
): Promise<Surroundings> {
  const end = of.asParty ? 'source_id' : 'target_id';
  const [row] = await sql<Surroundings>(
    db,
    `select properties as base,
            array(select distinct type from journeys where entity_id = :entityId and ended_at is null) as open_journey_types,
            (select jurisdictions from journeys where id = :journeyId) as imposed_jurisdictions,
            exists (select from screening_decisions d join entities e using (tenant_id)
                    where e.id = :entityId and d.confirmed) as any_confirmed,
            (select d.policies from journeys j join entity_drafts d on d.id = j.draft_id
             where j.id = :journeyId and j.entity_id <> :entityId) as client_policies,
            array(select jsonb_build_object('type', type, 'ownership', ownership, 'control', control) from associations a
                  where ${end} = :entityId
                    and not exists (select from association_changes where journey_id = :journeyId and id = a.id)
                  union all
                  select tie from association_changes
                  where journey_id = :journeyId and ${end} = :entityId and tie is not null) as ties,
            array(select jsonb_build_object('id', p.id, 'properties', coalesce(d.properties, p.properties))
                  from products p
                  left join product_drafts d
                    on d.product_id = p.id and d.journey_id = :journeyId and d.status = 'InProgress'
                  where p.entity_id = :entityId and p.kind = 'product' and (p.version > 0 or d.id is not null)
                    and not coalesce(d.offboarded, p.offboarded_at is not null)) as products
     from entity_versions where entity_id = :entityId and version = :baseVersion`,
    { entityId: of.entityId, baseVersion: of.baseVersion, journeyId: of.journeyId },
  );
  if (!row) throw new Error('An entity lacks one of its versions.');
  return row;
}
