export default `
-- Products and deals. The owner's access layers decide who sees one, so it has none of its own.
create table products (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  kind text not null,
  entity_id uuid not null references entities,
  -- The id of its association with the owner.
  association_id uuid not null,
  -- The journey that added it.
  journey_id uuid references journeys,
  alternate_id text,
  -- The one policy that judges a deal.
  policy_id uuid,
  -- How often it has been verified. At 0 it exists only in its journey.
  version integer not null,
  properties jsonb not null,
  policies jsonb not null,
  created_at timestamptz not null,
  onboarded_at timestamptz,
  verified_at timestamptz,
  offboarded_at timestamptz,
  -- Its draft was rejected before it was ever verified.
  discarded_at timestamptz
);
create index on products (tenant_id, kind, created_at, id);
create index on products (entity_id);
create unique index on products (entity_id, kind, alternate_id) where discarded_at is null;

create table product_drafts (
  id uuid primary key,
  product_id uuid not null references products,
  journey_id uuid not null references journeys,
  status text not null,
  version integer not null,
  -- The record that the draft was taken from: the base of its merge.
  base jsonb not null,
  properties jsonb not null,
  offboarded boolean not null,
  policies jsonb not null,
  data_groups jsonb not null,
  created_at timestamptz not null
);
create index on product_drafts (product_id);
create index on product_drafts (journey_id);
create unique index on product_drafts (product_id, journey_id) where status = 'InProgress';
`;
