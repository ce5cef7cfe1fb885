export default `
create table installation (
  only_row boolean primary key default true check (only_row),
  id uuid not null,
  -- Tells a process that was given the wrong secret key, before it writes with it.
  key_id text not null,
  -- Every generation of keys, wrapped by the secret key.
  sealed_key_ring bytea not null
);

create table tenants (
  id uuid primary key,
  name text not null unique,
  settings jsonb not null default '{}',
  -- Changes with the published configuration, so that every process can tell when its copy is stale.
  catalog_stamp uuid not null default gen_random_uuid(),
  created_at timestamptz not null default now()
);

create table clients (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  secret_hash bytea not null,
  scopes text[] not null,
  access_layers jsonb,
  created_at timestamptz not null,
  revoked_at timestamptz
);
create index on clients (tenant_id);

create table command_results (
  id text primary key,
  fingerprint text not null,
  sealed_result bytea,
  created_at timestamptz not null default now()
);
create index on command_results (created_at);

create table wakeups (
  workflow_id text primary key,
  revision integer not null,
  -- How to start the workflow if it is not running; null when there is nothing left for it to do.
  start jsonb,
  due_at timestamptz not null
);
create sequence wakeup_revisions as integer cycle;
create index on wakeups (due_at);
`;
