import type { Draft } from '../../domain/entities/entity.ts';
import type { TaskDefinition, TaskType } from '../../domain/journeys/schema.ts';
import { missingData } from '../../domain/policy/assess.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { reassessDraft } from '../entities/drafts.ts';
import { judgementOfDraft } from '../entities/judgement.ts';

/** All that the engine knows about a type of task. */
interface TaskKind {
  /** What keeps the task from being completed, and the draft as it stands after looking. */
  whatIsMissing: (
    change: Change,
    draft: Draft,
    task: TaskDefinition,
  ) => Promise<{ faults: Fault[]; draft: Draft }>;
}

export const taskKinds: Record<TaskType, TaskKind> = {
  ManualTask: { whatIsMissing: async (_change, draft) => ({ draft, faults: [] }) },

  ServiceTask: {
    whatIsMissing: async (_change, draft) => ({
      draft,
      faults: [fault('taskId', 'SERVICE_TASK', 'a service task is completed by the system alone.')],
    }),
  },

  PolicyTask: {
    async whatIsMissing(change, given, task) {
      if (given.status === 'Rejected') {
        const cause = "the journey's draft was rejected. Open a new draft for the journey, or cancel it.";
        return { draft: given, faults: [fault('taskId', 'DRAFT_CLOSED', cause)] };
      }
      const judgement = await judgementOfDraft(change, given, task.policyTarget);
      const { draft, ...assessment } = await reassessDraft(change, given, judgement);
      return { draft, faults: missingData(judgement.subject, assessment, task.businessCategory) };
    },
  },
};
