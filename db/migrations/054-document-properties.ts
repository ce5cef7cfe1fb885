export default `
alter table documents
  add column properties jsonb not null default '{}',
  -- Layers that were fixed at its creation. An empty list restricts nothing.
  add column enforced_layers jsonb not null default '{"geographic": [], "businessRelated": []}',
  -- For each datakey, the ids by which the requirement was named when the document was linked to it.
  add column requirement_ids jsonb not null default '{}';
`;
