import { unique } from '../collections.ts';
import { fault, invalid, refuseFaults, type Fault } from '../refusal.ts';
import { didYouMean, quote } from '../wording.ts';
import { notificationTypes } from './notification.ts';

/** Fen-X's types in areas that Anteroom does not have. */
const UNSERVED_AREA = /^(batchtransaction|businessrule|comments|digitalidv|rulesession|transaction):\w+$/i;

const isNeverSent = (type: string): boolean => UNSERVED_AREA.test(type);

/** The types of audit event that a webhook is told of. */
export function typesOfSubscription(eventTypes: readonly string[]): readonly string[] {
  return eventTypes.includes('*') ? notificationTypes : eventTypes.filter((type) => !isNeverSent(type));
}

function spellingOf(given: string): string | undefined {
  const known = ['*', ...notificationTypes].find((type) => type.toLowerCase() === given.toLowerCase());
  return known ?? (isNeverSent(given) ? given : undefined);
}

/** The types in their own spelling. One that is misspelt would never be delivered, so it is refused. */
export function readEventTypes(given: readonly string[]): string[] {
  if (given.length === 0) throw invalid('eventTypes', 'REQUIRED', 'needs at least one type, or "*".');
  const unknown = (each: string): Fault =>
    fault(
      'eventTypes',
      'UNKNOWN',
      `${quote(each)} is not a type of notification.${didYouMean(each, notificationTypes)}`,
      each,
    );
  refuseFaults(given.filter((each) => !spellingOf(each)).map(unknown));
  return unique(given.flatMap((each) => spellingOf(each) ?? []));
}

export function eventTypeWarnings(given: readonly string[] = []): Fault[] {
  return given
    .filter(isNeverSent)
    .map((type) =>
      fault(
        'eventTypes',
        'NOT_SERVED',
        `${quote(type)} is for a part of Fen-X that Anteroom does not serve, and is never sent.`,
      ),
    );
}
