import type { Version } from '../configuration/version.ts';
import type { Draft } from '../entities/entity.ts';
import type { Journey, JourneyHead } from './journey.ts';
import type { Plan } from './plan.ts';
import type { JourneySchema } from './schema.ts';

export type SchemaVersion = Version<JourneySchema>;

/** A journey with the schema version that it runs on. */
export interface PlannedJourney<J extends JourneyHead = Journey> {
  journey: J;
  schema: SchemaVersion;
  plan: Plan;
}

/** A journey and its draft, which the transaction has locked in that order. */
export interface LockedJourney extends PlannedJourney {
  draft: Draft;
}

/** What a command made of the journey, and of the draft if it changed it. */
export interface JourneyUpdate {
  journey: Journey;
  draft?: Draft;
}
