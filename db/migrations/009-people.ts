export default `
create table users (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  -- In lower case.
  email text not null,
  first_name text not null,
  last_name text not null,
  enabled boolean not null,
  password_hash text,
  version integer not null,
  created_at timestamptz not null,
  -- The row stays, since the audit trail refers to it.
  deleted_at timestamptz
);
create unique index on users (tenant_id, email) where deleted_at is null;

create table team_members (
  tenant_id uuid not null,
  team_id uuid not null,
  user_id uuid not null references users,
  primary key (user_id, team_id),
  foreign key (tenant_id, team_id) references configurations
);
create index on team_members (tenant_id, team_id);

create table access_layer_members (
  tenant_id uuid not null,
  access_layer_id uuid not null,
  user_id uuid not null references users,
  primary key (user_id, access_layer_id),
  foreign key (tenant_id, access_layer_id) references configurations
);
create index on access_layer_members (tenant_id, access_layer_id);

create table sessions (
  token_hash bytea primary key,
  user_id uuid not null references users,
  created_at timestamptz not null default now(),
  last_seen_at timestamptz not null default now()
);
create index on sessions (user_id);
create index on sessions (created_at);

-- By a hash of the tenant and the email, whether or not they exist.
create table password_attempts (
  account bytea primary key,
  attempts integer not null,
  resets_at timestamptz not null
);
create index on password_attempts (resets_at);

create index on journey_steps (team_id) where team_id is not null and ended_at is null;
`;
