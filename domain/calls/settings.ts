import { mapValues, own, sameData } from '../collections.ts';
import type { Draft } from '../entities/entity.ts';
import type { TaskDefinition } from '../journeys/schema.ts';
import { listIn } from '../journeys/task-properties.ts';
import { limits } from '../limits.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { callKinds, identityRanking, type CallKind, type Question } from './call.ts';

type Settings = Pick<TaskDefinition, 'properties'>;

const HOUR = 3_600;

const kinds: Record<CallKind, { properties: string[]; fields: string[]; timeoutSeconds: number }> = {
  call: {
    properties: ['service', 'fields', 'outcomes', 'save', 'timeoutSeconds'],
    fields: [],
    timeoutSeconds: HOUR,
  },
  identityCheck: {
    properties: ['service', 'fields', 'outcomes', 'timeoutSeconds'],
    fields: ['firstName', 'lastName', 'dateOfBirth'],
    // A person has to find the time to follow a link.
    timeoutSeconds: 7 * 24 * HOUR,
  },
};

export function callKindOf({ taskType, serviceName }: TaskDefinition): CallKind | undefined {
  return taskType === 'ServiceTask' ? callKinds.find((kind) => kind === serviceName) : undefined;
}

export function serviceOf({ properties }: Settings): string {
  return own(properties, 'service')?.trim() ?? '';
}

export function timeoutSecondsOf(kind: CallKind, { properties }: Settings): number {
  return Number(own(properties, 'timeoutSeconds')?.trim() || kinds[kind].timeoutSeconds);
}

/** What the task asks about this entity today. Only the fields that it names leave Anteroom. */
export function questionOf(kind: CallKind, task: Settings, draft: Draft): Question {
  const named = listIn(task, 'fields');
  const datakeys = named.length > 0 ? named : kinds[kind].fields;
  return {
    service: serviceOf(task),
    entityId: draft.entityId,
    entityType: draft.type,
    fields: Object.fromEntries(
      Object.entries(draft.properties).filter(([datakey]) => datakeys.includes(datakey)),
    ),
  };
}

/** A field that the answer itself changes makes no difference. */
export function asksTheSame(task: Settings, call: Question, question: Question): boolean {
  const saved = listIn(task, 'save');
  const essence = ({ service, entityId, fields }: Question): object => ({
    service,
    entityId,
    fields: mapValues(fields, (value, key) => (saved.includes(key) ? undefined : value)),
  });
  return sameData(essence(call), essence(question));
}

/** What is wrong with a task's properties, each as the rest of a sentence about the task. */
export function settingProblems(kind: CallKind, task: Settings): string[] {
  const known = kinds[kind].properties;
  // A misspelt "outcomes" would let every outcome pass.
  const problems = Object.keys(task.properties ?? {})
    .filter((name) => !known.includes(name))
    .map(
      (name) =>
        `has the unknown property ${quote(name)}.${didYouMean(name, known) || ` Use ${listOf(known)}.`}`,
    );
  if (!serviceOf(task)) problems.push('needs the property "service", with the name of a registered service.');
  const seconds = timeoutSecondsOf(kind, task);
  if (!(seconds > 0 && seconds <= limits.callSeconds))
    problems.push(`needs a timeoutSeconds that is a number above 0, and at most ${limits.callSeconds}.`);
  const impossible =
    kind === 'identityCheck' && listIn(task, 'outcomes').find((each) => !identityRanking.includes(each));
  if (impossible)
    problems.push(
      `lists the outcome ${quote(impossible)}, but an identity check has only ${listOf(identityRanking)}.`,
    );
  return problems;
}
