export default `
-- What an erasure looks for.
create index on events ((details ->> 'sourceId')) where resource_type = 'Association';
create index on screening_batch_entities (entity_id);
create index on screening_entities (entity_id);
`;
