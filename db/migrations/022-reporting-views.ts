// The views in the schema `reporting` are all that the reporting role can read, and each asks what its
// connection has been granted. They are the same for every tenant: datakeys stay inside `data`.

const granted = (column: string): string => `(select ${column} from report_grant)`;
const UNRESTRICTED = granted('geographic is null');
const ofTenant = (table: string): string => `${table}.tenant_id = ${granted('tenant_id')}`;
const inLayers = (table: string): string => `${ofTenant(table)} and (${UNRESTRICTED}
  or jsonb_exists_any(${table}.access_layers -> 'geographic', ${granted('geographic')})
     and jsonb_exists_any(${table}.access_layers -> 'businessRelated', ${granted('business')}))`;
const seen = (column: string, view: string): string =>
  `(${UNRESTRICTED} or ${column} is null or ${column} in (select id from ${view}))`;
const layers = (table: string): string =>
  `jsonb_build_object('geographic', ${table}.access_layers -> 'geographic', 'businessrelated', ${table}.access_layers -> 'businessRelated')`;
const shown = (values: string, kind: string): string =>
  `${values} - ${granted(`${kind}_keys || array(select jsonb_object_keys(${kind}_cells))`)}`;
const texts = (list: string): string => `array(select jsonb_array_elements_text(${list}))`;
const jurisdictions = (pins: string): string =>
  `array(select pin ->> 'jurisdiction' from jsonb_array_elements(${pins}) pin)`;
const inOrder = (member: string): string =>
  `case s.definition ->> '${member}' when 'AnyOrder' then 'Any Order' else 'Sequential' end`;
const sla = (
  definition: string,
  clock: string,
): string => `case when ${definition} -> 'serviceLevelAgreement' is not null then jsonb_build_object(
  'committedhours', ${definition} #> '{serviceLevelAgreement,committedHours}', 'duedate', ${clock} -> 'dueAt',
  'approachingduehours', ${definition} #> '{serviceLevelAgreement,approachingDueHours}', 'approachingduedate', ${clock} -> 'approachingAt') end`;
const COMPLETED = `case when s.status = 'Done' then s.ended_at end as completed`;
// A barrier lets in conditions such as `id <> … or (select 1 / 0)`, whose error tells of a hidden row. `offset 0` lets in none.
const view = (name: string, query: string): string =>
  `create view reporting."${name}" with (security_barrier) as ${query} offset 0;`;

const rows = (name: string, id: string, records: string, kind: string): string =>
  view(
    name,
    `select r.id as ${id}, c.key as datakey, x.value - ${texts(`${granted(`${kind}_cells`)} -> c.key`)} as data
    from ${records} r, jsonb_each(r.properties - ${granted(`${kind}_keys`)}) c, jsonb_each(c.value -> 'rows') x`,
  );

const LIFE_CYCLE = `(select case when p.offboarded_at is not null then case when bool_or(not d.offboarded) then 'Onboarding' else 'Offboarded' end
    when bool_or(d.offboarded) then 'Offboarding' when count(*) > 0 then 'In Review' else 'Onboarded' end
  from product_drafts d where d.product_id = p.id and d.status = 'InProgress')`;
const CRITERIA = (table: string): string => `(${table}.criteria - ${granted('criteria_keys')})`;
const ALIASES = (table: string): string =>
  `case when ${granted(`'aliases' = any(criteria_keys)`)} then '[]' else reporting.lowered(${table}.aliases) end`;
const matchText = (...members: string[]): string =>
  members.map((member) => `m.data ->> '${member}' as ${member.toLowerCase()}`).join(', ');
const matchJson = (...members: string[]): string =>
  members.map((member) => `reporting.lowered(m.data -> '${member}') as ${member.toLowerCase()}`).join(', ');
const auditValues = (
  column: string,
): string => `case when ${UNRESTRICTED} then ${column} when jsonb_typeof(${column}) <> 'object' then null
  when v.resource_type in ('Entity', 'EntityDraft') then ${shown(column, 'entity')}
  when v.resource_type = 'Product' then ${shown(column, 'product')}
  when v.resource_type = 'Deal' then ${shown(column, 'deal')}
  when v.resource_type in ('Journey', 'Stage', 'Task') then ${column} - 'error' end`;

export default `
create schema reporting;

create function reporting.lowered(given jsonb) returns jsonb language plpgsql immutable strict as $$
begin
  return case jsonb_typeof(given)
    when 'array' then (select coalesce(jsonb_agg(reporting.lowered(value) order by ordinality), '[]') from jsonb_array_elements(given) with ordinality)
    when 'object' then (select coalesce(jsonb_object_agg(lower(key), case when key in ('ids', 'subsidiaryFields') then value else reporting.lowered(value) end), '{}') from jsonb_each(given))
    else given end;
end $$;

create function reporting.assessment(given jsonb) returns jsonb language sql immutable as $$
  select jsonb_build_object(
    'singleproperties', coalesce(jsonb_object_agg(key, jsonb_build_object('type', 'Single', 'value', value, 'isaggregatedvalue', false)) filter (where jsonb_typeof(value) = 'string'), '{}'),
    'collectionproperties', coalesce(jsonb_object_agg(key, jsonb_build_object('type', 'Collection', 'datagroupid', value -> 'dataGroupId', 'collections',
      (select jsonb_object_agg(r.key, jsonb_build_object('properties', r.value)) from jsonb_each(p.value -> 'rows') r))) filter (where value -> 'rows' is not null), '{}'))
  from jsonb_each(given) p
$$;

-- Presto's commonest.
create domain reporting.double as double precision;
create function reporting.contains(anycompatiblearray, anycompatible) returns boolean language sql immutable as 'select $2 = any($1)';
create function reporting.contains(jsonb, text) returns boolean language sql immutable as 'select $1 @> jsonb_build_array($2)';
create function reporting.json_parse(text) returns jsonb language sql immutable as 'select $1::jsonb';
create function reporting.json_extract(jsonb, text) returns jsonb language sql immutable as 'select jsonb_path_query_first($1, $2::jsonpath)';
create function reporting.json_extract(text, text) returns jsonb language sql immutable as 'select reporting.json_extract($1::jsonb, $2)';
create function reporting.json_extract_scalar(jsonb, text) returns text language sql immutable as $$
  select found #>> '{}' from reporting.json_extract($1, $2) found where jsonb_typeof(found) not in ('object', 'array') $$;
create function reporting.json_extract_scalar(text, text) returns text language sql immutable as 'select reporting.json_extract_scalar($1::jsonb, $2)';
create function reporting.array_join(anyarray, text) returns text language sql stable as 'select array_to_string($1, $2)';
create function reporting.from_iso8601_timestamp(text) returns timestamptz language sql stable as 'select $1::timestamptz';
create function reporting.from_iso8601_timestamp(timestamptz) returns timestamptz language sql immutable as 'select $1';
create function reporting.from_iso8601_date(text) returns date language sql stable as 'select $1::date';
create function reporting.date_add(unit text, amount bigint, start timestamptz) returns timestamptz language sql stable as $$
  select start + amount * case lower(unit) when 'quarter' then interval '3 months' else ('1 ' || unit)::interval end $$;
create function reporting.date_diff(unit text, start timestamptz, stop timestamptz) returns bigint language sql stable as $$
  select trunc(case when lower(unit) in ('month', 'quarter', 'year')
    then (extract(year from age(stop, start)) * 12 + extract(month from age(stop, start))) / case lower(unit) when 'year' then 12 when 'quarter' then 3 else 1 end
    else extract(epoch from stop - start) / extract(epoch from ('1 ' || unit)::interval) end) $$;

-- Nothing here may be volatile: PostgreSQL would then compute every column of every row of a table that a query names.
create view report_grant as select * from report_grants where pid = pg_backend_pid() and expires_at > statement_timestamp();
create view report_entities as select * from entities e where ${inLayers('e')};
create view report_journeys as select * from journeys j where ${inLayers('j')} and ${seen('j.entity_id', 'report_entities')};
create view report_owned as
  select p.*, e.access_layers from products p join report_entities e on e.id = p.entity_id where ${ofTenant('p')} and p.version > 0;
create view report_products as select * from report_owned where kind = 'product';
create view report_deals as select * from report_owned where kind = 'deal';

create view report_schemas as
  select id, configuration_id, number, content::jsonb from configuration_versions v
  where ${ofTenant('v')} and kind = 'journeySchema' and published_at is not null offset 0;
create view report_definitions as
  select v.id as version_id, part.* from report_schemas v,
    jsonb_array_elements(v.content -> 'stages') with ordinality stage,
    lateral (
      select 'stage' as level, stage.value - 'processes' as definition, stage.ordinality as place, null as stage_key, null as process_key
      union all
      select part.* from jsonb_array_elements(stage.value -> 'processes') with ordinality process,
        lateral (
          select 'process', process.value - 'tasks', process.ordinality, stage.value ->> 'id', null
          union all
          select 'task', definition, task.ordinality, stage.value ->> 'id', process.value ->> 'id'
          from jsonb_array_elements(process.value -> 'tasks') with ordinality task,
            lateral (select task.value as definition union all select value from jsonb_each(task.value -> 'branches')) branch) part) part;
create view report_steps as
  select s.*, d.level, d.definition, coalesce((d.definition ->> 'order')::integer, d.place::integer) as place, stage.id as stage_id, process.id as process_id
  from report_journeys j
  join report_definitions d on d.version_id = j.schema_version_id
  join journey_steps s on s.journey_id = j.id and s.key = d.definition ->> 'id'
  left join journey_steps stage on stage.journey_id = j.id and stage.key = d.stage_key
  left join journey_steps process on process.journey_id = j.id and process.key = d.process_key;

create view report_groups as
  select distinct on (v.configuration_id) v.configuration_id as id, v.kind, v.number, v.content::jsonb
  from configuration_versions v join configurations c on c.tenant_id = v.tenant_id and c.id = v.configuration_id
  where ${ofTenant('v')} and v.kind in ('team', 'accessLayer') and v.status = 'Published' and c.deleted_at is null
  order by v.configuration_id, v.number desc;

create view report_batch_entities as
  select e.*, coalesce(party.access_layers, b.access_layers) as access_layers
  from screening_batches b join screening_batch_entities e on e.batch_id = b.id
  left join report_entities party on party.id = e.entity_id
  where ${ofTenant('b')} and ${seen('b.journey_id', 'report_journeys')} and ${seen('b.client_id', 'report_entities')}
    and (party.id is not null or e.entity_id is null and ${inLayers('b')});

${view(
  'entitydata',
  `select e.id, e.type, e.tenant_id as tenant, e.version, e.created_at as created, ${layers('e')} as accesslayers, e.role,
  case when e.offboarded_at is null then '{}' else ${jurisdictions('e.policies')} end as offboardedjurisdictions,
  case when e.role = 'Related Party' then array(
    select distinct pin ->> 'jurisdiction' from associations a join report_entities parent on parent.id = a.target_id, jsonb_array_elements(parent.policies) pin
    where a.source_id = e.id) else '{}' end as associatedjurisdictionsfromparents,
  ${jurisdictions('e.policies')} as evaluatedjurisdictions,
  case when e.offboarded_at is null then ${jurisdictions('e.policies')} else '{}' end as inscopejurisdictions,
  null::uuid as shareddatatemplate,
  coalesce(e.risk -> 'override', e.risk -> 'calculated') ->> 'level' as risklevel,
  coalesce(e.risk -> 'override', e.risk -> 'calculated') ->> 'category' as riskcategory,
  e.alternate_id as alternateid, ${shown('e.properties', 'entity')} as data
  from report_entities e`,
)}
${rows('entitydata rows', 'entityid', 'report_entities', 'entity')}

${view(
  'journey',
  `select j.id, j.tenant_id as tenant, j.type, v.content ->> 'name' as name, ${sla('v.content', 'j.clock')} as servicelevelagreement, j.status,
  (j.cancellation ->> 'by')::uuid as cancelledby, j.cancellation ->> 'comment' as cancellationcomment, j.entity_id as entityid, j.draft_id as entitydraftid,
  j.started_at as started, case when j.status = 'Cancelled' then j.ended_at end as cancelled, case when j.status = 'Done' then j.ended_at end as completed,
  v.content ->> 'identifier' as identifier, v.configuration_id as journeyschemaid, v.number as journeyschemaversionnumber,
  (select coalesce(jsonb_agg(pin -> 'jurisdiction'), '[]') from entity_drafts d, jsonb_array_elements(d.policies) pin where d.id = j.draft_id and pin -> 'inScope' = 'true') as jurisdictions,
  ${layers('j')} as accesslayers, jsonb_build_object('launchid', j.launch_id, 'cancellationreason', j.cancellation -> 'reason') as metadata
  from report_journeys j join report_schemas v on v.id = j.schema_version_id`,
)}
${view(
  'journey_milestones',
  `select m.value ->> 'id' as id, j.id as journeyid, m.value ->> 'name' as name, m.value ->> 'description' as description,
  coalesce((m.value ->> 'order')::integer, m.ordinality::integer) as "order",
  array(select s.id from jsonb_array_elements_text(m.value -> 'stages') k join journey_steps s on s.journey_id = j.id and s.key = k.value) as stages
  from report_journeys j join report_schemas v on v.id = j.schema_version_id, jsonb_array_elements(v.content -> 'milestones') with ordinality m`,
)}
${view(
  'journey_stages',
  `select s.id, s.journey_id as journeyid, s.key as schemastageid, s.definition ->> 'name' as name, ${sla('s.definition', 's.clock')} as servicelevelagreement, s.status,
  ${inOrder('processesCompletionOrder')} as processescompletionorder, s.started_at as started, s.definition -> 'conditions' as conditions, ${COMPLETED}
  from report_steps s where s.level = 'stage'`,
)}
${view(
  'journey_processes',
  `select s.id, s.journey_id as journeyid, s.stage_id as stageid, s.key as schemaprocessid, s.definition ->> 'name' as name, s.status, s.place as "order",
  ${inOrder('tasksCompletionOrder')} as taskcompletionorder, s.started_at as started, s.definition -> 'conditions' as conditions, ${COMPLETED}
  from report_steps s where s.level = 'process'`,
)}
${view(
  'journey_tasks',
  `select s.id, s.journey_id as journeyid, s.stage_id as stageid, s.process_id as processid, s.key as schemataskid, s.definition ->> 'name' as name,
  ${sla('s.definition', 's.clock')} as servicelevelagreement, s.status, s.definition ->> 'taskType' as tasktype, s.definition ->> 'taskType' as discriminator, s.place as "order",
  s.reopening ->> 'comment' as reopencomment, (s.reopening ->> 'at')::timestamptz as reopened, s.started_at as started, ${COMPLETED},
  s.completed_by as completedby, s.team_id as teamid, s.definition -> 'conditions' as conditions, s.definition -> 'teamRules' as teamassignmentconditions,
  ${texts(`s.definition -> 'completeAfter'`)} as completeafter, s.status = 'Done' as iscompleted, s.definition ->> 'policyTarget' as policytarget,
  s.definition ->> 'policyRequirementType' as policyrequirementtype, ${texts(`s.definition -> 'businessCategory'`)} as businesscategory,
  ${texts(`s.definition -> 'relatedPartyCategory'`)} as relatedpartycategory, s.definition ->> 'serviceName' as servicename, s.owner_id as ownerid
  from report_steps s where s.level = 'task'`,
)}
${view(
  'review',
  `select r.id, r.entity_id as entityid, r.journey_type as journeytype, r.due_at as duedate, r.launch_at as launchdate, r.journey_id as journeyid
  from reviews r join report_entities e on e.id = r.entity_id where ${seen('r.journey_id', 'report_journeys')}`,
)}

${view(
  'product',
  `select p.id as productid, ${shown('p.properties', 'product')} ->> 'productFamily' as family, ${shown('p.properties', 'product')} ->> 'productType' as type, p.version,
  ${layers('p')} as parentaccesslayers, to_jsonb(${jurisdictions('p.policies')}) as jurisdictions, ${LIFE_CYCLE} as lifecyclestatus, p.tenant_id as tenant,
  p.alternate_id as alternateid, ${shown('p.properties', 'product')} as data from report_products p`,
)}
${rows('product rows', 'productid', 'report_products', 'product')}
${view(
  'deals',
  `select p.id as dealid, p.entity_id as entityid, p.version, ${layers('p')} as parentaccesslayers, ${LIFE_CYCLE} as lifecyclestatus, p.tenant_id as tenant,
  p.alternate_id as alternateid, p.created_at as created, ${shown('p.properties', 'deal')} as data from report_deals p`,
)}
${rows('deals rows', 'dealid', 'report_deals', 'deal')}

${view(
  'relatedparties',
  `select a.type, a.source_id as source, a.target_id as target, a.source_id as sourceid, a.target_id as targetid, a.ownership as ownershippercentage,
  a.ownership_max as ownershippercentagemax, a.control as controlpercentage, a.indirect as isindirect, a.id, ${shown('a.properties', 'entity')} as data
  from associations a where ${ofTenant('a')} and ${seen('a.source_id', 'report_entities')} and ${seen('a.target_id', 'report_entities')}
  union all
  select 'Product', p.entity_id, p.id, p.entity_id, p.id, null, null, null, false, p.association_id, '{}' from report_products p`,
)}

${view(
  'accesslayers',
  `select id, content ->> 'name' as datakey, content ->> 'dataType' as datatype, content ->> 'description' as description,
  coalesce(content ->> 'label', content ->> 'name') as label, content ->> 'name' as name,
  replace(content ->> 'type', 'BusinessRelated', 'Business Related') as type, number as version from report_groups where kind = 'accessLayer'`,
)}
${view('accesslayer_user', `select access_layer_id as accesslayerid, user_id as userid from access_layer_members m where ${ofTenant('m')} and access_layer_id in (select id from report_groups)`)}
${view('team', `select id, content ->> 'description' as description, content ->> 'name' as name, ${texts(`content -> 'permissions'`)} as scopes, number as version from report_groups where kind = 'team'`)}
${view('team_user', `select team_id as teamid, user_id as userid from team_members m where ${ofTenant('m')} and team_id in (select id from report_groups)`)}
${view('user', `select id, email, email as username, enabled and deleted_at is null as isenabled, deleted_at is not null as isdeleted from users u where ${ofTenant('u')}`)}

${view(
  'screening_batches',
  `select b.id, b.journey_id as journeyid, b.process_id as processid, b.status, '[]'::jsonb as externalids, b.type as batchtype,
  b.created_at as createddate, b.closed_at as closeddate, seen.entities as totalentities, seen.matches as truematchescount, b.overridden_batch_ids as overriddenbatchids,
  b.id as transactionid, ${layers('b')} as accesslayers,
  (select reporting.lowered(jsonb_agg(jsonb_build_object('id', provider_id, 'status', status, 'configurationSet', configuration_set, 'errorDetails', error))) from screening_searches where batch_id = b.id) as providers
  from screening_batches b join (
    select e.batch_id, count(distinct e.id)::integer as entities, count(m.id)::integer as matches
    from report_batch_entities e left join screening_matches m on m.batch_entity_id = e.id and m.status = 'Match' group by e.batch_id) seen on seen.batch_id = b.id`,
)}
${view(
  'screening_entities',
  `select s.id, s.legal_entity_id as legalentityid, reporting.lowered(${CRITERIA('s')}) as searchcriteria, ${ALIASES('s')} as entityaliases,
  (select coalesce(jsonb_agg(jsonb_build_object('providerid', provider_id, 'ongoingscreeningenabled', wanted and watching, 'configurationsetid', nullif(configuration_set_id, ''))), '[]')
   from screening_monitors where screening_entity_id = s.id) as ongoingscreeningproviders,
  false as issoftdeleted, reporting.lowered(coalesce(party.access_layers, s.access_layers)) as accesslayers
  from screening_entities s left join report_entities party on party.id = s.entity_id
  where ${ofTenant('s')} and (party.id is not null or s.entity_id is null and ${inLayers('s')})`,
)}
${view(
  'screening_batchentities',
  `select e.id, e.batch_id as batchid, e.legal_entity_id as legalentityid,
  coalesce(${CRITERIA('e')} ->> 'legalEntityName', ${CRITERIA('e')} ->> 'fullName', concat_ws(' ', ${CRITERIA('e')} ->> 'firstName', ${CRITERIA('e')} ->> 'lastName')) as entityname,
  (select count(*)::integer from screening_matches where batch_entity_id = e.id and status = 'Match') as truematchescount,
  reporting.lowered(${CRITERIA('e')}) as searchcriteria, ${ALIASES('e')} as entityaliases, e.external_ids as externalids,
  (select coalesce(jsonb_object_agg(key, reporting.assessment(${shown('value', 'entity')})), '{}') from jsonb_each(e.materiality)) as materialityassessment, ${layers('e')} as accesslayers
  from report_batch_entities e`,
)}
${view(
  'screening_matches',
  `select m.id, m.batch_entity_id as batchentityid, e.legal_entity_id as legalentityid, m.batch_id as batchid, m.status, m.reason, m.comments,
  m.data ->> 'externalId' as entityuniqueid, ${texts(`m.data -> 'entityAliasIds'`)} as entityaliasids, ${layers('e')} as accesslayers,
  (select coalesce(jsonb_agg(jsonb_build_object('source', m.provider_id, 'name', value -> 'entityAliasId', 'value', value -> 'value')), '[]') from jsonb_array_elements(m.data -> 'externalIds')) as externalids,
  m.provider_id as providerid, ${matchText('name')}, ${matchJson('aliasesList')}, ${matchText('gender', 'dateOfBirth', 'country', 'entityType')}, (m.data ->> 'matchScore')::numeric as matchscore,
  ${matchText('providerSourceName', 'providerSourceUrl')}, ${matchJson('addresses')}, ${matchText('citizenship', 'nationality', 'placeOfBirth', 'countryOfResidence')},
  ${matchJson('additionalInfo', 'sourcesInfo')}, ${texts(`m.data -> 'categories'`)} as categories, ${texts(`m.data -> 'sources'`)} as sources, ${matchText('registeredCountry')},
  m.data -> 'ids' as ids, ${matchJson('associations')}, m.data -> 'subsidiaryFields' as subsidiaryfields, ${matchText('richTextAdditionalDetails')},
  reporting.lowered(m.data || jsonb_build_object('status', m.status, 'reason', m.reason, 'comments', m.comments)) as matchdata
  from report_batch_entities e join screening_matches m on m.batch_entity_id = e.id`,
)}

${view(
  'audit',
  `select v.id, split_part(v.type, ':', 1) as domain, v.type as eventtype, v.resource_type as resourcetype, v.resource_id as resourceid, v.entity_id as entityid, v.journey_id as journeyid,
  case when v.actor_kind = 'user' then v.actor_id end as userid, case when v.actor_kind = 'client' then v.actor_id end as clientid, v.correlation_id as correlationid, v.occurred_at as date,
  ${auditValues('x.before')} as beforevalue, ${auditValues('x.after')} as aftervalue
  from events v left join event_values x on x.event_id = v.id
  where ${ofTenant('v')} and ${seen('v.entity_id', 'report_entities')} and ${seen('v.journey_id', 'report_journeys')}
    and (${UNRESTRICTED} or v.resource_type not in ('Document', 'DocumentRequirement'))`,
)}
`;
