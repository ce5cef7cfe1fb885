const granted = (column: string): string => `(select ${column} from report_grant)`;
const TENANT = granted('tenant_id');
const UNRESTRICTED = granted('geographic is null');

const view = (name: string, query: string): string =>
  `create view reporting."${name}" with (security_barrier) as ${query} offset 0;`;
const seen = (id: string, records: string): string =>
  `case when ${UNRESTRICTED} or ${id} in (select id from ${records}) then ${id} end`;

// A grant does not say which documents its reader may see, so only a reader with every layer gets their details.
const SEES_DETAILS = `${UNRESTRICTED} or g."partyId" in (select id from report_entities) and g.kind not like '%Document'
  and not exists (select from unnest(${granted('entity_keys || array(select jsonb_object_keys(entity_cells))')}) hidden
                  where g.datakey = hidden or starts_with(g.datakey, hidden || '.'))`;

export default `
create view report_standings as
select * from standings where tenant_id = ${TENANT} and (${UNRESTRICTED} or entity_id in (select id from report_entities));

${view('standing', `select entity_id as entityid, standing, restricted, kinds as gapkinds, since from report_standings`)}
${view(
  'standing_gaps',
  `select s.entity_id as entityid, g.kind, g.code, ${seen('g."partyId"', 'report_entities')} as partyid,
     case when ${SEES_DETAILS} then g.datakey end as datakey, case when ${SEES_DETAILS} then g.date end as date,
     g.restricts is true as restricts, g.since, ${seen('g."journeyId"', 'report_journeys')} as journeyid
   from report_standings s, jsonb_to_recordset(s.gaps) as g (kind text, code text, "partyId" uuid, datakey text, date timestamptz,
     restricts boolean, since timestamptz, "journeyId" uuid)`,
)}
${view(
  'restrictions',
  `select r.id, r.entity_id as entityid, r.cause, ${seen('r.party_id', 'report_entities')} as partyid,
     case when shown then r.source end as source, r.imposed_by as imposedby, r.imposed_at as imposedat, case when shown then r.reason end as reason,
     not r.spent and (r.lifting is null or (r.lifting ->> 'until')::timestamptz <= statement_timestamp()) is true as inforce,
     array(select jsonb_array_elements_text(r.lifting -> 'by')::uuid) as liftedby, (r.lifting ->> 'at')::timestamptz as liftedat,
     (r.lifting ->> 'until')::timestamptz as lifteduntil, case when shown then r.lifting ->> 'reason' end as liftreason
   from restrictions r join report_entities e on e.id = r.entity_id,
     lateral (select ${UNRESTRICTED} or r.party_id in (select id from report_entities)
       and (r.journey_id is null or r.journey_id in (select id from report_journeys)) as shown) details`,
)}
${view(
  'campaign_clients',
  `select c.id as campaignid, c.name as campaignname, k.entity_id as entityid, k.status, ${seen('k.journey_id', 'report_journeys')} as journeyid
   from campaigns c join campaign_clients k on k.campaign_id = c.id
   where c.tenant_id = ${TENANT} and (${UNRESTRICTED} or k.entity_id in (select id from report_entities))`,
)}
`;
