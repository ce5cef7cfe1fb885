export default `
alter table lists
  -- The warnings of the latest file that was accepted, whether it was uploaded or downloaded.
  add column warnings jsonb,
  -- Null leaves the age to the default rule.
  add column stale_after_hours integer;

-- A set that names no list searches all of them, so it misses each list that has a source and has never loaded.
create or replace view screening_list_sets as
  select t.id as tenant_id, sets.id as configuration_set_id, chosen.settings, coalesce(r.revision, 0) as revision,
         coalesce((select jsonb_object_agg(l.name, l.version) from lists l
                   where l.tenant_id = t.id and l.version is not null and (named = '{}' or l.name = any(named))), '{}') as versions,
         array(select unnest(named)
               union select name from lists where tenant_id = t.id and source is not null and named = '{}'
               except select name from lists where tenant_id = t.id and version is not null order by 1) as missing
  from tenants t
  left join list_revisions r on r.tenant_id = t.id
  left join screening_providers p on p.tenant_id = t.id and p.id = 'builtin',
  lateral (select '' as id union all select value ->> 'id' from jsonb_array_elements(p.content -> 'configurationSets')) sets,
  lateral (select coalesce(jsonb_object_agg(setting ->> 'fieldId', coalesce(setting ->> 'value', '')), '{}') as settings
           from jsonb_array_elements(p.content -> 'configurationSets') one, jsonb_array_elements(one -> 'additionalSettings') setting
           where one ->> 'id' = coalesce(nullif(sets.id, ''), p.content ->> 'defaultConfigurationSetId')) chosen,
  string_to_array(coalesce(chosen.settings ->> 'lists', ''), '|') named;
`;
