import { randomUUID } from 'node:crypto';
import { launchOnboarding, until } from './history-cases.js';

const POLICIES = '/policycommand/api/requirement-set';
const paths = { impactAnalysis: '/api/v1/policy/impact-analyses', policyExport: '/api/v1/policy/exports' };

export function mandatoryText(propertyName, more = {}) {
  const dataField = { propertyName, propertyType: 'text' };
  return { type: 'Data', entityType: 'Company', name: propertyName, isMandatory: true, dataField, ...more };
}

export async function draftPolicy({ api }, requirements, conditions = []) {
  const content = { name: `Example ${randomUUID()}`, jurisdiction: 'Example', requirements, conditions };
  return (await api('POST', POLICIES, content)).data.setId;
}

/** In scope for nobody. */
export async function publishPolicy(dev, requirements) {
  const operands = [{ fieldName: 'legalEntityName', operation: 'equal', value: ['Nobody'] }];
  const setId = await draftPolicy(dev, requirements, [{ operands }]);
  await dev.api('PUT', `${POLICIES}/${setId}/version/1/submit-for-approval`);
  await dev.api('PUT', `${POLICIES}/${setId}/version/1/sign`, { decision: 'Approve' });
  return setId;
}

/** Adds copies of a company that is being onboarded. They have no journey, so they count as verified clients. */
export async function addClients({ api, db }, count) {
  await launchOnboarding(api);
  await db.query(
    `insert into entities (id, tenant_id, type, version, properties, policies, access_layers, created_at)
     select gen_random_uuid(), tenant_id, type, version, properties, policies, access_layers, created_at
     from (select * from entities order by created_at desc limit 1) as newest, generate_series(1, $1)`,
    [count],
  );
}

export async function startJob({ api, temporal }, type, setId) {
  const { id } = (await api('POST', paths[type], { setId, versionNumber: 1 })).data;
  const path = `${paths[type]}/${id}`;
  return { id, path, workflow: temporal.workflow.getHandle(`${type}/${id}`) };
}

const statusOf = (workflow) =>
  workflow.describe().then(
    ({ status }) => status.name,
    () => undefined,
  );
const reaches = (workflow, status) => until(async () => (await statusOf(workflow)) === status);

async function analysed(dev, clients) {
  await addClients(dev, clients);
  const { workflow } = await startJob(
    dev,
    'impactAnalysis',
    await draftPolicy(dev, [mandatoryText('permit')]),
  );
  await reaches(workflow, 'COMPLETED');
  return workflow;
}

async function exported(dev) {
  const job = await startJob(dev, 'policyExport', await publishPolicy(dev, []));
  await reaches(job.workflow, 'RUNNING');
  await until(async () =>
    (await job.workflow.fetchHistory()).events.some((each) => each.timerStartedEventAttributes),
  );
  return job;
}

export const reportCases = {
  'impact-completed': (dev) => analysed(dev, 700),
  async 'impact-continued'(dev) {
    const { workflowId, raw } = await (await analysed(dev, 10_000)).describe();
    return dev.temporal.workflow.getHandle(workflowId, raw.workflowExecutionInfo.firstRunId);
  },
  'export-waiting': async (dev) => (await exported(dev)).workflow,
  /** Rather than wait ten minutes, it brings the file's end forward and runs the workflow again. */
  async 'export-removed'(dev) {
    const { id } = await exported(dev);
    const { rows } = await dev.db.query('update stored_files set kept_until = now() returning tenant_id');
    const start = { type: 'policyExport', input: { tenantId: rows[0].tenant_id, id }, searchAttributes: {} };
    const workflow = dev.temporal.workflow.getHandle(`policyExport/${randomUUID()}`);
    await dev.db.query(
      'insert into wakeups (workflow_id, revision, start, due_at) values ($1, 0, $2, now())',
      [workflow.workflowId, start],
    );
    await reaches(workflow, 'COMPLETED');
    return workflow;
  },
};
