export default `
create table stored_files (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  media_type text not null,
  sealed_bytes bytea not null,
  kept_until timestamptz not null
);
create index on stored_files (kept_until);

create table policy_exports (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  policy_id uuid not null,
  version_number integer not null,
  status text not null,
  file_id uuid references stored_files on delete set null,
  error text,
  started_at timestamptz not null,
  ended_at timestamptz
);
create index on policy_exports (file_id);
`;
