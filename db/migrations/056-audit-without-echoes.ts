export default `
-- An echo repeats another event under a further name, so a report that counts events must not see it.
do $$ begin
  execute format(
    'create or replace view reporting.audit with (security_barrier) as
       select shown.* from (%s) shown
       where not exists (select from events e where e.id = shown.id and e.details ->> ''echo'' is not null) offset 0',
    rtrim(pg_get_viewdef('reporting.audit'), ';'));
end $$;
`;
