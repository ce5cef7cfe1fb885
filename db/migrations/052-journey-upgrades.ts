const TENANT = '(select tenant_id from report_grant)';

export default `
-- For each journey schema version, the active version of its schema if that is newer. It follows activeVersion in domain/.
create view newer_schema_versions as
  select v.id as version_id, latest.id, latest.number
  from configuration_versions v, lateral (
    select id, number, status from configuration_versions
    where tenant_id = v.tenant_id and configuration_id = v.configuration_id and published_at is not null
      and (effective_from is null or effective_from <= published_at
           or effective_from <= statement_timestamp() and (archived_at is null or archived_at > effective_from))
    order by number desc limit 1) latest
  where v.kind = 'journeySchema' and latest.status = 'Published' and latest.number > v.number;

create index on journeys (schema_version_id) where ended_at is null;

-- The assessment of a task that an upgrade removes stays with its journey.
alter table risk_assessments drop constraint risk_assessments_task_id_fkey;

-- Which gaps a journey attends to depends on its tasks.
create trigger standing_on_upgrade after update on journeys for each row
  when (old.schema_version_id <> new.schema_version_id) execute function note_standing_of_journeys();

create table journey_upgrades (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  filter jsonb not null,
  -- The schema versions that were active when it was started. No journey is put on any other.
  version_ids uuid[] not null,
  status text not null,
  actor jsonb not null,
  -- Of whoever started it. Null is all.
  layers jsonb,
  created_at timestamptz not null,
  -- The last journey that the search for journeys has reached. It is null once that is over.
  after_id uuid
);
create index on journey_upgrades (tenant_id, created_at);
create index on journey_upgrades (id) where status = 'Running';

create table journey_upgrade_items (
  upgrade_id uuid not null references journey_upgrades,
  journey_id uuid not null references journeys,
  to_version_number integer not null,
  status text not null,
  error text,
  primary key (upgrade_id, journey_id)
);
create index on journey_upgrade_items (upgrade_id, journey_id) where status = 'Waiting';
create index on journey_upgrade_items (journey_id);

create view reporting.journey_upgrades with (security_barrier) as
  select u.id as upgradeid, (u.actor ->> 'id')::uuid as startedby, u.created_at as started, i.journey_id as journeyid,
         i.to_version_number as toversionnumber, i.status
  from journey_upgrades u join journey_upgrade_items i on i.upgrade_id = u.id
  where u.tenant_id = ${TENANT} and i.journey_id in (select id from report_journeys) offset 0;

-- The report table of journeys gains one column.
do $$ begin
  execute format(
    'create or replace view reporting.journey with (security_barrier) as
       select shown.*, (select n.number from journeys j join newer_schema_versions n on n.version_id = j.schema_version_id
                        where j.id = shown.id and j.ended_at is null) as newerversionnumber
       from (%s) shown offset 0',
    rtrim(pg_get_viewdef('reporting.journey'), ';'));
end $$;

-- For the metric of failed incoming events.
create index on ingress_events (id) where status = 'Failed';
`;
