import { groupBy } from '../collections.ts';
import {
  JourneySchema,
  type ProcessDefinition,
  type StageDefinition,
  type TaskDefinition,
} from './schema.ts';

type StepDefinition = StageDefinition | ProcessDefinition | TaskDefinition;

function stepsOf({ stages }: JourneySchema): StepDefinition[] {
  return stages.flatMap((stage) => [stage, ...stage.processes.flatMap((each) => [each, ...each.tasks])]);
}

function mapStepReferences(schema: JourneySchema, change: (reference: string) => string): JourneySchema {
  const stages = schema.stages.map((stage) => ({
    ...stage,
    inParallelWithStages: stage.inParallelWithStages?.map(change),
    processes: stage.processes.map((process) => ({
      ...process,
      tasks: process.tasks.map((task) => ({ ...task, completeAfter: task.completeAfter?.map(change) })),
    })),
  }));
  return { ...schema, stages };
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
