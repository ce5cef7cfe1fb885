import { groupBy } from '../collections.ts';
import { mapTasks, stepsOf, type JourneySchema, type StoredAssignment } from './schema.ts';

function mapStepReferences(schema: JourneySchema, change: (reference: string) => string): JourneySchema {
  const stages = mapTasks<StoredAssignment, StoredAssignment>(schema.stages, (task) => ({
    ...task,
    completeAfter: task.completeAfter?.map(change),
    checkerTaskList: task.checkerTaskList?.map(change),
  }));
  return {
    ...schema,
    stages: stages.map((stage) => ({
      ...stage,
      inParallelWithStages: stage.inParallelWithStages?.map(change),
    })),
    milestones: schema.milestones?.map((each) => ({ ...each, stages: each.stages?.map(change) })),
  };
}

/** The ids of the steps that their name alone leads to, by name. */
function idsByName(schema: JourneySchema): Map<string, string> {
  const steps = stepsOf(schema);
  const ids = new Set(steps.map(({ id }) => id));
  const unambiguous = [...groupBy(steps, ({ name }) => name)].filter(
    ([name, same]) => same.length === 1 && !ids.has(name),
  );
  return new Map(unambiguous.map(([name, [step]]) => [name, step.id]));
}

/** Steps refer to each other by name. One that shares its name keeps its id, which is among `keptIds`. */
export function referByName(schema: JourneySchema): { schema: JourneySchema; keptIds: Set<string> } {
  const names = new Map([...idsByName(schema)].map(([name, id]) => [id, name]));
  const keptIds = new Set<string>();
  const byName = mapStepReferences(schema, (id) => {
    if (!names.has(id)) keptIds.add(id);
    return names.get(id) ?? id;
  });
  return { schema: byName, keptIds };
}

export function referById(schema: JourneySchema): JourneySchema {
  const ids = idsByName(schema);
  return mapStepReferences(schema, (reference) => ids.get(reference) ?? reference);
}
