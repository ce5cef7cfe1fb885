import { quote } from '../wording.ts';
import { ALERT_TYPE, purposeOf } from './life-cycle.ts';
import type { JourneySchema } from './schema.ts';

/** Why a client cannot take a journey of some type now, whatever the launch controls say. */
export interface LaunchLimit {
  code: string;
  name: string;
  description: string;
}

/** One schema speaks for its whole type. An alert must always be able to open a journey. */
export function isOneAtATime(type: string, schemas: readonly JourneySchema[]): boolean {
  return type !== ALERT_TYPE && schemas.some((schema) => schema.type === type && schema.oneAtATime);
}

/** `isTaken`: a journey of the type is open, and no second one is wanted. */
export function launchLimitsOn(
  type: string,
  client: { offboarded: boolean; isTaken: boolean },
): LaunchLimit[] {
  const offboarded = {
    code: 'OFFBOARDED',
    name: 'Offboarded',
    description: `An offboarded client takes no ${quote(type)} journey. Onboard the client again first.`,
  };
  const alreadyOpen = {
    code: 'ALREADY_OPEN',
    name: 'Already open',
    description: `The client already has an open ${quote(type)} journey. Finish or cancel that one first.`,
  };
  return [
    ...(client.offboarded && purposeOf(type) === 'Review' ? [offboarded] : []),
    ...(client.isTaken ? [alreadyOpen] : []),
  ];
}
