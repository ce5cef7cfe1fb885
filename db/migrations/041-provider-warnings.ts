export default `
-- The members of hits that an adapter has sent and that Anteroom does not know.
create table screening_provider_warnings (
  tenant_id uuid not null,
  provider_id text not null,
  member text not null,
  message text not null,
  first_seen_at timestamptz not null default now(),
  last_seen_at timestamptz not null default now(),
  primary key (tenant_id, provider_id, member),
  foreign key (tenant_id, provider_id) references screening_providers (tenant_id, id) on delete cascade
);

update screening_providers
set content = jsonb_set(content, '{settingsSchema}', (content -> 'settingsSchema')
  || '{"fieldId": "customFields", "name": "Custom fields, as Label=value, joined with |", "type": "text"}')
where content ->> 'kind' = 'WorldCheckOne' and not content -> 'settingsSchema' @> '[{"fieldId": "customFields"}]';
`;
