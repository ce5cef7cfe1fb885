export default `
create table configurations (
  tenant_id uuid not null references tenants,
  id uuid not null,
  kind text not null,
  created_at timestamptz not null,
  deleted_at timestamptz,
  primary key (tenant_id, id)
);

create table configuration_versions (
  id uuid primary key,
  tenant_id uuid not null,
  configuration_id uuid not null,
  kind text not null,
  number integer not null,
  status text not null,
  revision integer not null,
  identity text not null,
  -- json, since jsonb would reorder the members that a person wrote.
  content json not null,
  notes text,
  effective_from timestamptz,
  created_at timestamptz not null,
  published_at timestamptz,
  archived_at timestamptz,
  authors uuid[] not null,
  signatures jsonb not null,
  foreign key (tenant_id, configuration_id) references configurations,
  unique (tenant_id, configuration_id, number)
);
create index on configuration_versions (tenant_id, kind);
create unique index one_open_version on configuration_versions (tenant_id, configuration_id)
  where status in ('Draft', 'Pending');

create trigger published_content_never_changes before update on configuration_versions for each row
  when (old.published_at is not null and (
    old.content::text <> new.content::text
    or (old.published_at, old.effective_from) is distinct from (new.published_at, new.effective_from)
  ))
  execute function refuse_change();
`;
