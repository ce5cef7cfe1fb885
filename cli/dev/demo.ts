import { setTimeout as pause } from 'node:timers/promises';
import { mapValues, unique, type Dict } from '../../domain/collections.ts';
import { counted, quote } from '../../domain/wording.ts';
import type { Api } from '../api-client.ts';
import { demoList } from './demo-list.ts';

interface Task {
  id: string;
  name: string;
  status: string;
  taskType: string;
  businessCategory: string[];
  errorMessage: string | null;
}

interface Journey {
  status: string;
  stages: { processes: { tasks: Task[] }[] }[];
}

interface Requirement {
  name: string;
  jurisdiction: string;
  dataField: { propertyName: string };
}

const known = { legalEntityName: 'Example Lighthouse Supplies Ltd', country: 'Ireland' };

/** What the fictional client would answer, if policy asks. */
const answers: Dict<string> = {
  dateOfIncorporation: '2019-04-01',
  category: 'Corporation',
  companyType: 'Private Company',
  countyInIreland: 'Galway',
  bookingEntity: 'Dublin',
  registrationNumber: '000001',
  natureOfBusiness: 'Lamps and lenses for lighthouses. A fictional company.',
};

function asProperties(values: Dict<string>): object {
  return mapValues(values, (value) => ({ type: 'Single', value }));
}

async function fillIn(api: Api, draftPath: string, task: Task): Promise<string> {
  const { data: draft } = await api<{ properties: object }>('GET', `/entitydataquery/api/${draftPath}`);
  const { data: requirements } = await api<Requirement[]>(
    'POST',
    '/policylogicengine/api/v3/engine/evaluate-requirements',
    {
      entityType: 'Company',
      requirementTypes: ['Data'],
      categories: task.businessCategory,
      properties: draft.properties,
    },
  );
  const asked = new Set(requirements.map(({ dataField }) => dataField.propertyName));
  const given = mapValues(answers, (value, datakey) => (asked.has(datakey) ? value : undefined));
  await api('PUT', `/entitydatacommand/api/v2/${draftPath}`, {
    properties: asProperties(given),
    category: task.businessCategory,
  });
  const policies = unique(requirements.map(({ jurisdiction }) => jurisdiction))
    .sort()
    .join(', ');
  return `policy (${policies}) asks for ${counted(asked.size, 'field')}; saved ${Object.keys(given).length} in the draft`;
}

async function uploadExtract(api: Api, entityId: string, journeyId: string): Promise<string> {
  const document = { entityId, journeyId, fileName: 'extract.txt', documentType: 'Registry Extract' };
  const { data } = await api<{ signedUrlToUpload: string }>(
    'POST',
    '/documentmanagementcommand/api/v2/documentmanagement',
    document,
  );
  const body = `${known.legalEntityName} is a fictional company, and is in no register.\n`;
  const { ok, status } = await fetch(data.signedUrlToUpload, { method: 'PUT', body });
  if (!ok) throw new Error(`The demo's upload got the status ${status}. See the log in the data folder.`);
  return 'uploaded a registry extract as proof of incorporation';
}

/** Onboards a fictional company through the public API, and says what it does. Gives the entity's id. */
export async function runDemo(api: Api): Promise<string> {
  let steps = 0;
  const say = (text: string): void => {
    console.log(`  ${++steps}. ${text}`);
  };
  console.log('\nOnboarding a fictional company through the API:\n');

  await api('POST', '/api/v1/screening/lists/demo', Buffer.from(demoList));
  say('Imported the watchlist "demo", on which everyone is fictional.');

  const entity = { type: 'Company', targetEntity: 'Client', properties: asProperties(known) };
  const { id: entityId } = (await api<{ id: string }>('POST', '/entitydatacommand/api/v2/entity', entity))
    .data;
  say(`Created ${known.legalEntityName}, of ${known.country}.`);

  const launches = '/api/journey-instance/launch-journey';
  const launch = await api<{ businessProcessId: string }>('POST', `/journeycommand${launches}`, {
    entityId,
    journeyType: 'Client Onboarding',
  });
  const launched = await api<{ items: [{ journeyId: string; entityDraftId: string }] }>(
    'GET',
    `/journeyquery${launches}/${launch.data.businessProcessId}`,
  );
  const [{ journeyId, entityDraftId }] = launched.data.items;
  say(`Launched Client Onboarding, which runs as the workflow journey/${journeyId}.`);

  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    await pause(20);
    const { data: journey } = await api<Journey>('GET', `/journeyquery/api/journey-instance/${journeyId}`);
    if (journey.status === 'Done') {
      const { data } = await api<{ version: number }>('GET', `/entitydataquery/api/entity/${entityId}`);
      say(`The journey is done: it verified the draft, and the record is at version ${data.version}.`);
      return entityId;
    }
    const tasks = journey.stages.flatMap(({ processes }) => processes.flatMap((process) => process.tasks));
    const failed = tasks.find(({ status }) => status === 'Error');
    if (failed) throw new Error(`The demo's task ${quote(failed.name)} failed: ${failed.errorMessage ?? ''}`);
    const task = tasks.find(({ status, taskType }) => status === 'In Progress' && taskType !== 'ServiceTask');
    if (!task) continue;
    let work = '';
    if (task.taskType === 'PolicyTask')
      work = `: ${await fillIn(api, `entity/${entityId}/draft/${entityDraftId}`, task)}`;
    if (task.taskType === 'DocumentTask') work = `: ${await uploadExtract(api, entityId, journeyId)}`;
    const tasksPath = `/journeycommand/api/journey-instance/${journeyId}/task`;
    if (task.taskType === 'ReviewAndApprovalTask')
      await api('PUT', `${tasksPath}/${task.id}/reviewOutcome`, { outcome: 'Approve' });
    await api('PUT', `${tasksPath}/complete?taskId=${task.id}`);
    say(`Completed ${quote(task.name)}${work}.`);
  }
  throw new Error("The demo's journey did not finish within a minute. See the log in the data folder.");
}
