export default `
create table applications (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null unique references entities,
  journey_id uuid not null unique references journeys,
  -- The entity id of each party, by its ref.
  parties jsonb not null,
  fingerprint text not null,
  created_at timestamptz not null
);

-- What each notification says. It is kept apart from the event, so that it can be concealed and erased.
create table application_states (
  application_id uuid not null references applications,
  number integer not null,
  outcome text not null,
  missing jsonb not null,
  risk_category text,
  reached_at timestamptz not null,
  primary key (application_id, number)
);

create view reporting.applications with (security_barrier) as
  select a.id, a.entity_id as entityid, a.journey_id as journeyid, a.created_at as created,
         s.outcome, s.reached_at as since, s.risk_category as riskcategory,
         (select min(t.decision ->> 'rule') from journey_steps t
          where t.journey_id = j.id and t.status = 'Done' and s.outcome = 'Approved') as approvedbyrule
  from applications a join report_journeys j on j.id = a.journey_id,
       lateral (select * from application_states where application_id = a.id order by number desc limit 1) s
  offset 0;
`;
