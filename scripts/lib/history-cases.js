import { setTimeout as pause } from 'node:timers/promises';

const COMPANY = {
  legalEntityName: 'Example Anvils Ltd',
  country: 'Ireland',
  dateOfIncorporation: '2021-12-31',
  category: 'Corporation',
  companyType: 'Private Company',
};

const properties = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { type: 'Single', value }]));

export async function until(condition) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await pause(50)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Never became true: ${condition}`);
}

export async function completed(temporal, workflowId) {
  const workflow = temporal.workflow.getHandle(workflowId);
  await until(async () => (await workflow.describe()).status.name === 'COMPLETED');
  return workflow;
}

/** Launches a journey of the baseline, or of a type that has been applied, through the API. */
export async function launchOnboarding(api, journeyType = 'Client Onboarding') {
  const data = async (...request) => (await api(...request)).data;
  const entity = { type: 'Company', properties: properties(COMPANY) };
  const { id: entityId } = await data('POST', '/entitydatacommand/api/v2/entity', entity);
  const launches = '/api/journey-instance/launch-journey';
  const launch = { entityId, journeyType };
  const { businessProcessId } = await data('POST', `/journeycommand${launches}`, launch);
  const { items } = await data('GET', `/journeyquery${launches}/${businessProcessId}`);
  const [{ journeyId, entityDraftId }] = items;

  const path = `/api/journey-instance/${journeyId}`;
  const command = (rest, body) => api('PUT', `/journeycommand${path}/${rest}`, body);
  const task = async (name) =>
    (await data('GET', `/journeyquery${path}`)).stages
      .flatMap(({ processes }) => processes.flatMap(({ tasks }) => tasks))
      .find((each) => each.name === name);
  return {
    journeyId,
    command,
    task,
    complete: async (name) => command(`task/complete?taskId=${(await task(name)).id}`),
    async upload(documentType) {
      const document = { entityId, journeyId, documentType, fileName: 'example.txt' };
      const { signedUrlToUpload } = await data(
        'POST',
        '/documentmanagementcommand/api/v2/documentmanagement',
        document,
      );
      await fetch(signedUrlToUpload, { method: 'PUT', body: 'A fictional document.' });
    },
    async verifyElsewhere(values) {
      const drafts = `/entitydatacommand/api/v2/entity/${entityId}/draft`;
      const { id } = await data('POST', drafts, {});
      await api('PUT', `${drafts}/${id}`, { properties: properties(values) });
      await api('PUT', `${drafts}/${id}/verify`, {});
    },
    save: (values) =>
      api('PUT', `/entitydatacommand/api/v2/entity/${entityId}/draft/${entityDraftId}`, {
        properties: properties(values),
      }),
  };
}

async function reachApproval({ complete, task, upload }) {
  await upload('Registry Extract');
  for (const name of ['Basic Details', 'Business Details', 'Related Parties', 'Documents'])
    await complete(name);
  await until(async () => (await task('Compliance Approval')).status === 'In Progress');
}

async function decide({ complete, task, command }, outcome) {
  await command(`task/${(await task('Compliance Approval')).id}/reviewOutcome`, { outcome });
  await complete('Compliance Approval');
}

/** A journey of one task, whose SLA lasts a second. */
export const HURRIED = `
kind: journeySchema
name: Hurried
type: Hurried
stages:
  name: Only
  processes:
    name: Only process
    tasks:
      name: Hurry
      taskType: ManualTask
      serviceLevelAgreement: { committedHours: 0.0003, approachingDueHours: 0.0001 }`;

/** Each drives one journey; `endsAs` is the status in which its workflow is then saved. */
export const cases = {
  completed: {
    endsAs: 'COMPLETED',
    async drive(journey) {
      await reachApproval(journey);
      await decide(journey, 'Approve');
    },
  },
  'open-after-deadline': {
    type: 'Hurried',
    endsAs: 'RUNNING',
    async drive({ command, task }) {
      await command('pause', { reason: 'Waiting.' });
      await command('unpause');
      await until(async () => (await task('Hurry')).serviceLevelAgreement.status === 'Overdue');
    },
  },
  cancelled: {
    endsAs: 'COMPLETED',
    drive: ({ command }) => command('abort', { cancellationReason: 'The client withdrew.' }),
  },
  'open-after-refusal': {
    endsAs: 'RUNNING',
    async drive({ complete, save }) {
      await save({ companyType: '' });
      if (await complete('Basic Details').catch(() => undefined)) throw new Error('It was not refused.');
      await save(COMPANY);
      await complete('Basic Details');
    },
  },
  'service-error-and-reset': {
    endsAs: 'COMPLETED',
    async drive(journey) {
      const { task, command } = journey;
      await reachApproval(journey);
      // Merged with this, the client needs the due diligence that the journey has skipped.
      await journey.verifyElsewhere({ clientFlags: 'Politically Exposed' });
      await decide(journey, 'Approve');
      await until(async () => (await task('Verify Entity')).status === 'Error');
      await command(`task/${(await task('Verify Entity')).id}/reset`, { comment: 'Once more.' });
      await until(async () => (await task('Verify Entity')).status === 'Error');
      await command('abort');
    },
  },
};
