export default `
alter table screening_searches add column external_ids jsonb not null default '[]';
`;
