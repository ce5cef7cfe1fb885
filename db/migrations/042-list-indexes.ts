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

-- A built-in provider that has been changed is stored with the list of its settings.
update screening_providers
set content = jsonb_set(content, '{settingsSchema}', (content -> 'settingsSchema')
  || '{"fieldId": "exactNamesAlert", "name": "An exact name always alerts", "type": "boolean"}')
where content ->> 'kind' = 'BuiltIn' and not content -> 'settingsSchema' @> '[{"fieldId": "exactNamesAlert"}]';
`;
