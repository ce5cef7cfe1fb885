import type { Holding } from '../domain/products/facts.ts';
import { askOnce } from './ask-once.ts';
import { sql, type Db } from './database.ts';
import { rememberCatalogStamp } from './tenants.ts';
import type { Row } from './types/rows.ts';

export interface Surroundings {
  /** The verified record that the draft was taken from. */
  base: Row<'entityVersions'>['properties'];
  openJourneyTypes: string[];
  /** The tenant has a confirmed screening match. */
  anyConfirmed: boolean;
  imposedJurisdictions: Row<'journeys'>['jurisdictions'] | null;
  /** For a related party, the policies of its client's draft. */
  clientPolicies: Row<'entityDrafts'>['policies'] | null;
  /** A related party's own ties; for a client, those that lead straight into it. */
  ties: Row<'associations', 'type' | 'ownership' | 'control'>[];
  /** Its verified products, and those that the journey adds, as the journey has them. */
  products: Holding[];
}

/** What conditions may ask about an entity beside its data. It is not limited by the caller's layers. */
export async function findSurroundings(
  db: Db,
  of: { entityId: string; baseVersion: number; journeyId: string | null; asParty?: boolean },
): Promise<Surroundings> {
  const end = of.asParty ? 'source_id' : 'target_id';
  const bindings = { entityId: of.entityId, baseVersion: of.baseVersion, journeyId: of.journeyId };
  const text = `select properties as base,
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
                    and not coalesce(d.offboarded, p.offboarded_at is not null)) as products,
            t.id as tenant_id, t.catalog_stamp
     from entity_versions v, tenants t
     where v.entity_id = :entityId and v.version = :baseVersion
       and t.id = (select tenant_id from entities where id = :entityId)`;
  const [row] = await askOnce(db, JSON.stringify([end, bindings]), (options) =>
    sql<Surroundings & { tenantId: string; catalogStamp: string }>(db, text, bindings, options),
  );
  if (!row) throw new Error('An entity lacks one of its versions.');
  // Policy is loaded next, wherever this is asked.
  rememberCatalogStamp(db, row.tenantId, row.catalogStamp);
  return row;
}
