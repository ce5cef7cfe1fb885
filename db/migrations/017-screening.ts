export default `
-- The job that a service task has started and waits for.
alter table journey_steps add awaits uuid;

-- The built-in provider has a row only once it has been changed.
create table screening_providers (
  tenant_id uuid not null references tenants,
  id text not null,
  content jsonb not null,
  sealed_secrets bytea,
  last_test jsonb,
  -- For a provider that is asked for news: where the next window starts, and whether it is due.
  polled_to timestamptz not null default now(),
  poll_due boolean not null default false,
  primary key (tenant_id, id)
);

create table screening_settings (
  tenant_id uuid primary key references tenants,
  id uuid not null,
  comments_mandatory boolean not null
);

-- Someone who has been screened, as they are monitored. The id of the legal entity may be another system's.
create table screening_entities (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  legal_entity_id uuid not null,
  entity_id uuid references entities,
  criteria jsonb not null,
  aliases jsonb not null,
  criteria_hash text not null,
  -- It is no longer a client, so a hit opens no review of it.
  released boolean not null default false,
  access_layers jsonb not null,
  unique (tenant_id, legal_entity_id)
);

create table screening_batches (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  type text not null,
  status text not null,
  client_id uuid references entities,
  journey_id uuid references journeys,
  process_id text,
  task_id uuid,
  -- Why the review journey of an ongoing batch has not been launched yet.
  launch_error text,
  overridden_batch_ids uuid[] not null,
  correlation_id text,
  access_layers jsonb not null,
  created_at timestamptz not null,
  closed_at timestamptz
);
create index on screening_batches (journey_id);
create index on screening_batches (client_id);
create index on screening_batches (tenant_id, status, created_at);
create index on screening_batches (tenant_id) where launch_error is not null;

-- One provider's part in a batch.
create table screening_searches (
  batch_id uuid not null references screening_batches,
  provider_id text not null,
  configuration_set jsonb,
  status text not null,
  error jsonb,
  list_versions jsonb not null,
  -- The request has gone, and its answer comes by callback until due_at.
  sent boolean not null,
  names_sent integer not null,
  tries integer not null,
  due_at timestamptz,
  primary key (batch_id, provider_id)
);

create table screening_batch_entities (
  id uuid primary key,
  batch_id uuid not null references screening_batches,
  position integer not null,
  screening_entity_id uuid references screening_entities,
  legal_entity_id uuid,
  entity_id uuid references entities,
  criteria jsonb not null,
  aliases jsonb not null,
  criteria_hash text not null,
  searched_by text[] not null,
  external_ids jsonb not null,
  materiality jsonb not null,
  unique (batch_id, position)
);
create index on screening_batch_entities (screening_entity_id);

create table screening_matches (
  id uuid primary key,
  batch_id uuid not null references screening_batches,
  batch_entity_id uuid not null references screening_batch_entities,
  provider_id text not null,
  configuration_set_id text not null,
  record_key text not null,
  record_hash text not null,
  revised_at timestamptz,
  data jsonb not null,
  status text not null,
  reason text,
  comments text,
  decided_by uuid,
  decided_at timestamptz,
  carried_from uuid references screening_matches,
  -- The provider has yet to be told of the decision.
  to_return boolean not null,
  unique (batch_entity_id, provider_id, record_key)
);
create index on screening_matches (batch_id);

-- The match that holds the latest decision on one listed record for one entity.
create table screening_decisions (
  screening_entity_id uuid not null references screening_entities,
  provider_id text not null,
  record_key text not null,
  tenant_id uuid not null references tenants,
  match_id uuid not null references screening_matches,
  criteria_hash text not null,
  confirmed boolean not null,
  primary key (screening_entity_id, provider_id, record_key)
);
create index on screening_decisions (tenant_id) where confirmed;

create table screening_monitors (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references tenants,
  screening_entity_id uuid not null references screening_entities,
  provider_id text not null,
  configuration_set_id text not null,
  wanted boolean not null,
  -- What the provider has been told: whether to watch, and which of its cases.
  watching boolean not null,
  cases jsonb not null,
  watched_cases jsonb not null,
  -- The criteria have changed since the provider last had them.
  stale boolean not null,
  -- The revision of the built-in lists that it was last screened against.
  lists_revision bigint not null,
  -- Counts the changes from outside a run, so that a run does not write over one.
  version integer not null default 0,
  failed_in uuid,
  unique (screening_entity_id, provider_id, configuration_set_id)
);
create index on screening_monitors (tenant_id, provider_id, id);
create index on screening_monitors using gin (cases jsonb_path_ops);

-- What monitoring has found, until it is in an ongoing batch of the client that it affects.
create table screening_hits (
  tenant_id uuid not null references tenants,
  affected_id uuid not null,
  screening_entity_id uuid not null references screening_entities,
  provider_id text not null,
  configuration_set_id text not null,
  record_key text not null,
  hit jsonb not null,
  list_versions jsonb not null,
  primary key (tenant_id, affected_id, screening_entity_id, provider_id, record_key)
);

create table screening_runs (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  started_at timestamptz not null,
  ended_at timestamptz,
  screened integer not null default 0,
  batches integer not null default 0,
  -- The cause, by the id of each provider that failed.
  errors jsonb not null default '{}'
);
create index on screening_runs (tenant_id, started_at);
create unique index on screening_runs (tenant_id) where ended_at is null;
`;
