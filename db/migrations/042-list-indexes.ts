export default `
-- The search index of the version in force, in parts. It is derived from list_pages, and built again if missing.
create table list_index_parts (
  list_id uuid not null,
  version integer not null,
  -- Names the matcher that built it. No other can read it.
  format text not null,
  part integer not null,
  bytes bytea not null,
  primary key (list_id, version, format, part),
  foreign key (list_id, version) references list_versions
);
-- Compressing it would take longer than it saves.
alter table list_index_parts alter bytes set storage external;
`;
