export default `
create table impact_analyses (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  policy_id uuid not null,
  version_id uuid not null references configuration_versions,
  version_number integer not null,
  -- The version as it stood at the start, and the ids of the versions that were active then.
  snapshot json not null,
  snapshot_hash text not null,
  active_versions jsonb not null,
  -- Those of whoever started it. Null is all.
  layers jsonb,
  status text not null,
  last_entity_id uuid,
  done integer not null,
  error text,
  started_at timestamptz not null,
  ended_at timestamptz
);

-- A row for every client, the unaffected too, since each reader counts only those that they may see.
create table impact_results (
  analysis_id uuid not null references impact_analyses on delete cascade,
  entity_id uuid not null references entities on delete cascade,
  entity_version integer not null,
  outcome text not null,
  complies_today text not null,
  problems jsonb not null,
  primary key (analysis_id, entity_id)
);
create index on impact_results (entity_id);
`;
