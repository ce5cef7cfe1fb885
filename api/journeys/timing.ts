import type { Step } from '../../domain/journeys/journey.ts';
import { Sla } from '../../domain/journeys/schema.ts';
import { slaStatuses, slaStatusOf } from '../../domain/journeys/sla.ts';
import { Amount, Id, Instant, named, OneOf, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import type { Presentable } from '../http/present.ts';

const SlaShown = named(
  'ServiceLevel',
  Shape(
    { status: OneOf(slaStatuses) },
    { committedHours: Amount, approachingDueHours: Amount, dueDate: Instant, approachingDueDate: Instant },
  ),
);

/** What a journey, a stage and a task show of their deadline and their pause. */
export const timingMembers = {
  serviceLevelAgreement: SlaShown,
  pause: named('Pause', Shape({ reason: Text(), paused: Instant }, { comment: Text(), pausedBy: Id })),
  paused: Instant,
  pausedBy: Id,
  pauseReason: Text(),
  pauseComment: Text(),
};

export function presentTiming(
  sla: Sla | undefined,
  state: Pick<Step, 'status' | 'clock' | 'pause'>,
): { [K in keyof typeof timingMembers]: Presentable<Static<(typeof timingMembers)[K]>> | null | undefined } {
  const { clock, pause } = state;
  return {
    serviceLevelAgreement: sla?.committedHours
      ? {
          ...sla,
          status: slaStatusOf(state),
          dueDate: clock?.dueAt,
          approachingDueDate: clock?.approachingAt,
        }
      : null,
    pause: pause && { ...pause, paused: pause.at, pausedBy: pause.by },
    paused: pause?.at,
    pausedBy: pause?.by,
    pauseReason: pause?.reason,
    pauseComment: pause?.comment,
  };
}
