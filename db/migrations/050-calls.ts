const granted = (column: string): string => `(select ${column} from report_grant)`;

export default `
alter table journey_steps add column result jsonb;

-- Where the API was last started. A worker needs it for the callback of a call.
alter table installation add column base_url text;

create table services (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  name text not null,
  url text,
  task_queue text,
  sealed_secret bytea not null,
  version integer not null,
  unique (tenant_id, name),
  check ((url is null) <> (task_queue is null))
);

create table service_calls (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  kind text not null,
  journey_id uuid not null references journeys,
  task_id uuid not null,
  service text not null,
  entity_id uuid not null references entities,
  entity_type text not null,
  fields jsonb not null,
  -- The secret part of its callback URL.
  sealed_token bytea not null,
  status text not null,
  is_current boolean not null,
  is_refused boolean not null,
  attempts jsonb not null,
  due_at timestamptz not null,
  answer_by timestamptz not null,
  link text,
  outcome text,
  answer_values jsonb,
  document_ids jsonb not null,
  error text,
  error_code text,
  correlation_id text,
  created_at timestamptz not null,
  ended_at timestamptz
);
create index on service_calls (journey_id);
create index on service_calls (entity_id);
create index on service_calls (id) where ended_at is null;

create view reporting.service_calls with (security_barrier) as
select c.id, c.kind, c.service, c.journey_id as journeyid, c.task_id as taskid, c.entity_id as entityid, c.status,
  c.outcome, c.error_code as errorcode, coalesce((c.attempts -> -1 ->> 'number')::integer, 0) as attempts,
  c.is_current as iscurrent, c.created_at as started, c.ended_at as ended
from service_calls c
where c.tenant_id = ${granted('tenant_id')} and (${granted('geographic is null')}
  or c.journey_id in (select id from report_journeys) and c.entity_id in (select id from report_entities))
offset 0;

create view reporting.task_results with (security_barrier) as
select s.id as taskid, s.journey_id as journeyid, s.result ->> 'outcome' as outcome
from journey_steps s join report_journeys j on j.id = s.journey_id
where s.result ->> 'outcome' is not null
offset 0;
`;
