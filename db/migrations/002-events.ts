export default `
create table events (
  id uuid primary key,
  sequence bigint generated always as identity,
  tenant_id uuid not null,
  type text not null,
  resource_type text not null,
  resource_id uuid not null,
  entity_id uuid,
  journey_id uuid,
  actor_kind text not null,
  actor_id uuid,
  correlation_id text,
  occurred_at timestamptz not null,
  details jsonb,
  values_hash bytea
);
create index on events (resource_id);
create index on events (entity_id) where entity_id is not null;
create index on events (journey_id) where journey_id is not null;

-- Apart from the record, so that a client's data can be erased while the record stays as it is.
create table event_values (
  event_id uuid primary key references events,
  salt bytea not null,
  before jsonb,
  after jsonb
);

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception '% on % is refused: these rows never change', tg_op, tg_table_name;
end $$;

create trigger never_changes before update or delete or truncate on events
  for each statement execute function refuse_change();
create trigger never_changes before update on event_values
  for each statement execute function refuse_change();
`;
