export default `
-- A deleted document keeps its row, since that says who may read its events.
create table documents (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null references entities,
  journey_id uuid references journeys,
  file_name text not null,
  friendly_name text,
  document_type text,
  signed boolean not null,
  datakeys text[] not null,
  restricted_by text[] not null,
  access_layers jsonb not null,
  expires_at timestamptz,
  announced_expiry timestamptz,
  file jsonb,
  version integer not null,
  changed_at timestamptz not null,
  handled_by text[] not null,
  created_at timestamptz not null,
  deleted_at timestamptz
);
create index on documents (entity_id);
create index on documents (journey_id);
create index on documents (expires_at)
  where expires_at is distinct from announced_expiry and file is not null and deleted_at is null;

create table document_requirements (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references tenants,
  journey_id uuid not null references journeys,
  entity_id uuid not null references entities,
  type text not null,
  datakey text not null,
  history jsonb not null default '[]',
  -- The end of its deferral, until that has been announced.
  lapses_at timestamptz,
  unique (entity_id, journey_id, type, datakey)
);
create index on document_requirements (lapses_at) where lapses_at is not null;

-- Files in the store that no document holds: those being uploaded, and those of deleted documents.
create table loose_files (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  remove_at timestamptz not null
);
`;
