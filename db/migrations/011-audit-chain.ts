export default `
-- Written with each event, and taken by the relay, which so sees an event only once it is committed.
create table unchained_events (
  sequence bigint primary key,
  event_id uuid not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
insert into unchained_events select sequence, id from events;

-- A tenant's positions run from 1, without gaps.
create table audit_links (
  tenant_id uuid not null,
  position bigint not null,
  event_id uuid not null unique,
  chained_at timestamptz not null,
  hash text not null,
  primary key (tenant_id, position)
);
create trigger never_changes before update or delete or truncate on audit_links
  for each statement execute function refuse_change();

create table audit_heads (
  tenant_id uuid primary key,
  position bigint not null,
  seal text not null
);
create trigger never_changes before delete or truncate on audit_heads
  for each statement execute function refuse_change();

create index events_erasures on events (resource_id) where type = 'audit:valueserased';

create function values_erased(event events) returns boolean language sql stable as $$
  select exists (
    select from events erasure
    where erasure.type = 'audit:valueserased' and erasure.tenant_id = event.tenant_id
      and erasure.resource_id in (event.entity_id, event.resource_id) and erasure.sequence > event.sequence)
$$;

create function require_erasure() returns trigger language plpgsql as $$
begin
  if exists (select from events where id = old.event_id and values_erased(events)) then return null; end if;
  raise exception 'DELETE on event_values is refused: no audit:valueserased event covers event %', old.event_id;
end $$;

-- Deferred, since a change writes its events last.
create constraint trigger only_erased after delete on event_values deferrable initially deferred
  for each row execute function require_erasure();
create trigger never_emptied before truncate on event_values
  for each statement execute function refuse_change();

update entity_versions v set verified_at = ordered.verified_at
from (select entity_id, version, max(verified_at) over (partition by entity_id order by version) as verified_at
      from entity_versions) ordered
where (v.entity_id, v.version) = (ordered.entity_id, ordered.version) and v.verified_at < ordered.verified_at;
`;
