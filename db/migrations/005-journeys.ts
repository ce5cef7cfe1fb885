export default `
create table journeys (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null references entities,
  draft_id uuid not null references entity_drafts,
  schema_version_id uuid not null references configuration_versions,
  launch_id uuid not null,
  type text not null,
  status text not null,
  revision integer not null,
  access_layers jsonb not null,
  jurisdictions text[] not null,
  started_at timestamptz not null,
  ended_at timestamptz,
  updated_by uuid,
  cancellation jsonb
);
create index on journeys (entity_id);
create index on journeys (launch_id);

alter table entity_drafts add foreign key (journey_id) references journeys deferrable initially deferred;

-- Stages, processes and tasks. What each one is stands in the schema, under its key.
create table journey_steps (
  id uuid primary key,
  journey_id uuid not null references journeys,
  key text not null,
  status text not null,
  started_at timestamptz,
  ended_at timestamptz,
  completed_by uuid,
  error text,
  unique (journey_id, key)
);
`;
