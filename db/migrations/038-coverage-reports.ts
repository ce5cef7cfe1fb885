const granted = (column: string): string => `(select ${column} from report_grant)`;
const TENANT = granted('tenant_id');
const UNRESTRICTED = granted('geographic is null');
const view = (name: string, query: string): string =>
  `create or replace view reporting."${name}" with (security_barrier) as ${query} offset 0;`;
const setId = (row: string): string => `coalesce(nullif(${row}.configuration_set_id, ''),
  (select content ->> 'defaultConfigurationSetId' from screening_providers where tenant_id = s.tenant_id and id = ${row}.provider_id))`;

// Everyone who must be screened. A party that is covered has no reason. The reporting role must not be able to call
// a function that takes any tenant, so its view has the query itself.
const coverage = (tenant: string): string => `
  with recursive required (id) as (
    select id from live_clients where tenant_id = ${tenant}
    union
    select t.source_id from required, lateral (select source_id from current_ties where target_id = required.id offset 0) t),
  outside as (
    select id, failure, poll_due from screening_providers
    where tenant_id = ${tenant} and id <> 'builtin' and content @> '{"active": true, "ongoing": true}'),
  list_sets as materialized (
    select s.configuration_set_id,
           case when s.missing <> '{}' then array['1', 'builtin', 'These lists are not loaded: ' || array_to_string(s.missing, ', ') || '.']
                when s.versions = '{}' then array['1', 'builtin', 'No list is loaded.']
                when (w.settings, w.versions, w.started_at is null) is distinct from (s.settings, s.versions, true)
                  then array['3', 'builtin', 'The latest lists or settings have not been screened yet.']
                when w.matcher <> (select version from screening_matcher)
                  then array['3', 'builtin', 'The matching rules have changed since the last screening.'] end as problem
    from screening_list_sets s left join screening_watermarks w using (tenant_id, configuration_set_id)
    where s.tenant_id = ${tenant}
      and not exists (select from screening_providers where tenant_id = ${tenant} and id = 'builtin' and not content @> '{"active": true, "ongoing": true}')
      -- A firm that screens with outside providers alone need not load a list.
      and (s.versions <> '{}' or s.missing <> '{}' or not exists (select from outside))),
  monitored as materialized (
    select m.screening_entity_id, min(case
             when l.problem[1] = '1' then l.problem
             when m.failure is not null and due then array['1', m.provider_id, m.failure]
             when o.failure is not null and (due or o.poll_due) then array['1', m.provider_id, o.failure]
             when m.stale and m.approval = 'Held' then array['2', m.provider_id, 'The search waits for a person to confirm it.']
             when due then array['3', m.provider_id, 'The search is due.']
             else l.problem end) as problem
    from screening_monitors m
    left join outside o on o.id = m.provider_id
    left join list_sets l on m.provider_id = 'builtin' and l.configuration_set_id = m.configuration_set_id,
    lateral (select m.stale or not m.watching or m.cases <> m.watched_cases as due) work
    where m.tenant_id = ${tenant} and m.wanted and (o.id is not null or l.configuration_set_id is not null) group by 1),
  judged as (
    select e.id, case
             when s.entity_version is distinct from e.version or s.monitoring is null
               then array['3', null, 'The record is new, or has just changed.']
             when s.monitoring = 'No Name' then array['4', null, 'The record has no name or id number to search for.']
             when m.problem is not null then m.problem
             when s.monitoring = 'Waiting' then array['3', null, 'A journey will screen it, or the record is new.']
             when m.screening_entity_id is null and exists (select from screening_holds where entity_id = e.id and until is null offset 0)
               then array['5', null, 'It was imported without screening.']
             when m.screening_entity_id is null then array['5', null, 'Monitoring is switched off for it, for its clients or for every provider.']
             when e.id > (select after_id from screening_sweeps where tenant_id = ${tenant} and expected)
               then array['3', null, 'The providers have just changed.'] end as problem
    from required join entities e using (id)
    left join screening_entities s on s.tenant_id = ${tenant} and s.legal_entity_id = e.id
    left join monitored m on m.screening_entity_id = s.id)
  select id as entity_id,
         (array['Provider Failed', 'Waiting', 'Waiting', 'No Name', 'Monitoring Off'])[problem[1]::integer] as reason,
         problem[2] as provider_id, problem[3] as detail
  from judged`;

export default `
create function screening_coverage(tenant uuid) returns table (entity_id uuid, reason text, provider_id text, detail text)
language sql stable set jit = off as $$ ${coverage('tenant')} $$;
revoke all on function screening_coverage from public;

create view report_screened as
  select s.*, coalesce(party.access_layers, s.access_layers) as layers
  from screening_entities s left join report_entities party on party.id = s.entity_id
  where s.tenant_id = ${TENANT} and (party.id is not null or s.entity_id is null and (${UNRESTRICTED}
    or jsonb_exists_any(s.access_layers -> 'geographic', ${granted('geographic')})
       and jsonb_exists_any(s.access_layers -> 'businessRelated', ${granted('business')})));

${view(
  'screening_entities',
  `select s.id, s.legal_entity_id as legalentityid, reporting.lowered(s.criteria - ${granted('criteria_keys')}) as searchcriteria,
  case when ${granted(`'aliases' = any(criteria_keys)`)} then '[]' else reporting.lowered(s.aliases) end as entityaliases,
  (select coalesce(jsonb_agg(jsonb_build_object('providerid', provider_id, 'ongoingscreeningenabled', wanted and watching, 'configurationsetid', ${setId('m')})), '[]')
   from screening_monitors m where screening_entity_id = s.id) as ongoingscreeningproviders,
  false as issoftdeleted, reporting.lowered(s.layers) as accesslayers
  from report_screened s`,
)}
${view(
  'screening_coverage',
  `select c.entity_id as legalentityid, c.reason is null as covered, c.reason, c.provider_id as providerid, c.detail
  from (${coverage(TENANT)}) c where c.entity_id in (select id from report_entities)`,
)}
${view(
  'screening_history',
  `select s.legal_entity_id as legalentityid, h.screened_at as screenedat, h.kind, h.provider_id as providerid,
  h.settings, h.versions as listversions, h.matches, h.batch_id as batchid
  from report_screened s join screening_history h on h.screening_entity_id = s.id`,
)}
${view(
  'screening_alerts',
  `select a.client_id as clientid, e.legal_entity_id as legalentityid, a.provider_id as providerid, a.version as hitversion,
  m.id as matchid, m.batch_id as batchid, (select created_at from screening_batches where id = m.batch_id) as raisedat
  from report_batch_entities e join screening_matches m on m.batch_entity_id = e.id join screening_alerts a on a.match_id = m.id`,
)}
`;
