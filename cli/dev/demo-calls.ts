import { setTimeout as pause } from 'node:timers/promises';
import { mapValues, type Dict } from '../../domain/collections.ts';
import { quote } from '../../domain/wording.ts';
import type { Api } from '../api-client.ts';

export interface Task {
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

export interface Launched {
  entityId: string;
  journeyId: string;
  entityDraftId: string;
}

export function asProperties(values: Dict<string>): object {
  return mapValues(values, (value) => ({ type: 'Single', value }));
}

export async function launch(api: Api, entityId: string, journeyType: string): Promise<Launched> {
  const launches = '/api/journey-instance/launch-journey';
  const { data } = await api<{ businessProcessId: string }>('POST', `/journeycommand${launches}`, {
    entityId,
    journeyType,
  });
  const launched = await api<{ items: [Launched] }>(
    'GET',
    `/journeyquery${launches}/${data.businessProcessId}`,
  );
  const [{ journeyId, entityDraftId }] = launched.data.items;
  return { entityId, journeyId, entityDraftId };
}

/** Waits until a task needs a person. Undefined once the journey has ended. */
export async function nextTask(api: Api, journeyId: string): Promise<Task | undefined> {
  const deadline = performance.now() + 10 * 60_000;
  for (let wait = 20; performance.now() < deadline; wait = Math.min(wait * 2, 400)) {
    const { data: journey } = await api<Journey>('GET', `/journeyquery/api/journey-instance/${journeyId}`);
    if (journey.status === 'Done' || journey.status === 'Cancelled') return undefined;
    const tasks = journey.stages.flatMap(({ processes }) => processes.flatMap((process) => process.tasks));
    const failed = tasks.find(({ status }) => status === 'Error');
    if (failed) throw new Error(`The demo's task ${quote(failed.name)} failed: ${failed.errorMessage ?? ''}`);
    const task = tasks.find(({ status, taskType }) => status === 'In Progress' && taskType !== 'ServiceTask');
    if (task) return task;
    await pause(wait);
  }
  throw new Error('A journey stood still for ten minutes. See the log in the data folder.');
}

export async function upload(
  api: Api,
  document: { entityId: string; journeyId: string; documentType: string; documentDataKey?: string },
): Promise<void> {
  const fileName = `${document.documentType.toLowerCase().replaceAll(' ', '-')}.txt`;
  const { data } = await api<{ signedUrlToUpload: string }>(
    'POST',
    '/documentmanagementcommand/api/v2/documentmanagement',
    { ...document, fileName },
  );
  const body = `${document.documentType}: a fictional document about someone who does not exist.\n`;
  const { ok, status } = await api.send(data.signedUrlToUpload, { method: 'PUT', body });
  if (!ok) throw new Error(`The demo's upload got the status ${status}. See the log in the data folder.`);
}
