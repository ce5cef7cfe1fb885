export default `
-- Notifications are the audit events in the order of their chain, so a reader is only a position in it.
create table webhooks (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text,
  url text not null,
  sealed_secret bytea not null,
  event_types text[] not null,
  batch_size integer,
  -- Null is every layer.
  layers jsonb,
  status text not null,
  position bigint not null,
  tries integer not null,
  due_at timestamptz,
  -- Counts the changes by users, so that a delivery under way does not write over one.
  version integer not null,
  created_at timestamptz not null
);
create index on webhooks (tenant_id);

create table webhook_deliveries (
  id bigint generated always as identity primary key,
  webhook_id uuid not null references webhooks on delete cascade,
  attempted_at timestamptz not null,
  notification_ids uuid[] not null,
  status text not null,
  http_status_code integer,
  error text
);
create index on webhook_deliveries (webhook_id, id);

create table feeds (
  tenant_id uuid not null references tenants,
  feed text not null,
  -- Empty for all who see every layer; otherwise the caller's id.
  reader text not null,
  position bigint not null default 0,
  batch_id uuid,
  batch_end bigint,
  primary key (tenant_id, feed, reader)
);

create table ingress_events (
  id uuid primary key,
  sequence bigint generated always as identity,
  tenant_id uuid not null references tenants,
  event_type text not null,
  event_subtype text,
  entity_id uuid,
  source text,
  correlation_id text,
  -- What to do. It is dropped once that is done, as it holds personal data.
  work jsonb,
  actor jsonb not null,
  layers jsonb,
  status text not null,
  status_details text,
  tries integer not null,
  entities jsonb not null,
  received_at timestamptz not null
);
create index on ingress_events (tenant_id, sequence) where status = 'Processing';
create index on ingress_events (tenant_id, received_at);

create table ingress_event_types (
  tenant_id uuid not null references tenants,
  key text not null,
  content jsonb not null,
  primary key (tenant_id, key)
);

create index on entities (tenant_id, alternate_id) where alternate_id is not null;
`;
