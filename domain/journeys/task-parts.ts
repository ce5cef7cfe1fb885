import { unique } from '../collections.ts';
import type { RequirementType } from '../policy/policy.ts';

export const COMBINED_TASK = 'CombinedPolicyTask';

/** The type of task that collects each type of requirement, in the order in which they are checked. */
const collectors: [RequirementType, string][] = [
  ['Data', 'PolicyTask'],
  ['Document', 'DocumentTask'],
  ['eSignatureDocument', 'DocumentTask'],
  ['OwnershipAndControl', 'RelatedPartyDataAndDocumentsTask'],
];

interface Collecting {
  taskType: string;
  policyRequirementTypes?: readonly string[] | null;
  businessCategory?: unknown;
  relatedPartyCategory?: unknown;
}

/**
 * The plain tasks that collect these types of requirement in the task's `businessCategory`. A related parties
 * task keeps the categories of the client's requirements in `relatedPartyCategory`, and those of each party's in
 * `businessCategory`, so the two change places.
 */
export function collectorsOf<T extends Collecting>(task: T, types: readonly string[]): T[] {
  const taskTypes = collectors.flatMap(([type, taskType]) => (types.includes(type) ? taskType : []));
  const { businessCategory, relatedPartyCategory } = task;
  return unique(taskTypes).map((taskType) =>
    taskType === 'RelatedPartyDataAndDocumentsTask'
      ? { ...task, taskType, businessCategory: relatedPartyCategory, relatedPartyCategory: businessCategory }
      : { ...task, taskType },
  );
}

/** The tasks whose work a combined task does. Any other task is its own only part. */
export function partsOf<T extends Collecting>(task: T): T[] {
  return task.taskType === COMBINED_TASK ? collectorsOf(task, task.policyRequirementTypes ?? []) : [task];
}

export function hasPart(task: Collecting, taskType: string): boolean {
  return partsOf(task).some((part) => part.taskType === taskType);
}
