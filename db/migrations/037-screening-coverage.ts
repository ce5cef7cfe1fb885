const ONBOARDING = (journey: string): string =>
  `(${journey}.type ~* 'on-{0,1}board' and ${journey}.type !~* 'off-{0,1}board')`;

export default `
-- The entities whose screening may be out of date. Monitoring works through them in order.
create table screening_changes (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references tenants,
  entity_id uuid not null,
  -- No search that follows from it goes to an outside provider until a person confirms.
  from_upgrade boolean not null default false
);
create index on screening_changes (tenant_id, id);

-- A new client that monitoring leaves alone: until that time or, with none, until someone asks for it.
create table screening_holds (
  entity_id uuid primary key references entities,
  tenant_id uuid not null references tenants,
  until timestamptz
);
create index on screening_holds (tenant_id, until);

-- The columns criteria, aliases and criteria_hash are now derived from the record and from these.
alter table screening_entities
  -- Criteria that a caller has set. They hold while the record's own criteria have the hash in set_over.
  add set_subject jsonb,
  add set_over text,
  -- What batches from the API have searched for.
  add batch_subject jsonb,
  -- The record's own criteria, where they contradict those that are monitored.
  add on_record jsonb,
  -- The version of the record that all this was derived from.
  add entity_version integer,
  add monitoring text;

alter table screening_monitors
  drop lists_revision,
  -- Who asked for it: Coverage, a Request or a Journey.
  add origin text not null default 'Request',
  -- Of the search that a stale monitor needs: Approved or Held. It is null until such searches are counted.
  add approval text default 'Approved',
  add failure text,
  add retry_at timestamptz;
create index screening_monitors_due on screening_monitors (tenant_id, provider_id)
  where case when not wanted then watching when stale then approval = 'Approved' else not watching or cases <> watched_cases end;
create index on screening_monitors (tenant_id, provider_id, approval) where wanted and stale and approval is distinct from 'Approved';
create index on screening_monitors (tenant_id, provider_id) where watching;
create index on screening_monitors (tenant_id) where retry_at is not null;
create index on screening_monitors (tenant_id, provider_id, configuration_set_id, id);
drop index screening_monitors_tenant_id_provider_id_id_idx;

alter table screening_providers add failure text, add retry_at timestamptz;
alter table screening_searches add set_named boolean not null default false;
-- The criteria that were searched for, with whatever else was known of the party then.
alter table screening_batch_entities add known jsonb;
alter table screening_decisions drop criteria_hash;
alter table screening_matches
  -- The match that held the party's decision before this one, and what had changed since.
  add earlier_id uuid references screening_matches,
  add changes jsonb not null default '[]',
  -- A later copy of this match in the same journey.
  add replaced_by uuid references screening_matches;
create index on screening_matches (earlier_id) where earlier_id is not null;
create index on screening_matches (replaced_by) where replaced_by is not null;

-- How far the built-in lists have been screened under one configuration set. The default set has the id ''.
create table screening_watermarks (
  tenant_id uuid not null references tenants,
  configuration_set_id text not null,
  settings jsonb not null,
  revision integer not null,
  versions jsonb not null,
  -- The version of the matching rules.
  matcher integer not null,
  -- Set while a pass to the values above is under way.
  started_at timestamptz,
  -- The pass searches the entries that changed after this revision or, with none, all entries.
  since integer,
  primary key (tenant_id, configuration_set_id)
);

-- What is left of the passes under way. A page is the monitors with ids after after_id, up to and including last_id.
create table screening_pass_pages (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references tenants,
  configuration_set_id text not null,
  number integer not null,
  after_id uuid not null,
  last_id uuid not null,
  unique (tenant_id, configuration_set_id, number)
);

-- MATCHER_VERSION, for the coverage report.
create view screening_matcher as select 2 as version;

-- One row for each completed pass, however many parties it screened.
create table screening_passes (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references tenants,
  configuration_set_id text not null,
  settings jsonb not null,
  versions jsonb not null,
  started_at timestamptz not null,
  ended_at timestamptz not null
);
create index on screening_passes (tenant_id, configuration_set_id, started_at);

-- One search for one party. Every pass between checked_at and until has screened that party too.
create table screening_checks (
  id bigint generated always as identity primary key,
  screening_entity_id uuid not null references screening_entities,
  provider_id text not null,
  configuration_set_id text not null,
  kind text not null,
  batch_id uuid references screening_batches,
  criteria_hash text not null,
  settings jsonb not null,
  versions jsonb not null,
  matches integer,
  checked_at timestamptz not null,
  until timestamptz
);
create index on screening_checks (screening_entity_id);

-- The latest state of each listed record that was ever found for a party.
create table screening_party_hits (
  screening_entity_id uuid not null references screening_entities,
  provider_id text not null,
  record_key text not null,
  tenant_id uuid not null references tenants,
  -- Rises whenever the hit needs another look.
  version integer not null,
  status text not null,
  hit jsonb not null,
  subject jsonb not null,
  configuration_set_id text not null,
  list_versions jsonb not null,
  -- The configuration sets under which the latest search still finds it.
  found_by text[] not null,
  primary key (screening_entity_id, provider_id, record_key)
);

-- The ledger: which client has been shown which version of a hit. With no match, the alert is still owed.
create table screening_alerts (
  client_id uuid not null,
  screening_entity_id uuid not null,
  provider_id text not null,
  record_key text not null,
  version integer not null,
  tenant_id uuid not null references tenants,
  match_id uuid references screening_matches,
  primary key (screening_entity_id, provider_id, record_key, client_id, version),
  foreign key (screening_entity_id, provider_id, record_key) references screening_party_hits
);
create index on screening_alerts (match_id);
create index on screening_alerts (client_id) where match_id is null;

-- The clients that may need an alert.
create table screening_alert_queue (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references tenants,
  client_id uuid not null,
  by_sweep boolean not null,
  queued_at timestamptz not null default now()
);
create index on screening_alert_queue (tenant_id, id);
create index on screening_alert_queue (client_id);

create table screening_sweeps (
  tenant_id uuid primary key references tenants,
  -- The last entity that the sweep under way has reached. It is null between sweeps.
  after_id uuid,
  -- The providers have changed, so differences are expected.
  expected boolean not null default false,
  -- What sweeps have found that no change row had named, in all.
  missed bigint not null default 0
);

create index on screening_runs (ended_at) where errors <> '{}';
create index on association_changes (target_id);

-- The verified associations, and those that open journeys would add.
create view current_ties as
  select source_id, target_id, null::uuid as journey_id from associations
  union all
  select c.source_id, c.target_id, c.journey_id from association_changes c
  where c.tie is not null and (select ended_at is null from journeys where id = c.journey_id);

-- A client is declined if a reviewer rejected its latest onboarding, and none was ever completed.
-- An offboarded client is live during a new journey, but a review that monitoring opened does not keep it so.
create view live_clients as
  select e.id, e.tenant_id from entities e, lateral (
    select count(*) > 0 as any_journey,
           bool_or(j.ended_at is null and j.started_at > e.offboarded_at and j.type <> 'Ongoing Screening') as returning,
           bool_or(j.status = 'Done' and ${ONBOARDING('j')}) as onboarded,
           (array_agg(j.status = 'Cancelled' and exists (
              select from journey_steps where journey_id = j.id and status = 'Done' and decision ->> 'outcome' = 'Reject')
            order by j.started_at desc) filter (where ${ONBOARDING('j')}))[1] as rejected
    from journeys j where j.entity_id = e.id) its
  where (e.role is distinct from 'Related Party' or its.any_journey)
    and (e.offboarded_at is null or its.returning)
    and (its.rejected is not true or its.onboarded);

-- A client that a journey has released from ongoing screening gets no more alerts.
create view alerted_clients as
  select c.* from live_clients c
  where not exists (select from screening_entities where tenant_id = c.tenant_id and legal_entity_id = c.id and released);

-- The open journeys that have yet to screen their parties, by a task or by a batch from the API. For a client that
-- has been onboarded and not offboarded since, no journey counts as an onboarding.
create view journeys_to_screen as
  select j.id, j.entity_id, ${ONBOARDING('j')} and not exists (
           select from journeys done join entities e on e.id = done.entity_id
           where done.entity_id = j.entity_id and done.status = 'Done' and ${ONBOARDING('done')} and e.offboarded_at is null) as is_onboarding
  from journeys j
  where j.ended_at is null and exists (
    select from configuration_versions v, jsonb_path_query(v.content::jsonb, '$.stages[*].processes[*].tasks[*]') task, journey_steps s
    where v.id = j.schema_version_id and s.journey_id = j.id and s.key = task ->> 'id'
      and s.status in ('Not Started', 'In Progress', 'Paused', 'Error')
      and (task ->> 'serviceName' = 'initiateScreening'
           or task ->> 'taskType' = 'ScreeningMatchResolutionTask'
              and not exists (select from screening_batches where journey_id = j.id)));

-- What each configuration set of the built-in provider searches today.
create view screening_list_sets as
  select t.id as tenant_id, sets.id as configuration_set_id, chosen.settings, coalesce(r.revision, 0) as revision,
         coalesce((select jsonb_object_agg(l.name, l.version) from lists l
                   where l.tenant_id = t.id and l.version is not null and (named = '{}' or l.name = any(named))), '{}') as versions,
         array(select unnest(named) except select name from lists where tenant_id = t.id and version is not null order by 1) as missing
  from tenants t
  left join list_revisions r on r.tenant_id = t.id
  left join screening_providers p on p.tenant_id = t.id and p.id = 'builtin',
  lateral (select '' as id union all select value ->> 'id' from jsonb_array_elements(p.content -> 'configurationSets')) sets,
  lateral (select coalesce(jsonb_object_agg(setting ->> 'fieldId', coalesce(setting ->> 'value', '')), '{}') as settings
           from jsonb_array_elements(p.content -> 'configurationSets') one, jsonb_array_elements(one -> 'additionalSettings') setting
           where one ->> 'id' = coalesce(nullif(sets.id, ''), p.content ->> 'defaultConfigurationSetId')) chosen,
  string_to_array(coalesce(chosen.settings ->> 'lists', ''), '|') named;

create view screening_history as
  select c.screening_entity_id, c.provider_id, c.configuration_set_id, c.criteria_hash, c.matches, each.*
  from screening_checks c, lateral (
    select c.kind, c.batch_id, c.settings, c.versions, c.checked_at as screened_at
    union all
    select 'List Update', null, p.settings, p.versions, p.ended_at from screening_passes p
    where c.provider_id = 'builtin' and p.configuration_set_id = c.configuration_set_id
      and p.tenant_id = (select tenant_id from screening_entities where id = c.screening_entity_id)
      and p.started_at > c.checked_at and p.ended_at <= coalesce(c.until, 'infinity')) each;

-- From here on: what earlier releases stored, in the new form.

update screening_entities s set batch_subject = jsonb_build_object('criteria', criteria, 'aliases', aliases)
where criteria_hash <> '' and exists (
  select from screening_batch_entities e join screening_batches b on b.id = e.batch_id
  where e.screening_entity_id = s.id and e.criteria_hash = s.criteria_hash and b.task_id is null and b.type = 'On Demand Screening');
update screening_entities s set set_subject = jsonb_build_object('criteria', criteria, 'aliases', aliases)
where criteria_hash <> '' and batch_subject is null
  and (entity_id is null or exists (select from events where resource_id = s.id and type = 'screening:entitysaved')
       and not exists (select from screening_batch_entities e join screening_batches b on b.id = e.batch_id
                       where e.screening_entity_id = s.id and e.criteria_hash = s.criteria_hash and b.task_id is not null));

update screening_monitors m set origin = 'Journey' where exists (
  select from screening_batch_entities e join screening_batches b on b.id = e.batch_id
  join screening_searches q on q.batch_id = b.id and q.provider_id = m.provider_id
  where e.screening_entity_id = m.screening_entity_id and b.journey_id is not null and b.type = 'On Demand Screening'
    and q.configuration_set ->> 'id' = m.configuration_set_id);
-- A party that an offboarding stopped is monitored again as soon as a client needs it.
update screening_monitors m set origin = 'Coverage' from screening_entities s
where s.id = m.screening_entity_id and not m.wanted
  and (s.released or (select role from entities where id = s.entity_id) = 'Related Party')
  and (select actor_id is null from events where resource_id = s.id and type = 'screening:ogsdisabled' order by sequence desc limit 1);
update screening_monitors m set configuration_set_id = '' from screening_providers p
where p.tenant_id = m.tenant_id and p.id = m.provider_id and m.configuration_set_id = p.content ->> 'defaultConfigurationSetId'
  and not exists (select from screening_monitors
                  where screening_entity_id = m.screening_entity_id and provider_id = m.provider_id and configuration_set_id = '');
update screening_monitors set stale = true, approval = case when (select entity_id from screening_entities where id = screening_entity_id) is null then 'Approved' end
where provider_id = 'builtin';

-- In an open journey, only a task's latest batch counts.
update screening_batches old set status = 'Overridden'
where status = 'Closed' and (select ended_at is null from journeys where id = old.journey_id)
  and exists (select from screening_batches where journey_id = old.journey_id and task_id = old.task_id and created_at > old.created_at);

insert into screening_checks (screening_entity_id, provider_id, configuration_set_id, kind, batch_id, criteria_hash, settings, versions, matches, checked_at, until)
select e.screening_entity_id, q.provider_id, coalesce(q.configuration_set ->> 'id', ''),
       case b.type when 'On Demand Screening' then 'Batch' else 'Monitoring' end, b.id, e.criteria_hash,
       (select coalesce(jsonb_object_agg(value ->> 'fieldId', coalesce(value ->> 'value', '')), '{}') from jsonb_array_elements(q.configuration_set -> 'additionalSettings')),
       (select coalesce(jsonb_object_agg(value ->> 'list', value -> 'version'), '{}') from jsonb_array_elements(q.list_versions)),
       (select count(*) from screening_matches where batch_entity_id = e.id and provider_id = q.provider_id and record_hash <> 'not found'),
       b.created_at, b.created_at
from screening_batch_entities e join screening_batches b on b.id = e.batch_id
join screening_searches q on q.batch_id = b.id and q.provider_id = any(e.searched_by)
where e.screening_entity_id is not null and e.criteria_hash <> '' order by b.created_at;

insert into screening_party_hits
select distinct on (1, 2, 3) e.screening_entity_id, m.provider_id, m.record_key, b.tenant_id, 1,
       case when decided.record_hash in (m.record_hash, 'not found') and (m.status <> 'Unresolved' or decided.decided_at > b.created_at)
            then decided.status else m.status end,
       jsonb_build_object('recordKey', m.record_key, 'recordHash', m.record_hash, 'revisedAt', to_char(m.revised_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), 'data', m.data),
       jsonb_build_object('criteria', e.criteria, 'aliases', e.aliases), m.configuration_set_id, coalesce(q.list_versions, '[]'),
       case when decided.record_hash = 'not found' and decided.decided_at > b.created_at then '{}'
            else array[case when m.configuration_set_id = p.content ->> 'defaultConfigurationSetId' then '' else m.configuration_set_id end] end
from screening_matches m join screening_batch_entities e on e.id = m.batch_entity_id join screening_batches b on b.id = m.batch_id
left join screening_searches q on q.batch_id = b.id and q.provider_id = m.provider_id
left join screening_providers p on p.tenant_id = b.tenant_id and p.id = m.provider_id
left join screening_decisions d on (d.screening_entity_id, d.provider_id, d.record_key) = (e.screening_entity_id, m.provider_id, m.record_key)
left join screening_matches decided on decided.id = d.match_id
where e.screening_entity_id is not null and m.record_hash <> 'not found' order by 1, 2, 3, b.created_at desc;

insert into screening_alerts
select distinct on (1, 2, 3, 4) coalesce(b.client_id, e.legal_entity_id), h.screening_entity_id, h.provider_id, h.record_key, 1, b.tenant_id, m.id
from screening_party_hits h join screening_batch_entities e on e.screening_entity_id = h.screening_entity_id
join screening_batches b on b.id = e.batch_id
join screening_matches m on m.batch_entity_id = e.id and (m.provider_id, m.record_key) = (h.provider_id, h.record_key)
where m.record_hash in (h.hit ->> 'recordHash', 'not found')
order by 1, 2, 3, 4, b.status = 'Overridden' and m.status = 'Unresolved', b.created_at desc;

-- A client whose own copy still says Match has had its flag removed without a word.
update screening_alerts a set match_id = null from screening_decisions d, screening_matches m
where (d.screening_entity_id, d.provider_id, d.record_key) = (a.screening_entity_id, a.provider_id, a.record_key)
  and not d.confirmed and m.id = a.match_id and m.status = 'Match' and exists (select from alerted_clients where id = a.client_id);

-- What monitoring had found and not raised yet is owed.
insert into screening_party_hits as h
select distinct on (1, 2, 3) g.screening_entity_id, g.provider_id, g.record_key, g.tenant_id, 1, 'Unresolved', g.hit,
       jsonb_build_object('criteria', s.criteria, 'aliases', s.aliases), g.configuration_set_id, g.list_versions, array[g.configuration_set_id]
from screening_hits g join screening_entities s on s.id = g.screening_entity_id
on conflict (screening_entity_id, provider_id, record_key) do update
set hit = excluded.hit, subject = excluded.subject, list_versions = excluded.list_versions, found_by = excluded.found_by, status = 'Unresolved',
    version = case when h.status = 'Unresolved' and h.hit -> 'recordHash' = excluded.hit -> 'recordHash' then 1 else 2 end;
insert into screening_alerts
select g.affected_id, g.screening_entity_id, g.provider_id, g.record_key, h.version, g.tenant_id, null
from screening_hits g join screening_party_hits h using (screening_entity_id, provider_id, record_key)
on conflict (screening_entity_id, provider_id, record_key, client_id, version) do update set match_id = null;
drop table screening_hits;

insert into screening_changes (tenant_id, entity_id, from_upgrade)
select tenant_id, id, true from entities
union all
select tenant_id, legal_entity_id, true from screening_entities where entity_id is null;
`;
