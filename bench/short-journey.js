import { setTimeout as pause } from 'node:timers/promises';
import { journeyWorkflowId } from '../build/domain/journeys/protocol.js';
import { inParallel } from './support.js';

export const UPDATES = 5;
export const ACTIVITIES = 2;
export const TYPE = 'Short Onboarding';

const SCHEMA = `
kind: journeySchema
name: ${TYPE}
type: ${TYPE}
stages:
  - name: Onboarding
    processes:
      - name: Checks
        tasks:
          - { name: Basic Details, taskType: PolicyTask, businessCategory: [Basic Details] }
          - { name: Booking Details, taskType: PolicyTask, businessCategory: [Booking Details] }
          - { name: Business Details, taskType: PolicyTask, businessCategory: [Business Details] }
          - { name: Review, taskType: ManualTask }
          - { name: Sign-off, taskType: ManualTask }
          - { name: Calculate Risk, taskType: ServiceTask, serviceName: calculateRisk }
          - { name: Verify Entity, taskType: ServiceTask, serviceName: verifyEntity }
`;

export const properties = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { type: 'Single', value }]));

export function publishJourney(api) {
  return api('POST', '/api/v1/configuration/apply', { files: [{ path: 'short.yaml', text: SCHEMA }] });
}

async function launch(api, entityId) {
  const launches = '/api/journey-instance/launch-journey';
  const { data } = await api('POST', `/journeycommand${launches}`, { entityId, journeyType: TYPE });
  const [{ journeyId }] = (await api('GET', `/journeyquery${launches}/${data.businessProcessId}`)).data.items;
  const path = `/api/journey-instance/${journeyId}`;
  const read = async () => (await api('GET', `/journeyquery${path}`)).data;
  const tasks = (await read()).stages[0].processes[0].tasks;
  return {
    entityId,
    journeyId,
    complete: (at) => api('PUT', `/journeycommand${path}/task/complete?taskId=${tasks[at].id}`),
    read,
  };
}

export async function launchCompany(api, number) {
  const values = {
    ...{
      legalEntityName: `Example Anvils ${number} Ltd`,
      country: 'France',
      dateOfIncorporation: '2021-12-31',
    },
    ...{ category: 'Corporation', companyType: 'Private Company' },
  };
  const { data } = await api('POST', '/entitydatacommand/api/v2/entity', {
    type: 'Company',
    properties: properties(values),
  });
  return launch(api, data.id);
}

/** From creating the company to seeing that it is verified. */
export async function wholeJourney({ api, temporal }, number) {
  const journey = await launchCompany(api, number);
  for (let at = 0; at < UPDATES; at++) await journey.complete(at);
  // As bare Temporal's caller waits. Polling would add load of its own, and more the slower the journey is.
  await temporal.workflow.getHandle(journeyWorkflowId(journey.journeyId)).result();
  const { status } = await journey.read();
  if (status !== 'Done') throw new Error(`A journey ended as ${status}.`);
}

/**
 * Waits until a worker has begun the workflow of every journey. Temporal does not hand workflows out strictly in
 * order, so each one is checked.
 */
export async function waitForWorkflows({ db, temporal }, limitMs) {
  const { rows } = await db.query('select id from journeys order by started_at');
  const until = Date.now() + limitMs;
  await inParallel(rows.length, 4, async (n) => {
    const workflow = temporal.workflow.getHandle(journeyWorkflowId(rows[n].id));
    for (; Date.now() < until; await pause(500))
      if ((await workflow.describe().catch(() => undefined))?.historyLength > 4) return;
    throw new Error('The worker did not catch up.');
  });
}
