export default `
-- Derived from entities. Migrating fills in the rows that are missing, so to change their form, empty the table.
create table entity_search (
  entity_id uuid primary key references entities on delete cascade,
  tenant_id uuid not null,
  created_at timestamptz not null,
  -- The name's words, with a space on both sides of each.
  name text collate "C" not null,
  -- The datakeys that the name was made from, and the words of every name datakey.
  name_datakeys text[] not null,
  name_parts jsonb not null,
  keys bigint[] not null
);
-- Every search reads the whole pending list, which is 4 MB unless set.
create index on entity_search using gin (keys) with (gin_pending_list_limit = 128);
create index on entity_search (tenant_id, created_at, entity_id);
create index on entity_search (tenant_id, name, entity_id);
`;
