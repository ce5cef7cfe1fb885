export default `
create table imports (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  actor jsonb not null,
  grants jsonb not null,
  correlation_id text,
  type text not null,
  dry_run boolean not null,
  status text not null,
  failure text,
  rows integer not null,
  done integer not null,
  counts jsonb not null,
  sealed_plan bytea not null,
  created_at timestamptz not null,
  ended_at timestamptz,
  kept_until timestamptz
);
create index on imports (tenant_id) where ended_at is null;

-- Sealed pieces of an import: the pages that wait, and the rows that go back to the sender.
create table import_pieces (
  import_id uuid not null references imports on delete cascade,
  kind text not null,
  first_row integer not null,
  size integer not null,
  sealed bytea not null,
  primary key (import_id, kind, first_row)
);

-- The clients that a running import has met in its file.
create table import_sightings (
  import_id uuid not null,
  key text collate "C" not null,
  fingerprint text not null,
  line integer not null,
  primary key (import_id, key)
);

-- A keyed hash of the row, and of the tenant, from which an entity with no alternate id was made.
create table import_fingerprints (
  fingerprint text collate "C" not null,
  entity_id uuid not null references entities on delete cascade,
  primary key (fingerprint, entity_id)
);
create index on import_fingerprints (entity_id);
`;
