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

/** Whether an open journey is in the way of another. Onboardings that are one at a time also exclude each other. */
export function excludesAnother(open: string, wanted: string, schemas: readonly JourneySchema[]): boolean {
  const isSoleOnboarding = (type: string): boolean =>
    purposeOf(type) === 'Onboarding' && isOneAtATime(type, schemas);
  return open === wanted || [open, wanted].every(isSoleOnboarding);
}

/** `openType`: a journey of that type is open, and no second one is wanted beside it. */
export function launchLimitsOn(
  type: string,
  client: { offboarded: boolean; openType?: string },
): LaunchLimit[] {
  const offboarded = {
    code: 'OFFBOARDED',
    name: 'Offboarded',
    description: `An offboarded client takes no ${quote(type)} journey. Onboard the client again first.`,
  };
  const alreadyOpen = {
    code: 'ALREADY_OPEN',
    name: 'Already open',
    description: `The client already has an open ${quote(client.openType ?? type)} journey. Finish or cancel that one first.`,
  };
  return [
    ...(client.offboarded && purposeOf(type) === 'Review' ? [offboarded] : []),
    ...(client.openType ? [alreadyOpen] : []),
  ];
}
