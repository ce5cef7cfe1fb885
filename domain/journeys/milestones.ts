import { ascending } from '../ordering.ts';
import { isOver, progressOf, stepFinder, type Journey, type Progress } from './journey.ts';
import { graphOf, tasksIn } from './plan.ts';
import type { JourneySchema } from './schema.ts';

type Milestone = NonNullable<JourneySchema['milestones']>[number];

/** A milestone is reached when all of its stages are over. */
export function milestonesOf(
  schema: JourneySchema,
  journey: Journey,
): (Milestone & { order: number; status: 'Not Started' | 'In Progress' | 'Done'; stats: Progress })[] {
  const stepOf = stepFinder(journey.steps);
  return (schema.milestones ?? []).toSorted(ascending(({ order }) => order)).map((milestone, position) => {
    const stages = graphOf(schema).stages.filter(({ key }) => milestone.stages?.includes(key));
    const unreached = stages.some((stage) => stepOf(stage).startedAt !== null)
      ? 'In Progress'
      : 'Not Started';
    return {
      ...milestone,
      order: milestone.order ?? position,
      status: stages.map(stepOf).every(isOver) ? 'Done' : unreached,
      stats: progressOf(tasksIn(stages).map(stepOf)),
    };
  });
}
