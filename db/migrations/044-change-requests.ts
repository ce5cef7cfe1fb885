const granted = (column: string): string => `(select ${column} from report_grant)`;

export default `
-- A person's change that waits for a second person, or that did.
create table change_requests (
  id uuid primary key,
  tenant_id uuid not null references tenants,
  kind text not null,
  -- What it would change, such as the id of a draft.
  subject text not null,
  -- What applying it needs. The personal data is in reason and comment.
  details jsonb not null,
  -- A reader must see this entity and this journey, and hold these layers.
  entity_id uuid references entities,
  journey_id uuid references journeys,
  access_layers jsonb,
  reason text,
  asked_by uuid not null,
  asked_at timestamptz not null,
  status text not null,
  decided_by uuid,
  decided_at timestamptz,
  comment text
);
create unique index on change_requests (tenant_id, kind, subject) where status = 'Waiting';
create index on change_requests (tenant_id, status, asked_at);
create index on change_requests (entity_id);
create index on change_requests (journey_id) where status = 'Waiting';

create view reporting.change_requests with (security_barrier) as
  select r.id, r.kind, r.status, r.entity_id as entityid, r.journey_id as journeyid, reporting.lowered(r.details) as details, r.reason,
         r.asked_by as askedby, r.asked_at as askedat, r.decided_by as decidedby, r.decided_at as decidedat, r.comment
  from change_requests r
  where r.tenant_id = ${granted('tenant_id')} and (${granted('geographic is null')}
    or (r.entity_id is null or r.entity_id in (select id from report_entities))
       and (r.journey_id is null or r.journey_id in (select id from report_journeys))
       and (r.access_layers is null
            or jsonb_exists_any(r.access_layers -> 'geographic', ${granted('geographic')})
               and jsonb_exists_any(r.access_layers -> 'businessRelated', ${granted('business')})))
  offset 0;
`;
