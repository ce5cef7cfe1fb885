export default `
create table entities (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  type text not null,
  alternate_id text,
  version integer not null,
  role text,
  properties jsonb not null,
  policies jsonb not null,
  access_layers jsonb not null,
  created_at timestamptz not null,
  created_by uuid,
  offboarded_at timestamptz
);
create index on entities (tenant_id, id);

-- Every version that was ever verified, the current one included.
create table entity_versions (
  entity_id uuid not null references entities,
  version integer not null,
  role text,
  properties jsonb not null,
  policies jsonb not null,
  access_layers jsonb not null,
  verified_at timestamptz not null,
  primary key (entity_id, version)
);

create table entity_drafts (
  id uuid primary key,
  entity_id uuid not null,
  base_version integer not null,
  journey_id uuid,
  status text not null,
  version integer not null,
  role text,
  properties jsonb not null,
  policies jsonb not null,
  data_groups jsonb not null,
  access_layers jsonb not null,
  created_at timestamptz not null,
  foreign key (entity_id, base_version) references entity_versions
);
create index on entity_drafts (entity_id);
`;
