import { hasEnded } from '../journeys/journey.ts';
import { purposeOf, takesFollowUp } from '../journeys/life-cycle.ts';
import type { ClientFile, FileJourney } from './file.ts';
import type { Gap } from './gap.ts';

/** Where an entity is in its dealings with the firm. A `Party` is only related to clients. */
export type Stage = 'Party' | 'Prospect' | 'Onboarded' | 'Declined' | 'Offboarded';

/** When the latest onboarding or review was completed. */
export function lastVettedAt({ journeys }: ClientFile): string | undefined {
  return journeys
    .filter(({ status, type }) => status === 'Done' && ['Onboarding', 'Review'].includes(purposeOf(type)))
    .flatMap(({ endedAt }) => endedAt ?? [])
    .sort()
    .at(-1);
}

/** The view `live_clients` says the same of `Party` and `Declined`. */
export function stageOf(file: ClientFile): Stage {
  const { client, journeys } = file;
  if (client.offboardedAt !== null) return 'Offboarded';
  if (client.role === 'Related Party' && journeys.length === 0) return 'Party';
  const onboardings = journeys.filter(({ type }) => purposeOf(type) === 'Onboarding');
  if (onboardings.at(-1)?.rejection && !onboardings.some(({ status }) => status === 'Done'))
    return 'Declined';
  return lastVettedAt(file) === undefined ? 'Prospect' : 'Onboarded';
}

/**
 * The rejected reviews and alerts that still stand against the client. A completed review or onboarding settles all
 * before it. An alert is also settled by the journey that followed it. Either is replaced by its own rejected rework.
 */
export function unsettledRejections(file: ClientFile): FileJourney[] {
  const vettedAt = lastVettedAt(file) ?? '';
  const rejected = file.journeys.filter(
    ({ rejection, type, endedAt }) => rejection && takesFollowUp(type) && (endedAt ?? '') > vettedAt,
  );
  const lastReview = rejected.findLast(({ type }) => purposeOf(type) === 'Review');
  return rejected.filter((journey) => {
    if (purposeOf(journey.type) === 'Review') return journey === lastReview;
    const next = file.journeys.find(({ id }) => id === journey.rejection?.nextJourneyId);
    return !next || (next.status !== 'Done' && !rejected.includes(next));
  });
}

export function rejectionGap(file: ClientFile, { id, type, endedAt, rejection }: FileJourney): Gap {
  const isReview = purposeOf(type) === 'Review';
  const next = file.journeys.find((each) => each.id === rejection?.nextJourneyId && !hasEnded(each));
  return {
    ...{ kind: isReview ? 'ReviewOverdue' : 'OpenMatch', code: 'REJECTED', partyId: file.client.id, key: id },
    ...{ since: endedAt ?? undefined, journeyType: isReview ? type : undefined, journeyId: next?.id },
  };
}
