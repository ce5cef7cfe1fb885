import type { ResponseSchema } from '../api/types.ts';
import { useCan, useSession } from '../session/session.ts';

export type Journey = ResponseSchema<'Journey'>;
export type Stage = Journey['stages'][number];
export type Task = ResponseSchema<'JourneyTask'>;

/** What the panel of every type of task is given. */
export interface TaskProps {
  journey: Journey;
  task: Task;
  /** The task is in progress, and this person may work on it. */
  editable: boolean;
}

export function tasksIn(stages: readonly Stage[]): Task[] {
  return stages.flatMap(({ processes }) => processes.flatMap(({ tasks }) => tasks));
}

export function isOpen({ status }: { status: string }): boolean {
  return ['In Progress', 'Paused', 'Error'].includes(status);
}

export function taskAddress(journeyId: string, taskId: string): string {
  return `/journeys/${journeyId}/tasks/${taskId}`;
}

/** Whether the task is for one of this person's teams, or for anyone. */
export function useMayAct(): (task: Task) => boolean {
  const { teams } = useSession().profile;
  const mayEdit = useCan()('JourneyEdit');
  return ({ teamId }) => mayEdit && (!teamId || teams.some(({ id }) => id === teamId));
}
