export default `
-- The kind of configuration whose draft is analysed. The column policy_id holds its id, whatever the kind.
alter table impact_analyses add kind text not null default 'policy';
`;
