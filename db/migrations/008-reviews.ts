export default `
-- The next review of each type for each client. It stays, with its journey, until a later one replaces it.
create table reviews (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null references entities,
  rule_id uuid not null,
  journey_type text not null,
  counted_from timestamptz not null,
  due_at timestamptz not null,
  launch_at timestamptz not null,
  journey_id uuid references journeys,
  error text,
  attempted_at timestamptz,
  unique (entity_id, journey_type)
);
create index on reviews (launch_at) where journey_id is null;
`;
