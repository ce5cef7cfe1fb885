export default `
-- Who has been put in the screening of a journey's process by hand, or taken out of it again.
create table screening_overrides (
  journey_id uuid not null references journeys,
  -- A step of the journey. An upgrade of the journey may remove the step, and the row must outlast that.
  process_id uuid not null,
  entity_id uuid not null references entities,
  included boolean not null,
  set_by uuid,
  set_at timestamptz not null,
  primary key (journey_id, process_id, entity_id)
);
create index on screening_overrides (entity_id);

create view reporting.screening_overrides with (security_barrier) as
select o.journey_id as journeyid, o.process_id as processid, o.entity_id as legalentityid,
  o.included as isinscopebymanualoverride, o.set_by as setby, o.set_at as setat
from screening_overrides o
where o.journey_id in (select id from report_journeys) and o.entity_id in (select id from report_entities)
offset 0;
`;
