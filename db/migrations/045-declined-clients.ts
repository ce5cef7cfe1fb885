const granted = (column: string): string => `(select ${column} from report_grant)`;
const ONBOARDING = (journey: string): string =>
  `(${journey}.type ~* 'on-{0,1}board' and ${journey}.type !~* 'off-{0,1}board')`;

export default `
-- The internal list of declined clients. An entry points at the records that hold its names and its reason.
create table declined_entries (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  -- The rejected onboarding, and its client.
  journey_id uuid not null references journeys,
  client_id uuid not null references entities,
  -- The client, or one of its owners.
  entity_id uuid not null references entities,
  -- Its draft in that journey or, if it had none, its version then.
  draft_id uuid references entity_drafts,
  entity_version integer,
  listed_at timestamptz not null,
  ended_at timestamptz,
  -- Onboarded, Removed or Erased.
  ended_as text,
  removal_reason text,
  unique (journey_id, entity_id),
  check ((draft_id is null) <> (entity_version is null))
);
create index on declined_entries (tenant_id, listed_at) include (ended_at);
create index on declined_entries (client_id);
create index on declined_entries (entity_id);

-- This entry has been added or has ended, so the parties that it may concern are searched again.
alter table screening_changes add declined_entry_id uuid;
create index screening_party_hits_declined on screening_party_hits ((hit #>> '{data,externalId}'))
  where hit #>> '{data,list}' = 'Declined clients (internal)';

create view declined_details as
  select d.*, e.type, coalesce(draft.properties, v.properties) as properties,
         (select decision ->> 'message' from journey_steps
          where journey_id = d.journey_id and status = 'Done' and decision ->> 'outcome' = 'Reject' order by ended_at desc limit 1) as reason
  from declined_entries d join entities e on e.id = d.entity_id
  left join entity_drafts draft on draft.id = d.draft_id
  left join entity_versions v on (v.entity_id, v.version) = (d.entity_id, d.entity_version);

create view reporting.declined_clients with (security_barrier) as
  select d.id, d.entity_id as entityid, d.client_id as clientid, d.journey_id as journeyid, d.reason,
         d.listed_at as listedat, d.ended_at as endedat, d.ended_as as endedas, d.removal_reason as removalreason
  from declined_details d
  where d.tenant_id = ${granted('tenant_id')} and d.entity_id in (select id from report_entities)
    and d.journey_id in (select id from report_journeys)
  offset 0;

-- The clients that earlier releases declined.
insert into declined_entries (id, tenant_id, journey_id, client_id, entity_id, draft_id, listed_at)
select gen_random_uuid(), j.tenant_id, j.id, j.entity_id, j.entity_id, j.draft_id, j.ended_at
from journeys j
where j.status = 'Cancelled' and ${ONBOARDING('j')}
  and exists (select from journey_steps where journey_id = j.id and status = 'Done' and decision ->> 'outcome' = 'Reject'
              and decision ->> 'listing' is distinct from 'None')
  and not exists (select from journeys done where done.entity_id = j.entity_id and done.status = 'Done' and ${ONBOARDING('done')})
  and (select properties <> '{}' from entity_drafts where id = j.draft_id)
on conflict do nothing;
`;
