import type { Draft } from '../../domain/entities/entity.ts';
import { COMBINED_TASK, partsOf } from '../../domain/journeys/task-parts.ts';
import { collecting, pluggedIn } from '../../domain/journeys/task-kinds.ts';
import { missingData } from '../../domain/policy/assess.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Change, TaskKind } from '../context.ts';
import { judgementOfDraft, proposedChanges, reassessDraft } from '../entities/index.ts';
import type { Area } from '../plug-ins.ts';

const nothing: TaskKind['whatIsMissing'] = async () => ({ faults: [] });

/** The client's data that policy asks for in this task's categories, and that the draft lacks. */
export const missingClientData: TaskKind['whatIsMissing'] = async (change, given, task) => {
  if (given.status === 'Rejected') {
    const cause = "the journey's draft was rejected. Open a new draft for the journey, or cancel it.";
    return { faults: [fault('taskId', 'DRAFT_CLOSED', cause)] };
  }
  const judgement = await judgementOfDraft(change, given, task.policyTarget);
  const { draft, ...assessment } = await reassessDraft(change, given, judgement);
  return { draft, faults: missingData(judgement.subject, assessment, task.businessCategory) };
};

/** What any part of a combined task lacks. */
const missingInParts: TaskKind['whatIsMissing'] = async (change, given, task) => {
  const faults: Fault[] = [];
  let draft = given;
  for (const part of partsOf(task)) {
    const found = await pluggedIn(change.plugIns.taskKinds.types, part.taskType).whatIsMissing(
      change,
      draft,
      part,
    );
    faults.push(...found.faults);
    draft = found.draft ?? draft;
  }
  return { faults, draft };
};

/** The fields that were changed both in a draft and in its verified record. */
export async function conflictFaults(change: Change, draft: Draft): Promise<Fault[]> {
  const changes = draft.status === 'InProgress' ? await proposedChanges(change, draft) : [];
  const cause =
    'was changed both in the draft and in the verified record. Resolve the conflict on the draft.';
  return changes
    .filter(({ inConflict }) => inConflict)
    .map(({ datakey }) => fault(datakey, 'CONFLICT', cause));
}

/** The kinds of task that need only a journey and its draft. Other areas plug in the rest. */
export const taskKinds: Area['taskKinds'] = {
  PolicyTask: {
    label: 'Client data',
    help: 'A form with the fields that policy asks for.',
    ...collecting,
    recheck: true,
    whatIsMissing: missingClientData,
  },

  [COMBINED_TASK]: {
    label: 'Combined',
    help: 'Any of client data, documents and related parties, in one task.',
    ...collecting,
    recheck: true,
    whatIsMissing: missingInParts,
  },

  ManualTask: {
    label: 'Manual',
    help: 'A person does the work and marks the task as done.',
    role: 'works',
    whatIsMissing: nothing,
  },

  ReviewAndApprovalTask: {
    label: 'Review and approval',
    help: 'Someone approves, rejects or sends the work back.',
    role: 'checks',
    whatIsMissing: nothing,
  },

  ProposedChangesTask: {
    label: 'Proposed changes',
    help: 'Someone looks at what the draft would change.',
    role: 'checks',
    mayAutocomplete: true,
    whatIsMissing: nothing,
    needsReview: async (change, draft) => (await proposedChanges(change, draft)).length > 0,
  },

  BlockingTask: {
    label: 'Wait for another system',
    help: 'Only an API client can complete this task.',
    role: 'checks',
    givesResult: true,
    async whatIsMissing({ caller }) {
      const cause = 'a blocking task waits for another system, which completes it.';
      return { faults: caller.actor.kind === 'user' ? [fault('taskId', 'BLOCKING_TASK', cause)] : [] };
    },
  },

  ConflictResolutionTask: {
    label: 'Resolve conflicts',
    help: 'A person is needed only if the verified record has changed meanwhile.',
    role: 'checks',
    mayAutocomplete: true,
    completesItself: true,
    whatIsMissing: async (change, draft) => ({ faults: await conflictFaults(change, draft) }),
  },

  ServiceTask: {
    label: 'Automatic',
    help: 'Anteroom does this task by itself.',
    role: 'checks',
    mayAutocomplete: true,
    whatIsMissing: async () => ({
      faults: [fault('taskId', 'SERVICE_TASK', 'a service task is completed by the system alone.')],
    }),
  },
};
