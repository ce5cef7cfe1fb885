import type { Call } from '../calls/call.ts';
import { decidedReviews } from '../journeys/approval.ts';
import { stepFinder } from '../journeys/journey.ts';
import { runs } from '../journeys/plan.ts';
import type { LockedJourney } from '../journeys/planned.ts';
import { fault, type Fault } from '../refusal.ts';
import { described, Id, Name, named, Shape, Text } from '../shapes/schema.ts';
import { CLIENT, refOf, type Application } from './application.ts';

export const applicationOutcomes = [
  'Processing',
  'NeedsInformation',
  'InReview',
  'Approved',
  'Declined',
] as const;
export type ApplicationOutcome = (typeof applicationOutcomes)[number];

/** Something that an open task still asks for. */
export interface Missing extends Omit<Fault, 'value'> {
  /** Whose it is: `client`, or a party's ref. */
  owner: string | null;
  entityId: string;
  /** Of an identity check: where the person goes. */
  link?: string;
}

export const MissingShown = named(
  'Missing',
  Shape(
    { entityId: Id, field: Text(), code: Name, message: Text() },
    { owner: Name, link: described(Text(), 'With IDENTITY_CHECK: the link to send the person.') },
  ),
);

/** All that an application's notification says, beside its ids. */
export interface ApplicationState {
  outcome: ApplicationOutcome;
  missing: Missing[];
  riskCategory: string | null;
}

export const OUTCOME_CHANGED = 'application:outcomechanged';

/** The journey ends after the task that follows a rejection. Until then, a person can reopen the review. */
export function isRejected({ plan, journey }: LockedJourney): boolean {
  return decidedReviews(plan, stepFinder(journey.steps), 'Reject').length > 0;
}

/** The outcome, if it is final. A journey that ends around its verification has accepted nobody. */
export function decisionOf(locked: LockedJourney): ApplicationOutcome | undefined {
  const { plan, journey, draft } = locked;
  if (journey.status === 'Cancelled') return 'Declined';
  if (journey.status !== 'Done') return undefined;
  const wasToVerify = plan.tasks.some((task) => runs(task, 'verifyEntity'));
  return isRejected(locked) || (wasToVerify && draft.status !== 'Verified') ? 'Declined' : 'Approved';
}

const WAITING_FOR_SYSTEMS = ['ServiceTask', 'BlockingTask'];

/** A task that has failed or is paused waits for a person, whatever its type. */
function waitsForPerson({ plan, journey }: LockedJourney): boolean {
  const stepOf = stepFinder(journey.steps);
  return plan.tasks.some((task) => {
    const { status } = stepOf(task);
    if (status === 'In Progress') return !WAITING_FOR_SYSTEMS.includes(task.definition.taskType);
    return status === 'Error' || status === 'Paused';
  });
}

export function outcomeOf(locked: LockedJourney, missing: readonly Missing[]): ApplicationOutcome {
  const decision = decisionOf(locked);
  if (decision) return decision;
  if (missing.length > 0) return 'NeedsInformation';
  return waitsForPerson(locked) ? 'InReview' : 'Processing';
}

/** Faults that no sender can mend: only a person, or the configuration, can. */
const FOR_PEOPLE = ['CONFLICT', 'DRAFT_CLOSED', 'APPROVAL_PENDING', 'NO_ACTIVE_VERSION'];
/** It only counts the parties, whose own faults say what they lack. */
const SUMMARY = 'IDV_INCOMPLETE';

/** The faults of the open tasks, each once, by whom they concern. */
export function missingOf(application: Application, faults: readonly Fault[]): Missing[] {
  const missing = faults
    .filter(({ code }) => code !== SUMMARY && !FOR_PEOPLE.includes(code))
    .map(({ field, code, message }) => {
      const [prefix = '', entityId = application.entityId] = /^relatedParties\.([^.]+)\./.exec(field) ?? [];
      const owner = refOf(application, entityId) ?? null;
      return {
        owner,
        entityId,
        field: field.replace(prefix, ''),
        code,
        message: message.replace(prefix, ''),
      };
    });
  return [...new Map(missing.map((each) => [`${each.entityId} ${each.message}`, each])).values()];
}

/** The identity checks that wait for their person to follow a link. */
export function checksToTake(application: Application, calls: readonly Call[]): Missing[] {
  return calls.flatMap(({ kind, status, link, entityId }) => {
    if (kind !== 'identityCheck' || status !== 'Waiting' || !link) return [];
    const { field, code, message } = fault(
      'identity',
      'IDENTITY_CHECK',
      'the person must follow their link.',
    );
    return { owner: refOf(application, entityId) ?? null, entityId, field, code, message, link };
  });
}

/** For one reader. What concerns hidden fields or parties becomes one entry, which names none of them. */
export function concealMissing(
  missing: readonly Missing[],
  clientId: string,
  isHidden: (each: Missing) => boolean,
): Missing[] {
  const shown = missing.filter((each) => !isHidden(each));
  if (shown.length === missing.length) return shown;
  const cause = 'something that you may not see is missing. Ask someone who holds its access layers.';
  const { field, code, message } = fault('properties', 'HIDDEN_FIELD', cause);
  return [...shown, { owner: CLIENT, entityId: clientId, field, code, message }];
}
