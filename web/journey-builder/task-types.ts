import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import type { Step } from './steps.ts';

type TaskTypes = Answer<'get', '/api/v1/task-types'>;
export type TaskType = TaskTypes['taskTypes'][number];

/** What a task can be, as the server describes it. Both lists are empty until it has answered. */
export function useTaskTypes(): TaskTypes {
  return useGet('/api/v1/task-types', {}, { cached: true }).data ?? { taskTypes: [], services: [] };
}

/** What a task does, in a few words. */
export function useTaskLabel({ taskType = 'ManualTask', serviceName }: Step): string {
  const { taskTypes, services } = useTaskTypes();
  const service = services.find((each) => taskType === 'ServiceTask' && each.serviceName === serviceName);
  return (service ?? taskTypes.find((each) => each.taskType === taskType))?.label ?? taskType;
}

/** Whether `autocomplete` would change anything. Some types complete themselves without it. */
export function offersAutocomplete({ taskType, mayAutocomplete, completesItself }: TaskType): boolean {
  return mayAutocomplete && !completesItself && taskType !== 'ServiceTask';
}

/** Only Anteroom opens the task that asks what follows a rejection. */
export function isOffered({ taskType }: TaskType): boolean {
  return taskType !== 'FollowUpTask';
}
