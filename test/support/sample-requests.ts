import { APPLICATIONS, STRAIGHT_THROUGH } from './applications.ts';
import { SECRET, SERVICES } from './calls.ts';
import {
  createEntity,
  entityOf,
  valuesOf,
  company,
  draftConfiguration,
  field,
  kinds,
  launch,
  manual,
  publish,
  publishJourney,
  service,
  stage,
} from './cases.ts';
import type { Client } from './client.ts';
import { dataSchemaOf } from './contract.ts';
import { decline, DECLINED } from './declined.ts';
import { addDocument, QUERIES } from './documents.ts';
import { ANALYSES, EXPORTS } from './jobs.ts';
import { LISTS, loadList } from './lists.ts';
import { BATCHES, batchOf, PROVIDERS, scopePath, screeningProcessOf } from './screening.ts';
import { bare, EVENTS, WEBHOOKS } from './integration.ts';
import { EXTERNAL } from './external-data.ts';
import { LAYERS, newPerson, newTeam, TEAMS, USERS } from './people.ts';
import { productSamples } from './products.ts';
import { SAVED_QUERIES, runReport } from './reporting.ts';
import { sql } from './sql.ts';
import { CAMPAIGNS, restrictionsPath } from './standing.ts';

/** Stands in every record of the sample tenant, so that a leak shows in any answer. */
export const MARK = 'Quillfeather';

async function sampleReview(api: Client, entityId: string, launchOptions: object) {
  const journeyType = await publishJourney(api, [
    stage('Only', [service('calculateRisk'), service('evaluateReviewDates')]),
  ]);
  await publish(api, 'reviewRule', { name: `${MARK} yearly`, journeyType, launchJourneyIn: 12 });
  const journey = await launch(api, entityId, journeyType, launchOptions);
  await journey.reaches('Done');
  const [review] = await api.get(`/reviewquery/api/review/${entityId}/pending-reviews`);
  return { reviewId: review.id, riskTaskId: (await journey.task('calculateRisk')).id };
}

/** One of everything that a route can name. Keys are path prefixes; the longest that fits decides. */
export async function createSamples(api: Client, values = {}, launchOptions = {}) {
  const entityId = await createEntity(api, { ...company, legalEntityName: MARK, ...values });
  const journey = await launch(api, entityId, undefined, launchOptions);
  const sourceId = await createEntity(api, { ...company, legalEntityName: `${MARK} Holdings` });
  const tie = { sourceId, targetId: entityId, type: 'Shareholder', journeyId: journey.id };
  const associationId = (await api.post('/associationcommand/api/association', tie)).id;
  const documentId = await addDocument(api, { entityId, journeyId: journey.id, fileName: `${MARK}.pdf` });
  const lookupId = await publish(api, 'lookup', { lookupName: `${MARK} base`, values: [MARK] });
  const ids: Record<string, Record<string, string>> = {
    '/tenantquery': { tenantId: api.connection.tenantId },
    '/': {
      entityId,
      associationId,
      documentId,
      requirementModelId: (await api.get(`${QUERIES}/documentrequirement/${journey.id}`))[0].id,
      sourceId,
      targetId: entityId,
      draftId: journey.draft.id,
      journeyId: journey.id,
      journeysIds: journey.id,
      journeyInstanceId: journey.id,
      taskId: (await journey.task('Basic Details')).id,
      stageId: (await journey.read()).stages[0].id,
      ...(await sampleReview(api, entityId, launchOptions)),
      ...(await productSamples(api, journey, MARK)),
      businessProcessId: journey.businessProcessId,
      journeySchemaId: (await journey.read()).journeySchemaId,
      clientId: (await api.post('/api/v1/clients', { name: MARK, scopes: ['fenx.authorization.write'] }))
        .clientId,
      lookupId,
      lookupIds: lookupId,
      lookupName: `${MARK} base`,
      partyId: sourceId,
      serviceId: (await api.post(SERVICES, { name: MARK, taskQueue: MARK, secret: SECRET })).id,
      restrictionId: (await api.post(restrictionsPath(entityId), { reason: MARK })).id,
      token: 'sample',
      fieldId: 'sample',
      collectionId: 'sample',
    },
  };
  const sampleField = field('sample', 'text', { identifier: 'sample' });
  const contents = {
    lookup: { lookupName: MARK, values: [MARK] },
    link: { name: MARK, parentLookupId: lookupId, childLookupId: lookupId },
    dataGroup: { name: MARK, dataGroupFields: [sampleField] },
    policy: { name: MARK, jurisdiction: MARK, requirements: [sampleField] },
    productPolicy: { name: MARK, jurisdiction: MARK, requirements: [sampleField] },
    dealPolicy: { name: MARK, requirements: [sampleField] },
    riskModel: { name: MARK },
    riskConfiguration: { name: MARK, collections: [{ id: 'sample', name: MARK }] },
    thresholdModel: { name: MARK },
    reviewRule: { name: MARK, journeyType: MARK },
    journeySchema: { name: MARK, type: MARK, stages: [stage('Only', [manual('Only task')])] },
  };
  for (const [kind, { command, query }] of Object.entries(kinds)) {
    const { id } = await draftConfiguration(api, kind as any, contents[kind as keyof typeof kinds]);
    ids[`${command}/`] = ids[`${query}/`] = { id };
  }
  ids['/policylogicengine'] = { dataGroupId: ids[`${kinds.dataGroup.query}/`]!.id! };
  const identification = '/api/v1/identification/policies';
  const policy = { name: MARK, supportedEndpoints: ['ORDER'], defaultSchema: '{}' };
  ids[`${identification}/`] = { id: (await api.post(identification, policy)).policyId };
  const control = await api.post('/journeycommand/api/journey-launch-controls', { journeyType: MARK });
  ids['/journeycommand/api/journey-launch-controls'] = ids['/journeyquery/api/journey-launch-controls'] = {
    id: control.id,
  };
  ids['/api/v1/policy/'] = await reportSamples(api, ids[`${kinds.policy.command}/`]!.id!);
  const [calculator] = await api.get('/riskquery/api/risk-calculator-options');
  ids['/riskcommand/api/risk-calculator-options/'] = ids['/riskquery/api/risk-calculator-options/'] = {
    id: calculator.id,
  };
  await loadList(api, 'sample', `name\n${MARK} Listed`);
  ids[`${LISTS}/`] = { name: 'sample' };
  Object.assign(
    ids,
    await accessSamples(api),
    await reportingSamples(api),
    await providerSamples(api, journey.id),
    await integrationSamples(api),
    await screeningSamples(api, entityId, journey.id),
    await scopeSamples(api, entityId, launchOptions),
    documentSamples(documentId),
    await changeRequestSamples(api, entityId),
    await campaignSamples(api),
    await upgradeSamples(api),
    await declinedSamples(api),
    await applicationSamples(api),
  );
  return ids;
}

/**
 * Analyses need a second permission, which a token with the route's one scope lacks. A published version and a
 * failed analysis are found, and then refused with a 400, before that permission is asked for.
 */
async function reportSamples(api: Client, draftId: string) {
  const setId = await publish(api, 'policy', { name: `${MARK} published`, jurisdiction: MARK });
  const analysisId = (await api.post(ANALYSES, { setId: draftId, versionNumber: 1 })).id;
  await sql(`update impact_analyses set status = 'Failed' where id = $1`, [analysisId]);
  return { setId, analysisId, exportId: (await api.post(EXPORTS, { setId, versionNumber: 1 })).id };
}

async function changeRequestSamples(api: Client, entityId: string) {
  const person = await newPerson(api, [await newTeam(api, ['ScreeningEdit'])]);
  await api.put('/api/v1/settings', { requireSecondPerson: true });
  await person.put('/screeningcommand/api/v2/entity/ongoingscreening', {
    enable: false,
    entities: [entityId],
  });
  const { items } = await api.get('/api/v1/change-requests');
  return { '/api/v1/change-requests': { requestId: items[0].id } };
}

async function campaignSamples(api: Client) {
  const filter = { kinds: ['ExpiringDocument'] };
  return { [`${CAMPAIGNS}/`]: { campaignId: (await api.post(CAMPAIGNS, { name: MARK, filter })).id } };
}

async function upgradeSamples(api: Client) {
  const path = '/api/v1/journey-upgrades';
  return { [`${path}/`]: { upgradeId: (await api.post(path, { filter: { stage: MARK } })).id } };
}

async function applicationSamples(api: Client) {
  const client = { type: 'Company', alternateId: MARK, properties: { legalEntityName: MARK } };
  const { id } = await api.post(APPLICATIONS, { journeyType: STRAIGHT_THROUGH, client });
  return { [`${APPLICATIONS}/`]: { applicationId: id } };
}

async function declinedSamples(api: Client) {
  await decline(api, await createEntity(api, { ...company, legalEntityName: `${MARK} Declined` }));
  return { [DECLINED]: { entryId: (await api.get(DECLINED)).items[0].id } };
}

function documentSamples(id: string) {
  const naming = (datakey: string) => ({ requirementId: datakey, documentDataKey: datakey });
  return {
    '/documentmanagementcommand/': { id },
    [`${QUERIES}/documentrequirement`]: naming('proofOfIncorporation'),
    [`${QUERIES}/esignaturedocumentrequirement`]: naming('termsOfBusiness'),
  };
}

async function screeningSamples(api: Client, legalEntityId: string, journeyId: string) {
  const { legalEntityName } = valuesOf(await entityOf(api, legalEntityId));
  await loadList(api, 'samples', `name\n${legalEntityName}`);
  const entities = [{ legalEntityId, searchCriteria: { legalEntityName } }];
  const batch = batchOf(api, (await api.post(BATCHES, { entities, journeyId, processId: 'sample' })).batchId);
  await batch.settled();
  await api.post(PROVIDERS, {
    id: MARK,
    active: false,
    adapterConfiguration: { url: `${api.connection.baseUrl}/nowhere` },
  });
  const configurationSetId = (await api.post(`${PROVIDERS}/${MARK}/configuration-set`, { name: MARK })).id;
  const ids = {
    batchId: batch.id,
    matchId: (await batch.matches())[0].id,
    legalEntityId,
    entities: legalEntityId,
    processId: 'sample',
    providerId: MARK,
    configurationSetId,
  };
  return { '/screening': ids, '/api/v1/screening/batches': ids, '/api/v1/screening/providers': ids };
}

async function scopeSamples(api: Client, entityId: string, launchOptions: object) {
  const type = await publishJourney(api, [stage('Only', [manual('Wait'), service('initiateScreening')])]);
  const journey = await launch(api, entityId, type, launchOptions);
  const processId = screeningProcessOf(await journey.read());
  const [{ id }] = await api.get(scopePath(journey.id, processId));
  const ids = { journeyId: journey.id, processId, id };
  return { '/screeningquery/api/scoped-entity': ids, '/screeningcommand/api/scoped-entity': ids };
}

async function integrationSamples(api: Client) {
  const webhook = {
    name: MARK,
    url: `${api.connection.baseUrl}/nowhere`,
    secret: MARK,
    enabled: false,
    eventTypes: ['*'],
  };
  const { webhookId } = (await bare(api, 'POST', WEBHOOKS, webhook)).body;
  await api.post('/eventingress/v1/event-types', { key: MARK, eventSubtypes: [] });
  const { eventId } = await api.post(EVENTS, {
    eventType: 'externaldata',
    eventSubtype: 'updateentity',
    source: MARK,
  });
  const imported = await api.send(
    'POST',
    '/api/v1/imports?type=Company&dryRun=true',
    `legalEntityName,country\n${MARK},Atlantis`,
  );
  return {
    '/api/v1/imports': { importId: imported.data.id },
    '/webhooks': { webhookId },
    '/api/v1/webhooks': { webhookId },
    '/eventingress': { eventId, eventType: MARK },
    '/api/v1/ingress': { eventId },
  };
}

async function providerSamples(api: Client, journeyId: string) {
  const [url, key] = [`${api.connection.baseUrl}/nowhere`, Buffer.alloc(32).toString('base64')];
  const common = { name: MARK, encryptionKey: key, authenticationKey: key };
  const policy = {
    providerId: (
      await api.post('/policyproviderscommand/api/provider', {
        ...common,
        serviceUrl: url,
        type: 'Validation',
      })
    ).id,
  };
  const { id: providerId } = await api.post(`${EXTERNAL}/providersconfiguration/customProvider`, {
    ...common,
    url,
  });
  const ask = async (kind: string) => ({
    id: (await api.post(`${EXTERNAL}/${kind}`, { journeyId, providerId, externalId: MARK })).id,
  });
  return {
    '/policyproviders': policy,
    '/api/v1/policy-providers': policy,
    '/externaldata': { providerId },
    '/externaldataquery/api/search': await ask('search'),
    '/externaldataquery/api/import': await ask('import'),
  };
}

async function reportingSamples(api: Client) {
  const { id: queryId } = await api.post(SAVED_QUERIES, { name: MARK, sqlQuery: 'SELECT 1' });
  const ids = {
    queryId,
    reportId: (await runReport(api, undefined, { queryId })).id,
    tableName: 'entitydata',
  };
  return { '/reports': ids, '/api/v1/queries': ids, '/api/v1/reports': ids };
}

async function accessSamples(api: Client) {
  const { userId } = await api.post(USERS, { email: `${MARK}@example.com`, lastName: MARK });
  const team = (await api.post(TEAMS, { name: MARK })).id;
  const layer = (await api.post(LAYERS, { dataKey: MARK, type: 'Geographic' })).id;
  return {
    '/a': { userId, teamId: team, teams: team, accessLayers: layer },
    [TEAMS]: { id: team },
    [LAYERS]: { id: layer },
    '/authorizationquery/api/team': { id: team },
    '/authorizationquery/api/access-layer': { id: layer },
  };
}

/** What an operation needs although its schema cannot say so. */
const beyondSchema: Record<string, object> = {
  replaceRequirement: { identifier: 'sample', name: 'Sample' },
  replaceProductRequirement: { identifier: 'sample', name: 'Sample' },
  replaceDealRequirement: { name: 'Sample' },
  replaceDataGroupField: { identifier: 'sample', name: 'Sample' },
  createIdentificationPolicy: { defaultSchema: '{}' },
  confirmSearchesThatWaitAtOutsideProvider: { providerId: 'builtin' },
  layOutForm: { entityType: 'Company' },
  createMachineClient: { scopes: ['fenx.authorization.write'] },
};

const makesWhatItNames = ['importWatchlist', 'setSourceOfWatchlist'];

/** A request that passes the operation's validation, made from its schemas and the sample ids. */
export function sampleRequest(
  document: any,
  operation: any,
  samples: Awaited<ReturnType<typeof createSamples>>,
) {
  const plainPath = operation.path.replace(/\/api\/v[23]/, '/api');
  const prefixes = Object.keys(samples).filter((prefix) => plainPath.startsWith(prefix));
  const ids = Object.assign({}, ...prefixes.sort().map((prefix) => samples[prefix]));
  let namesRecord = false;

  function valueFor(name: string, reference: any, inUrl = false): any {
    const schema = reference.$ref ? document.components.schemas[reference.$ref.split('/').pop()] : reference;
    if (schema.type === 'array') return [valueFor(name, schema.items)];
    if (schema.type === 'object') {
      return Object.fromEntries(
        (schema.required ?? []).map((key: string) => [key, valueFor(key, schema.properties[key])]),
      );
    }
    if (schema.format === 'date-time' || name === 'date') return '2100-01-01';
    if (schema.type === 'boolean') return false;
    if (schema.enum) return schema.enum[0];
    if (schema.type === 'integer' || schema.type === 'number') return schema.minimum > 0 ? schema.minimum : 0;
    if (name === 'providerId' && plainPath.startsWith('/policyprovidersquery')) inUrl = true;
    if (!inUrl && schema.format !== 'uuid') return 'Client Onboarding';
    // These only filter or refer, so another tenant's id gives an empty or a dangling result and no 404.
    if (name === 'tableName') return ids.tableName;
    if (name === 'ids' || (name === 'batchId' && schema.format !== 'uuid')) return ids.entityId;
    if (
      ['parentLookupId', 'childLookupId', 'riskModelId', 'configurationModelId', 'thresholdModelId'].includes(
        name,
      )
    )
      return ids.lookupId;
    if (!ids[name]) throw new Error(`No sample for ${name} of ${operation.path}. Add one to createSamples.`);
    namesRecord = true;
    return ids[name];
  }

  let path: string = operation.path;
  const query = new URLSearchParams();
  for (const { name, in: place, required, schema } of operation.parameters) {
    if (place === 'path') path = path.replace(`{${name}}`, encodeURIComponent(valueFor(name, schema, true)));
    if (place === 'query' && required) query.set(name, valueFor(name, schema, schema.format === 'uuid'));
  }
  const bodySchema = operation.requestBody?.content['application/json']?.schema;
  const data = bodySchema && valueFor('body', dataSchemaOf(operation) ?? bodySchema);
  const body =
    Array.isArray(data) || typeof data === 'boolean' || typeof data === 'string'
      ? data
      : bodySchema && { ...data, ...beyondSchema[operation.operationId] };
  return {
    path: query.size > 0 ? `${path}?${query}` : path,
    body,
    namesRecord: namesRecord && !makesWhatItNames.includes(operation.operationId),
  };
}
