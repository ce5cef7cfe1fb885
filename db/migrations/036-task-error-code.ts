export default `
alter table journey_steps add column error_code text;

-- For the reconciler: the tasks that wait for a screening batch.
create index on journey_steps (awaits) where awaits is not null;

-- A journey that is in error already has its workflow woken, which then sets the search attribute.
insert into wakeups (workflow_id, revision, start, due_at)
select distinct 'journey/' || j.id, j.revision, null::jsonb, now()
from journeys j join journey_steps s on s.journey_id = j.id
where j.ended_at is null and s.status = 'Error'
on conflict do nothing;
`;
