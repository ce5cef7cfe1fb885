import { compileConditions } from '../conditions/compile.ts';
import { Conditions } from '../conditions/condition.ts';
import type { Facts } from '../conditions/facts.ts';
import { fault, type Fault } from '../refusal.ts';
import { Name, Note, Shape, type Static } from '../shapes/schema.ts';
import { quote } from '../wording.ts';

/** Keeps journeys of a type from being launched while its conditions hold. */
export const LaunchControl = Shape(
  { name: Name, journeyType: Name },
  { description: Note, conditions: Conditions },
);
export type LaunchControl = Static<typeof LaunchControl>;

export function blockingControls(controls: Iterable<LaunchControl>, type: string, facts: Facts): Fault[] {
  return [...controls]
    .filter(({ journeyType, conditions }) => journeyType === type && compileConditions(conditions)(facts))
    .map(({ name, description }) =>
      fault(
        'journeyType',
        'LAUNCH_BLOCKED',
        `the launch control ${quote(name)} blocks a ${type} journey for this entity. ${description ?? ''}`.trim(),
        type,
      ),
    );
}
