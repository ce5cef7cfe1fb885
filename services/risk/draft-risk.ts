import { findAssessment, saveAssessment } from '../../db/risk-assessments.ts';
import { sameData } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { stepFinder, type Journey } from '../../domain/journeys/journey.ts';
import { runs, type Plan } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Models } from '../../domain/risk/models.ts';
import { pinsOf, withAssessment } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { factsOfDraft, storeCalculatedRisk } from '../entities/index.ts';
import { assessRecord, pinnedModels, requireModels } from './models.ts';

async function assessDraft(
  change: Change,
  draft: Draft,
  models: Models,
  task: { id: string; journeyId: string },
): Promise<Draft> {
  const { db, caller, now } = change;
  const assessment = await assessRecord(change, models, draft);
  const risk = withAssessment(draft.risk, models, assessment);
  const earlier = await findAssessment(db, caller, task.id);
  if (sameData([earlier?.assessment, draft.risk], [assessment, risk])) return draft;

  await saveAssessment(db, {
    taskId: task.id,
    journeyId: task.journeyId,
    assessedAt: now,
    models: pinsOf(models),
    assessment,
  });
  return storeCalculatedRisk(change, draft, risk);
}

/** The `calculateRisk` service: assesses the draft by the active models, and pins their versions. */
export async function calculateRisk(
  change: Change,
  { journey, draft }: LockedJourney,
  { id: key }: TaskDefinition,
): Promise<Partial<JourneyUpdate>> {
  if (draft.status !== 'InProgress') {
    throw invalid('draftId', 'DRAFT_CLOSED', `the draft is ${draft.status}, so its risk cannot change.`);
  }
  const id = journey.steps.find((step) => step.key === key)?.id ?? '';
  const models = await requireModels(change, await factsOfDraft(change, draft));
  return { draft: await assessDraft(change, draft, models, { id, journeyId: journey.id }) };
}

/** Once a journey has calculated risk, it keeps it true to the data, so that no later edit escapes it. */
export async function refreshRisk(
  change: Change,
  plan: Plan,
  journey: Journey,
  draft: Draft,
): Promise<Draft> {
  const stepOf = stepFinder(journey.steps);
  const task = plan.tasks.findLast((each) => runs(each, 'calculateRisk') && stepOf(each).status === 'Done');
  if (!task || draft.status !== 'InProgress' || !draft.risk?.calculated) return draft;
  const models = await pinnedModels(change, draft.risk.calculated.models);
  return assessDraft(change, draft, models, { id: stepOf(task).id, journeyId: journey.id });
}
