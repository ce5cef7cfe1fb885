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
  cancellation jsonb,
  clock jsonb,
  pause jsonb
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
  team_id uuid,
  team_chosen boolean not null,
  owner_id uuid,
  clock jsonb,
  pause jsonb,
  decision jsonb,
  reopening jsonb,
  reassignment jsonb,
  unique (journey_id, key)
);

-- The tasks that wait for someone, with what the inbox sorts and filters by.
create table open_tasks (
  id uuid primary key references journey_steps,
  tenant_id uuid not null,
  journey_id uuid not null references journeys,
  name text not null,
  stage text not null,
  task_type text not null,
  status text not null,
  team_id uuid,
  owner_id uuid,
  started_at timestamptz not null,
  -- The earliest among the task, its stage and its journey; 'infinity' when none has an SLA.
  due_at timestamptz not null
);
create index on open_tasks (journey_id);
create index on open_tasks (tenant_id, due_at, started_at, id);
create index on open_tasks (team_id, due_at, started_at, id);
create index on open_tasks (owner_id, due_at, started_at, id);
`;
