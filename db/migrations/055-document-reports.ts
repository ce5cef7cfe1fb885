const granted = (column: string): string => `(select ${column} from report_grant)`;
const holdsOne = (column: string, kind: string, held: string): string =>
  `jsonb_exists_any(d.${column} -> '${kind}', ${granted(held)})`;
const admits = (kind: string, held: string): string => `${holdsOne('access_layers', kind, held)}
  and (d.enforced_layers -> '${kind}' = '[]' or ${holdsOne('enforced_layers', kind, held)})`;

export default `
-- The datakeys of the document requirements whose layers the reader lacks. Null hides every document from them.
alter table report_grants add column document_keys text[];
create or replace view report_grant as
select * from report_grants where pid = pg_backend_pid() and expires_at > statement_timestamp();

create view reporting.documents with (security_barrier) as
select d.id, d.entity_id as entityid, d.journey_id as journeyid, d.file_name as filename,
  d.friendly_name as friendlyname, d.document_type as documenttype, d.datakeys as documentdatakeys,
  d.signed as issignedcopy, d.created_at as created, (d.file ->> 'uploadedAt')::timestamptz as uploadedon,
  d.expires_at as expirationdate,
  d.properties - ${granted('entity_keys || array(select jsonb_object_keys(entity_cells))')} as properties
from documents d
where d.tenant_id = ${granted('tenant_id')} and d.deleted_at is null and (${granted('geographic is null')}
  or ${admits('geographic', 'geographic')} and ${admits('businessRelated', 'business')}
    and not d.restricted_by && ${granted('document_keys')}
    and d.entity_id in (select id from report_entities)
    and (d.journey_id is null or d.journey_id in (select id from report_journeys)))
offset 0;
`;
