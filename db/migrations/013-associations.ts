export default `
create table associations (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  source_id uuid not null references entities,
  target_id uuid not null references entities,
  type text not null,
  ownership double precision,
  ownership_max double precision,
  control double precision,
  indirect boolean not null,
  properties jsonb not null,
  version integer not null
);
create index on associations (target_id);
create index on associations (source_id);

-- What a journey would do to an association. The row goes when the change is verified.
create table association_changes (
  journey_id uuid not null references journeys,
  id uuid not null,
  source_id uuid not null references entities,
  target_id uuid not null references entities,
  base jsonb,
  tie jsonb,
  primary key (journey_id, id)
);
create index on association_changes (id);
create index on association_changes (source_id);

-- What each imported BODS record became, so that a later statement about it replaces it.
create table bods_records (
  tenant_id uuid not null references tenants,
  -- The publisher and the record's id.
  key text not null,
  stated_at timestamptz,
  entity_id uuid references entities,
  association_ids uuid[] not null,
  primary key (tenant_id, key)
);

-- The draft of a related party, in the journey of another entity.
alter table entity_drafts add as_party boolean not null default false;
create index on entity_drafts (journey_id);
`;
