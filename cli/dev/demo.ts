import { mapValues, unique, type Dict } from '../../domain/collections.ts';
import { counted, quote } from '../../domain/wording.ts';
import type { Api } from '../api-client.ts';
import { asProperties, launch, nextTask, upload, type Task } from './demo-calls.ts';
import { demoList } from './demo-list.ts';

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
  await upload(api, { entityId, journeyId, documentType: 'Registry Extract' });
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

  const { journeyId, entityDraftId } = await launch(api, entityId, 'Client Onboarding');
  say(`Launched Client Onboarding, which runs as the workflow journey/${journeyId}.`);

  for (let task; (task = await nextTask(api, journeyId));) {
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
  const { data } = await api<{ version: number }>('GET', `/entitydataquery/api/entity/${entityId}`);
  say(`The journey is done: it verified the draft, and the record is at version ${data.version}.`);
  return entityId;
}
