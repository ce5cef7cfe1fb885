import type { Api } from '../api-client.ts';
import { messageOf } from '../embedded/errors.ts';
import { launch, nextTask, type Launched, type Task } from './demo-calls.ts';
import { demoClients, type DemoClient, type Episode } from './demo-clients.ts';
import { create, prepare } from './demo-work.ts';

export interface Staff {
  analyst: Api;
  approver: Api;
  /** An API client that may configure. */
  system: Api;
}

const AT_ONCE = 8;
const JOURNEYS = '/journeycommand/api/journey-instance';

async function publish(api: Api, path: string, idName: string, content: object): Promise<void> {
  const { data } = await api<Record<string, string>>('POST', path, content);
  const version = `${path}/${data[idName] ?? ''}/version/1`;
  await api('PUT', `${version}/submit-for-approval`);
  await api('PUT', `${version}/sign`, { decision: 'Approve' });
}

/** The API sets no date back, so only short periods can make a task overdue or a review due. */
async function shortenDeadlines(api: Api): Promise<void> {
  const { data: teams } = await api<{ id: string; name: string }[]>('GET', '/authorizationquery/api/team');
  const teamId = teams.find(({ name }) => name === 'Analysts')?.id;
  const description = 'Part of the demo: its deadline is ten seconds, to show an overdue task.';
  const tasks = [{ name: 'Call the Client', taskType: 'ManualTask', teamId, description }];
  await publish(api, '/journeycommand/api/journey-schema', 'journeySchemaId', {
    name: 'Urgent Check',
    type: 'Urgent Check',
    serviceLevelAgreement: { committedHours: 10 / 3_600 },
    stages: [{ name: 'Check', processes: [{ name: 'Contact', tasks }] }],
  });
  for (const [name, fieldName, value, launchJourneyIn] of [
    ['Demo: virtual assets, monthly', 'mainActivity', 'Virtual Assets', 1],
    ['Demo: precious metals, quarterly', 'mainActivity', 'Precious Metals and Stones', 3],
  ] as const) {
    const conditions = [
      { logicalOperation: 'AND', operands: [{ fieldName, operation: 'equal', value: [value] }] },
    ];
    const rule = { name, journeyType: 'Periodic Review', conditions, launchJourneyIn, advanceLaunchBy: 7 };
    await publish(api, '/reviewcommand/api/entity-rule', 'ruleId', rule);
  }
}

async function decide(
  approver: Api,
  journeyId: string,
  task: Task,
  outcome: string,
  message: string,
): Promise<void> {
  await approver('PUT', `${JOURNEYS}/${journeyId}/task/${task.id}/reviewOutcome`, { outcome, message });
  await approver('PUT', `${JOURNEYS}/${journeyId}/task/complete?taskId=${task.id}`);
}

async function leaveTaskOpen(
  { analyst, approver }: Staff,
  { journeyId }: Launched,
  task: Task,
  how: Episode['then'],
): Promise<void> {
  const owner = task.taskType === 'ReviewAndApprovalTask' ? approver : analyst;
  if (how === 'claim') await owner('PUT', `/api/v1/journeys/${journeyId}/tasks/${task.id}/claim`);
  if (how === 'pause')
    await analyst('PUT', `${JOURNEYS}/${journeyId}/pause`, {
      reason: 'Waiting for the client',
      comment: 'The registry extract was promised for next week.',
    });
  if (how === 'cancel')
    await approver('PUT', `${JOURNEYS}/${journeyId}/abort`, { cancellationReason: 'The client withdrew' });
  if (how === 'reject') await decide(approver, journeyId, task, 'Reject', 'Outside our appetite for risk.');
}

async function addDemoClient(staff: Staff, client: DemoClient): Promise<void> {
  const { analyst, approver } = staff;
  const entityId = await create(analyst, client, 'Client');
  for (const episode of client.episodes) {
    const journey = await launch(analyst, entityId, episode.journeyType);
    const { journeyId } = journey;
    let task = await nextTask(analyst, journeyId);
    for (; task && task.name !== episode.until; task = await nextTask(analyst, journeyId)) {
      if (task.taskType === 'ReviewAndApprovalTask') {
        await decide(approver, journeyId, task, 'Approve', 'The file is complete.');
        continue;
      }
      await prepare(analyst, client, episode, journey, task);
      await analyst('PUT', `${JOURNEYS}/${journeyId}/task/complete?taskId=${task.id}`);
    }
    if (task) await leaveTaskOpen(staff, journey, task, episode.then);
  }
}

/** Takes fictional clients to every state through the public API. It needs the demo's list. Gives their number. */
export async function addDemoClients(staff: Staff): Promise<number> {
  await shortenDeadlines(staff.system);
  const waiting = [...demoClients];
  const work = async (): Promise<void> => {
    for (let client; (client = waiting.shift());) {
      const name = client.known.legalEntityName ?? client.known.lastName ?? '';
      await addDemoClient(staff, client).catch((cause: unknown) => {
        waiting.length = 0;
        throw new Error(`${name} could not be added: ${messageOf(cause)}`, { cause });
      });
    }
  };
  // A failure is reported once all have stopped.
  const workers = Array.from({ length: AT_ONCE }, work);
  await Promise.allSettled(workers);
  await Promise.all(workers);
  return demoClients.length;
}
