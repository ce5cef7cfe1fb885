import { createHash } from 'node:crypto';

/** By the query for ids, the paths to read for each; `*` is the id. Nothing here may depend on today's date. */
const RECORDS = {
  'select id from tenants': [
    '/authorizationquery/api/user',
    '/authorizationquery/api/team',
    '/authorizationquery/api/access-layer',
    '/api/v1/clients',
    '/api/v1/settings',
    '/api/v1/screening/lists/demo/versions',
    '/api/v1/identification/policies',
    '/journeyquery/api/journey-launch-controls',
    '/journeyquery/api/journey-schema',
    '/lookupquery/api/lookup',
    '/lookupquery/api/lookuplink',
    '/policyquery/api/data-group',
    '/policyquery/api/requirement-set',
    '/productpolicyquery/api/product-requirement-set',
    '/dealsquery/api/requirement-set',
    '/reviewquery/api/entity-rule',
    '/riskquery/api/risk-model',
    '/riskquery/api/risk-configuration',
    '/riskquery/api/threshold-model',
    '/riskquery/api/risk-calculator-options',
    '/reportsquery/api/v2/Query',
    '/webhooks/v1/webhooks',
  ],
  'select id from entities': [
    '/entitydataquery/api/entity/*',
    '/entitydataquery/api/entity/*/draft',
    '/api/v1/entities/*/versions',
    '/api/v1/entities/*/beneficial-owners',
    '/api/v1/entities/*/products',
    '/api/v1/entities/*/risk',
    '/associationquery/api/association/root/*',
    '/dealsquery/api/deals/entity/*',
    '/documentmanagementquery/api/documentmanagement/entity/*',
    '/reviewquery/api/review/*/pending-reviews',
  ],
  'select id from journeys': ['/journeyquery/api/journey-instance/*'],
  'select id from screening_batches': [
    '/screeningquery/api/v3/batch/*',
    '/screeningquery/api/v3/batch/*/entity',
  ],
};

/** What the API says of the installation's records, and the SHA-256 of each document. */
export async function readAnswers({ api, db }) {
  const idsOf = async (query) => (await db.query(query)).rows.map(({ id }) => id);
  // First, since a download is an event.
  const documents = {};
  for (const id of await idsOf('select id from documents where file is not null'))
    documents[id] = createHash('sha256')
      .update(await api.download(`/api/v1/documents/${id}/file`))
      .digest('hex');

  const requests = [];
  for (const [query, paths] of Object.entries(RECORDS))
    for (const id of await idsOf(query))
      requests.push(...paths.map((path) => ({ method: 'GET', path: path.replace('*', id) })));
  for (const id of await idsOf('select id from entities union all select id from journeys')) {
    const data = { ids: [id], pager: { size: 1000 } };
    requests.push({ method: 'POST', path: '/auditquery/api/v3/auditevent/resources', data });
  }
  const answers = [];
  for (const request of requests)
    answers.push({ ...request, answer: await api(request.method, request.path, request.data) });
  return { answers, documents };
}
