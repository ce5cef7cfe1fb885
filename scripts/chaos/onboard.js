import { setTimeout as pause } from 'node:timers/promises';

export const LISTED = 'Zorblat Munitions';

export const properties = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { type: 'Single', value }]));

async function upload({ command, persist, read }, { entityId, journeyId }) {
  const { id, signedUrlToUpload } = await command(
    { type: 'document:documentmodelcreated' },
    'POST',
    '/documentmanagementcommand/api/v2/documentmanagement',
    { entityId, journeyId, documentType: 'Certificate of Incorporation', fileName: 'example.txt' },
  );
  const body = 'A fictional document.';
  const { status } = await persist(new URL(signedUrlToUpload).pathname, { method: 'PUT', body });
  // A link takes one file, so the repeat of an upload whose answer was lost is refused.
  if (
    status >= 300 &&
    (await read(`/documentmanagementquery/api/documentmanagement/${id}`)).status !== 'Uploaded'
  )
    throw new Error(`An upload gave ${status}.`);
}

async function ruleOutMatches({ command, read }, { journeyId }) {
  const batch = await read(`/screeningquery/api/v3/batch/journey/${journeyId}`);
  const entities = await read(`/screeningquery/api/v3/batch/${batch.id}/entity`);
  const decisions = entities.map(({ id, matches }) => ({
    entityId: id,
    matches: matches.map((match) => ({ matchId: match.id, status: 'No Match', reason: 'A namesake' })),
  }));
  await command(
    { type: 'screening:matchresolved' },
    'PUT',
    `/screeningcommand/api/v2/batch/${batch.id}/matches`,
    decisions,
  );
}

/** What has to be done before each task of the baseline's onboarding can be completed. */
const preparations = {
  'Business Details': ({ command }, { entityId, entityDraftId }) =>
    command(
      { type: 'entitydata:draftupdated' },
      'PUT',
      `/entitydatacommand/api/v2/entity/${entityId}/draft/${entityDraftId}`,
      {
        properties: properties({ natureOfBusiness: 'Fictional anvils' }),
      },
    ),
  Documents: upload,
  'Resolve Matches': ruleOutMatches,
  'Compliance Approval': ({ command }, { journeyId }, task) =>
    command(
      { type: 'journey:reviewdecided' },
      'PUT',
      `/journeycommand/api/journey-instance/${journeyId}/task/${task.id}/reviewOutcome`,
      {
        outcome: 'Approve',
      },
    ),
};

/** Takes one company through the baseline's onboarding. Every tenth is on the watchlist. */
export async function onboard(caller, number, signal) {
  const { command, read } = caller;
  const { id: entityId } = await command(
    { type: 'entitydata:created' },
    'POST',
    '/entitydatacommand/api/v2/entity',
    {
      type: 'Company',
      properties: properties({
        legalEntityName: number % 10 === 0 ? LISTED : `Example Anvils ${number} Ltd`,
        ...{ country: 'France', dateOfIncorporation: '2021-12-31' },
        ...{ category: 'Corporation', companyType: 'Private Company' },
      }),
    },
  );
  const launches = '/api/journey-instance/launch-journey';
  const { businessProcessId } = await command(
    { type: 'journey:instancestarted' },
    'POST',
    `/journeycommand${launches}`,
    {
      entityId,
      journeyType: 'Client Onboarding',
    },
  );
  const [launched] = (await read(`/journeyquery${launches}/${businessProcessId}`)).items;
  const path = `/api/journey-instance/${launched.journeyId}`;

  for (;;) {
    const { status, stages } = await read(`/journeyquery${path}`);
    if (status === 'Done') return;
    const tasks = stages.flatMap(({ processes }) => processes.flatMap((process) => process.tasks));
    const failed = tasks.find((each) => each.status === 'Error');
    if (failed) throw new Error(`${failed.name} failed: ${failed.errorMessage}`);
    const task = tasks.find((each) => each.status === 'In Progress' && each.taskType !== 'ServiceTask');
    if (!task) {
      await pause(300, undefined, { signal });
      continue;
    }
    await preparations[task.name]?.(caller, { ...launched, entityId }, task);
    await command(
      { type: 'journey:taskcompleted', resourceId: task.id },
      'PUT',
      `/journeycommand${path}/task/complete?taskId=${task.id}`,
    );
  }
}
