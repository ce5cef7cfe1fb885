import type { Draft } from '../../domain/entities/entity.ts';
import type { TaskDefinition, TaskType } from '../../domain/journeys/schema.ts';
import { missingData } from '../../domain/policy/assess.ts';
import type { ProductKind } from '../../domain/products/product.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { missingDocuments } from '../documents/standings.ts';
import { reassessDraft } from '../entities/drafts.ts';
import { judgementOfDraft } from '../entities/judgement.ts';
import { proposedChanges } from '../entities/proposed-changes.ts';
import { pendingImports } from '../external-data/requests.ts';
import { ownershipStatus } from '../ownership/requirements.ts';
import { journeyFaults } from '../products/faults.ts';
import { closeBatchesOf, screeningFaults, unassessed } from '../screening/journey-tasks.ts';

/** All that the engine knows about a type of task. */
interface TaskKind {
  /** What keeps the task from being completed, and the draft as it stands after looking. */
  whatIsMissing: (
    change: Change,
    draft: Draft,
    task: TaskDefinition,
  ) => Promise<{ faults: Fault[]; draft: Draft }>;
  /** Runs in the change that completes the task. */
  onDone?: (change: Change, draft: Draft) => Promise<void>;
  /** What it collects can change after it is completed, so it is asked again before anything is verified. */
  recheck?: true;
  /** Nobody is asked to look while nothing is missing, whether or not the task says `autocomplete`. */
  completesItself?: true;
  /** Whether there is something to look at even though nothing is missing, so that it does not autocomplete. */
  needsALook?: (change: Change, draft: Draft) => Promise<boolean>;
}

const nothing: TaskKind['whatIsMissing'] = async (_change, draft) => ({ draft, faults: [] });

const collecting = (kind: ProductKind): TaskKind => ({
  recheck: true,
  whatIsMissing: async (change, draft, task) => ({
    draft,
    faults: await journeyFaults(change, kind, draft, task.businessCategory),
  }),
});
const resolution: TaskKind = {
  whatIsMissing: async (change, draft) => ({
    draft,
    faults: await screeningFaults(change, draft, { needsBatch: true }),
  }),
  onDone: closeBatchesOf,
};

/** With a `businessCategory`, it also asks for that data of the client. */
const materiality: TaskKind = {
  recheck: true,
  async whatIsMissing(change, given, task) {
    const { draft, faults } = await (
      task.businessCategory?.length ? taskKinds.PolicyTask.whatIsMissing : nothing
    )(change, given, task);
    return { draft, faults: [...(await unassessed(change, draft)), ...faults] };
  },
};

export const taskKinds: Record<TaskType, TaskKind> = {
  ScreeningMatchResolutionTask: resolution,
  ScreeningMatchResolutionTaskOgs: resolution,
  ScreeningMaterialityAssessmentTask: materiality,
  ScreeningMaterialityAssessmentTaskOgs: materiality,
  ExternalDataTask: {
    whatIsMissing: async (change, draft) => ({ draft, faults: await pendingImports(change, draft) }),
  },
  ManualTask: { whatIsMissing: nothing },
  ReviewAndApprovalTask: { whatIsMissing: nothing },
  ProductTask: collecting('product'),
  ManageDealsTask: collecting('deal'),

  ProposedChangesTask: {
    whatIsMissing: nothing,
    needsALook: async (change, draft) => (await proposedChanges(change, draft)).length > 0,
  },

  BlockingTask: {
    whatIsMissing: async ({ caller }, draft) => ({
      draft,
      faults:
        caller.actor.kind === 'user'
          ? [
              fault(
                'taskId',
                'BLOCKING_TASK',
                'a blocking task waits for another system, which completes it.',
              ),
            ]
          : [],
    }),
  },

  ConflictResolutionTask: {
    completesItself: true,
    async whatIsMissing(change, draft) {
      const changes = draft.status === 'InProgress' ? await proposedChanges(change, draft) : [];
      const cause =
        'was changed both in the draft and in the verified record. Resolve the conflict on the draft.';
      return {
        draft,
        faults: changes
          .filter(({ inConflict }) => inConflict)
          .map(({ datakey }) => fault(datakey, 'CONFLICT', cause)),
      };
    },
  },

  ServiceTask: {
    whatIsMissing: async (_change, draft) => ({
      draft,
      faults: [fault('taskId', 'SERVICE_TASK', 'a service task is completed by the system alone.')],
    }),
  },

  RelatedPartyDataAndDocumentsTask: {
    recheck: true,
    async whatIsMissing(change, draft, { relatedPartyCategory, businessCategory }) {
      const categories = { requirements: relatedPartyCategory, parties: businessCategory };
      return { draft, faults: (await ownershipStatus(change, draft, categories)).faults };
    },
  },

  DocumentTask: {
    recheck: true,
    async whatIsMissing(change, given, { businessCategory, properties }) {
      // Reassessing pins the policies that ask for the documents.
      const { draft } = await reassessDraft(change, given, await judgementOfDraft(change, given));
      const needsApproval = properties?.requireApproval?.toLowerCase() === 'true';
      return { draft, faults: await missingDocuments(change, draft, businessCategory, needsApproval) };
    },
  },

  PolicyTask: {
    recheck: true,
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
