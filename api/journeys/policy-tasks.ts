import type { TObject } from '@sinclair/typebox';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { collectorsOf, COMBINED_TASK } from '../../domain/journeys/task-parts.ts';
import { invalid } from '../../domain/refusal.ts';
import { limits } from '../../domain/limits.ts';
import { described, Flag, Text, type Static } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';

// Fen-X has one type of task for every type of requirement, where Anteroom has a type for each.

export const policyTaskMembers = {
  policyCategory: described(Text(limits.name), 'One category, for a task with no businessCategory.'),
  documentRequirementApproval: described(Flag, 'If true, it sets the property requireApproval.'),
};

type Task = Omit<TaskDefinition, 'branches'>;

export function readPolicyTask({
  policyCategory,
  documentRequirementApproval,
  ...sent
}: Task & Partial<Static<TObject<typeof policyTaskMembers>>>): Task {
  const task = {
    ...sent,
    ...(policyCategory?.trim() && !sent.businessCategory?.length && { businessCategory: [policyCategory] }),
    ...(documentRequirementApproval && { properties: { ...sent.properties, requireApproval: 'true' } }),
  };
  const { taskType, policyRequirementType = 'Data', policyTarget, name } = task;
  if (taskType !== 'PolicyTask' || policyRequirementType === 'Data') return task;
  const [collector = task] = collectorsOf(
    { ...task, policyRequirementType: undefined, policyTarget: undefined },
    [policyRequirementType],
  );
  if (collector.taskType === 'DocumentTask' && policyTarget === 'Related Party') {
    const cause = `the task ${quote(name)} asks a related party for documents. Use a RelatedPartyDataAndDocumentsTask.`;
    throw invalid('policyTarget', 'NOT_SERVED', cause, policyTarget);
  }
  return collector;
}

/** What a task that collects the client's data or documents says of its type, in the `fenx` dialect. */
export function typeInFenx({
  taskType,
  policyTarget = 'Client',
}: Task): Pick<Task, 'taskType' | 'policyTarget' | 'policyRequirementType'> {
  if (taskType === 'DocumentTask')
    return { taskType: 'PolicyTask', policyTarget: 'Client', policyRequirementType: 'Document' };
  if (taskType === 'PolicyTask') return { taskType, policyTarget, policyRequirementType: 'Data' };
  return taskType === COMBINED_TASK ? { taskType, policyTarget } : { taskType };
}
