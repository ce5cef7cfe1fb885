export default `
create table campaigns (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  filter jsonb not null,
  journey_type text,
  per_hour integer not null,
  -- It goes on taking up clients that get such a gap later.
  automatic boolean not null,
  status text not null,
  -- Of whoever created it. Null is all.
  layers jsonb,
  created_by uuid,
  created_at timestamptz not null default clock_timestamp(),
  -- The last client that the first look through the book has reached. It is null once that is over.
  after_id uuid,
  next_launch_at timestamptz not null
);
create index on campaigns (tenant_id, created_at);

create table campaign_clients (
  campaign_id uuid not null references campaigns,
  entity_id uuid not null references entities,
  -- The gaps for which the client was taken up. No gap is in two rows of one campaign.
  gap_keys text[] not null,
  status text not null,
  journey_id uuid references journeys,
  error text,
  primary key (campaign_id, entity_id, gap_keys)
);
create index on campaign_clients (campaign_id, entity_id) where status = 'Waiting';
create index on campaign_clients (entity_id);
`;
