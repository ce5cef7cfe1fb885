import { parse } from 'csv-parse/sync';
import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';

export const REPORTS = '/reportscommand/api/v2/Report';
export const SAVED_QUERIES = '/reportscommand/api/v2/Query';

export function endOf(api: Client, id: string) {
  return eventually(async () => {
    const report = await api.get(`/reportsquery/api/v2/Report/${id}/status`);
    return report.status !== 'InProgress' && { ...report, id };
  });
}

/** Runs a report to its end, and fetches its file with no token. */
export async function runReport(api: Client, sqlQuery?: string, more = {}) {
  const report = await endOf(api, await api.post(REPORTS, { sqlQuery, ...more }));
  if (report.status === 'Failed') throw new Error(`${sqlQuery}: ${report.queryErrorMessages}`);
  const bytes = Buffer.from(await (await fetch(report.presignedUrl.url)).arrayBuffer());
  return { ...report, bytes, rows: parse(bytes, { bom: true, columns: true }) as any[] };
}

/** The first five rows. */
export async function previewRows(api: Client, sqlQuery: string, parameters?: object): Promise<any[]> {
  return parse(await api.post(`${REPORTS}/Preview`, { sqlQuery, parameters }), { columns: true });
}

export async function refusalOf(api: Client, sqlQuery: string) {
  const { status, data } = await api.call('POST', `${REPORTS}/Preview`, { sqlQuery });
  return status === 400 ? data[0].errorMessage : `not refused: ${status} ${data}`;
}

/** The columns that Fen-X documents for each table. */
export const documentedColumns = {
  entitydata: `id type tenant version created accesslayers role offboardedjurisdictions associatedjurisdictionsfromparents
    evaluatedjurisdictions inscopejurisdictions shareddatatemplate risklevel riskcategory
    alternateid`,
  journey: `id tenant type name servicelevelagreement status cancelledby cancellationcomment entityid
    entitydraftid started cancelled completed identifier journeyschemaid journeyschemaversionnumber
    jurisdictions accesslayers metadata`,
  journey_milestones: `id journeyid name description order stages`,
  journey_stages: `id journeyid schemastageid name servicelevelagreement status processescompletionorder started
    conditions completed`,
  journey_processes: `id journeyid stageid schemaprocessid name status order taskcompletionorder started conditions
    completed`,
  journey_tasks: `id journeyid stageid processid schemataskid name servicelevelagreement status tasktype discriminator
    order reopencomment reopened started completed completedby teamid conditions teamassignmentconditions
    completeafter iscompleted policytarget policyrequirementtype businesscategory relatedpartycategory
    servicename`,
  product: `productid family type version parentaccesslayers jurisdictions lifecyclestatus tenant
    alternateid`,
  relatedparties: `type source target ownershippercentage sourceid targetid`,
  accesslayers: `id datakey datatype description label name type version`,
  accesslayer_user: `accesslayerid userid`,
  team: `id description name scopes version`,
  team_user: `teamid userid`,
  user: `id email username isenabled isdeleted`,
  screening_batches: `id journeyid processid status externalids batchtype createddate closeddate totalentities
    truematchescount overriddenbatchids transactionid accesslayers providers`,
  screening_entities: `id legalentityid searchcriteria entityaliases ongoingscreeningproviders issoftdeleted
    accesslayers`,
  screening_batchentities: `id batchid legalentityid entityname truematchescount searchcriteria entityaliases externalids
    materialityassessment accesslayers`,
  screening_matches: `id batchentityid legalentityid batchid status reason comments entityuniqueid entityaliasids
    accesslayers externalids providerid name aliaseslist gender dateofbirth country entitytype
    matchscore providersourcename providersourceurl addresses citizenship nationality placeofbirth
    countryofresidence additionalinfo sourcesinfo categories sources registeredcountry ids associations
    subsidiaryfields richtextadditionaldetails matchdata`,
  entitydata_postaladdresses: `entityid`,
  product_fees: `productid`,
};
