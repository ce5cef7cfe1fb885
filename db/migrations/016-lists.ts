export default `
-- Rises with every version that comes into force. Its row lock puts a tenant's imports in commit order.
create table list_revisions (
  tenant_id uuid primary key references tenants,
  revision integer not null
);

create table lists (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  -- The one in force.
  version integer,
  -- Where it is refreshed from.
  source jsonb,
  refresh_due_at timestamptz,
  -- When a file last brought the version in force, or confirmed it.
  checked_at timestamptz,
  -- Why the latest file was refused. A good one clears it.
  refusal jsonb,
  -- The row stays, so that a name and a version never come to mean other entries.
  deleted boolean not null default false,
  unique (tenant_id, name)
);
create index on lists (refresh_due_at) where refresh_due_at is not null;

create table list_versions (
  list_id uuid not null references lists,
  version integer not null,
  revision integer not null,
  format text not null,
  files jsonb not null,
  entries integer not null,
  names integer not null,
  added integer not null,
  changed integer not null,
  removed integer not null,
  imported_at timestamptz not null,
  primary key (list_id, version)
);

-- The entries of the version in force, and of no other.
create table list_pages (
  list_id uuid not null,
  version integer not null,
  page integer not null,
  -- Gzipped JSON. The three arrays are in its order.
  entries bytea not null,
  ids text[] not null,
  hashes text[] not null,
  -- The revision at which each entry's present content arrived.
  revisions integer[] not null,
  primary key (list_id, version, page),
  foreign key (list_id, version) references list_versions
);
`;
