import type { Api } from '../api-client.ts';
import { asProperties, upload, type Launched, type Task } from './demo-calls.ts';
import type { DemoClient, Episode, Party } from './demo-clients.ts';

interface Requirement {
  documentDataKey: string;
  isMandatory: boolean;
  isMet: boolean;
  acceptableDocumentDataKeys: string[];
}

interface Screened {
  id: string;
  matches: { id: string }[];
}

const BATCHES = '/screeningcommand/api/v2/batch';

export async function create(api: Api, { type, known }: Party, targetEntity: string): Promise<string> {
  const entity = { type, targetEntity, properties: asProperties(known) };
  return (await api<{ id: string }>('POST', '/entitydatacommand/api/v2/entity', entity)).data.id;
}

async function addParties(
  api: Api,
  journeyId: string,
  targetId: string,
  { ties = [] }: Party,
): Promise<void> {
  for (const { party, type, percentage: ownershipPercentage } of ties) {
    const sourceId = await create(api, party, 'Related Party');
    const tie = { sourceId, targetId, type, ownershipPercentage, journeyId };
    await api('POST', '/associationcommand/api/association', tie);
    if (party.type === 'Individual' && type === 'Shareholder')
      await upload(api, { entityId: sourceId, journeyId, documentType: 'Passport' });
    await addParties(api, journeyId, sourceId, party);
  }
}

async function addDocuments(api: Api, { entityId, journeyId }: Launched): Promise<void> {
  const path = `/documentmanagementquery/api/documentrequirement/${journeyId}`;
  for (const requirement of (await api<Requirement[]>('GET', path)).data) {
    const { isMandatory, isMet, documentDataKey, acceptableDocumentDataKeys } = requirement;
    if (!isMandatory || isMet) continue;
    const [datakey = 'other'] = acceptableDocumentDataKeys;
    const documentType = datakey.replace(/[A-Z]/g, ' $&').replace(/^./, (first) => first.toUpperCase());
    await upload(api, {
      entityId,
      journeyId,
      documentDataKey,
      documentType: documentType.replace(' Of ', ' of '),
    });
  }
}

async function hitsOf(api: Api, journeyId: string): Promise<{ path: string; hit: Screened[] }> {
  const { data: batch } = await api<{ id: string }>(
    'GET',
    `/screeningquery/api/v3/batch/journey/${journeyId}`,
  );
  const { data } = await api<Screened[]>('GET', `/screeningquery/api/v3/batch/${batch.id}/entity`);
  return { path: `${BATCHES}/${batch.id}`, hit: data.filter(({ matches }) => matches.length > 0) };
}

async function resolveMatches(api: Api, journeyId: string, status: 'Match' | 'No Match'): Promise<void> {
  const { path, hit } = await hitsOf(api, journeyId);
  const reason = status === 'Match' ? 'Full Match' : 'No Match';
  const decisions = hit.map(({ id, matches }) => ({
    entityId: id,
    matches: matches.map((match) => ({ matchId: match.id, status, reason })),
  }));
  await api('PUT', `${path}/matches`, decisions);
}

async function assessMateriality(api: Api, journeyId: string): Promise<void> {
  const { path, hit } = await hitsOf(api, journeyId);
  const properties = asProperties({
    materiality: 'Material',
    rationale: 'The name and the date of birth agree.',
  });
  for (const { id } of hit) await api('PUT', `${path}/entity/${id}/updatemateriality`, { properties });
}

/** Does what an analyst would before completing the task. */
export async function prepare(
  api: Api,
  client: DemoClient,
  episode: Episode,
  journey: Launched,
  task: Task,
): Promise<void> {
  const { entityId, journeyId, entityDraftId } = journey;
  const isFirst = episode === client.episodes[0];
  switch (task.taskType) {
    case 'PolicyTask': {
      const answers = isFirst ? client.answers[task.businessCategory[0] ?? ''] : episode.changes;
      const path = `/entitydatacommand/api/v2/entity/${entityId}/draft/${entityDraftId}`;
      if (answers)
        await api('PUT', path, { properties: asProperties(answers), category: task.businessCategory });
      return;
    }
    case 'RelatedPartyDataAndDocumentsTask':
      return isFirst ? addParties(api, journeyId, entityId, client) : undefined;
    case 'DocumentTask':
      return addDocuments(api, journey);
    case 'ProductTask': {
      const product = isFirst &&
        client.product && { entityId, journeyId, properties: asProperties(client.product) };
      if (product) await api('POST', '/productcommand/api/product', product);
      return;
    }
    case 'ScreeningMatchResolutionTask':
      return resolveMatches(api, journeyId, client.matches ?? 'No Match');
    case 'ScreeningMaterialityAssessmentTask':
      return assessMateriality(api, journeyId);
  }
}
