export default `
-- The outside systems behind policy fields and behind external data.
create table providers (
  tenant_id uuid not null references tenants,
  family text not null,
  id text not null,
  content jsonb not null,
  sealed_keys bytea,
  version integer not null,
  primary key (tenant_id, family, id)
);

-- What a data group search gave a caller, which they may then save into read-only fields.
create table provided_rows (
  tenant_id uuid not null references tenants,
  actor_id uuid not null,
  data_group_id text not null,
  cells jsonb not null,
  provided_at timestamptz not null default now()
);
create index on provided_rows (tenant_id, actor_id);
create index on provided_rows (provided_at);

-- A search has a row for each provider that it asks.
create table external_requests (
  id uuid not null,
  provider_id text not null,
  tenant_id uuid not null references tenants,
  journey_id uuid not null references journeys,
  type text not null,
  data jsonb not null,
  actor jsonb not null,
  layers jsonb,
  correlation_id text,
  status text not null,
  error text,
  result jsonb,
  -- Set once it has gone to an adapter, which may answer until then.
  answer_by timestamptz,
  created_at timestamptz not null,
  primary key (id, provider_id)
);
create index on external_requests (journey_id, created_at);

create table external_links (
  tenant_id uuid not null references tenants,
  provider_id text not null,
  external_id text not null,
  entity_id uuid not null references entities,
  primary key (tenant_id, provider_id, external_id)
);
`;
