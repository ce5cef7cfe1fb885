export default `
create table saved_queries (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  description text,
  sql_query text not null,
  updated_at timestamptz not null,
  updated_by uuid,
  -- The row stays, since the history of its runs refers to it.
  deleted_at timestamptz
);
create index on saved_queries (tenant_id);

create table reports (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  query_id uuid references saved_queries,
  description text,
  sql_query text not null,
  parameters jsonb not null,
  run_by uuid,
  layers jsonb,
  status text not null,
  error text,
  file jsonb,
  created_at timestamptz not null,
  ended_at timestamptz
);
create index on reports (tenant_id, created_at);
create index on reports (query_id, created_at);

-- The name that each datakey was given in a table, or as a table. It never changes.
create table report_names (
  tenant_id uuid not null references tenants,
  place text not null,
  datakey text not null,
  name text not null,
  primary key (tenant_id, place, datakey),
  unique (tenant_id, place, name)
);

-- What one connection of the reporting role may see. A session setting would not do: a query can change those.
create table report_grants (
  pid integer primary key,
  id uuid not null,
  tenant_id uuid not null,
  is_preview boolean not null,
  -- Null is every layer.
  geographic text[],
  business text[],
  -- For entities and for products: the hidden datakeys, and by collection the hidden fields of its rows.
  entity_keys text[] not null,
  entity_cells jsonb not null,
  product_keys text[] not null,
  product_cells jsonb not null,
  deal_keys text[] not null,
  deal_cells jsonb not null,
  criteria_keys text[] not null,
  expires_at timestamptz not null
);
`;
