import { randomUUID } from 'node:crypto';
import {
  deleteChange,
  findAssociation,
  findAssociationsBy,
  findChanges,
  lockAssociations,
  saveChange,
} from '../../db/associations.ts';
import { nonEmpty, sameData, type Dict } from '../../domain/collections.ts';
import { asEdit, echo } from '../../domain/events.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { stepFinder, type JourneyHead } from '../../domain/journeys/journey.ts';
import { runs } from '../../domain/journeys/plan.ts';
import {
  blankTie,
  checkAmong,
  checkTie,
  tieOf,
  type Association,
  type AssociationChange,
  type Tie,
} from '../../domain/ownership/association.ts';
import { withChanges } from '../../domain/ownership/structure.ts';
import { invalid, notFound, refuseFaults } from '../../domain/refusal.ts';
import { defined } from '../../domain/shapes/prune.ts';
import type { Change, Context } from '../context.ts';
import { copyOf, getDraft, getEntity, lockOpenDraft } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { withDetails } from './details.ts';
import { associationEvent } from './events.ts';
import { partyDraftFor } from './party-drafts.ts';
import { concealAssociations, findSeen } from './read.ts';
import { writeVerifiedTie } from './store-verified.ts';

export interface TieRequest extends Partial<Omit<Tie, 'properties'>> {
  /** With none, the change is verified at once, which needs a permission of its own. */
  journeyId?: string;
  properties?: Dict<string>;
}

/** Where a change takes effect: in a journey, or in the verified structure. Either is locked. */
interface EditTarget {
  journey?: JourneyHead;
  changes: AssociationChange[];
}

async function openEditTarget(change: Change, journeyId: string | undefined): Promise<EditTarget> {
  if (journeyId === undefined) {
    if (!change.caller.permissions.has('EntityDataVerifyOutsideJourney')) {
      throw invalid(
        'journeyId',
        'REQUIRED',
        'is required: without the permission EntityDataVerifyOutsideJourney, associations change only in a journey.',
      );
    }
    await lockAssociations(change.db, change.caller.tenantId);
    return { changes: [] };
  }
  const { journey, plan } = await getJourney(change, journeyId, true);
  requireOpen(journey);
  await lockOpenDraft(change, journey);
  const stepOf = stepFinder(journey.steps);
  const willVerify = plan.tasks.some(
    (task) => runs(task, 'verifyRelatedParties') && stepOf(task).status !== 'Done',
  );
  if (!willVerify && !change.caller.permissions.has('EntityDataVerifyOutsideJourney')) {
    const cause =
      'has no verifyRelatedParties task still to come, so nothing would verify this. Use another journey.';
    throw invalid('journeyId', 'NO_VERIFICATION', cause, journeyId);
  }
  return { journey, changes: await findChanges(change.db, journeyId) };
}

async function store(
  change: Change,
  { journey }: EditTarget,
  id: string,
  before: Tie | null,
  tie: Tie | null,
): Promise<Association[]> {
  const { db, caller } = change;
  const verified = await findAssociation(db, caller.tenantId, id);
  const event = associationEvent(
    tie ? (before ? 'updated' : 'created') : 'removed',
    id,
    before,
    tie,
    journey?.id,
  );
  if (!journey) {
    const saved = await writeVerifiedTie(change, id, verified, tie);
    change.record(event);
    change.record(associationEvent('verified', id, before, tie));
    return saved ? [saved] : [];
  }
  // The caller has seen today's verified association, so this also settles any conflict with it.
  const next = { id, journeyId: journey.id, base: verified ? tieOf(verified) : null, tie };
  const ends = tie ?? before;
  if (ends && !sameData(next.base, tie)) await saveChange(db, next, ends);
  else await deleteChange(db, journey.id, id);
  change.record(asEdit(event));
  if (verified && !tie) change.record(echo('association:associationsoftdeleted', event));
  await runHooks('onAssociationsChanged', change, ends ? [ends.sourceId] : [], false);
  return withChanges(verified ? [verified] : [], sameData(next.base, tie) ? [] : [next]);
}

async function writeTie(
  change: Change,
  place: EditTarget,
  id: string,
  before: Tie | null,
  given: Tie,
  details: Dict<string> = {},
): Promise<Association> {
  const { db } = change;
  const { journey, changes } = place;
  const [source, target] = [await getEntity(change, given.sourceId), await getEntity(change, given.targetId)];
  const others = withChanges(
    await findAssociationsBy(db, 'target', target.id),
    changes.filter(({ tie, base }) => (tie ?? base)?.targetId === target.id),
  );
  refuseFaults([
    ...checkTie(given, target.type),
    ...checkAmong(
      given,
      others.filter((each) => each.id !== id),
      before,
    ),
  ]);

  const stored = journey && source.id !== journey.entityId;
  const party = stored
    ? await getDraft(change, { entityId: source.id, draftId: await partyDraftFor(change, journey, source) })
    : { ...copyOf(source, change.now), journeyId: journey?.id ?? null, asParty: true };
  const [saved] = await store(
    change,
    place,
    id,
    before,
    await withDetails(change, party, given, details, before),
  );
  return (await concealAssociations(change, [saved as Association]))[0] as Association;
}

function sharesOfRequest({ ownership, ownershipMax, control, indirect, type }: TieRequest): Partial<Tie> {
  // A share that is sent alone is exact, and replaces a range.
  return defined({
    ownership,
    ownershipMax: ownershipMax ?? (ownership === undefined ? undefined : null),
    control,
    indirect,
    type,
  });
}

export type NewTie = TieRequest & Pick<Tie, 'sourceId' | 'targetId' | 'type'>;

export async function createAssociation(ctx: Context, request: NewTie): Promise<Association> {
  return transact(ctx, async (change) => {
    const blank = blankTie(request.sourceId, request.targetId, request.type);
    return writeTie(
      change,
      await openEditTarget(change, request.journeyId),
      randomUUID(),
      null,
      { ...blank, ...sharesOfRequest(request) },
      request.properties,
    );
  });
}

/** The association as it stands in the place. One that a journey is adding is changed in that journey. */
async function locate(
  change: Change,
  id: string,
  journeyId: string | undefined,
): Promise<{ place: EditTarget; current: Tie | null; ends: Tie }> {
  const own = journeyId === undefined ? undefined : await openEditTarget(change, journeyId);
  const changed = own?.changes.find((each) => each.id === id);
  const ends = changed?.tie ?? changed?.base ?? (await findSeen(change, id));
  const addedIn = 'journeyId' in ends ? (ends as Association).journeyId : null;
  if (own && addedIn !== null) throw notFound(`Association ${id}`);
  await getEntity(change, ends.targetId);

  const place = own ?? (await openEditTarget(change, addedIn ?? undefined));
  const verified = await findAssociation(change.db, change.caller.tenantId, id);
  const [current] = withChanges(
    verified ? [verified] : [],
    place.changes.filter((each) => each.id === id),
  );
  return { place, ends, current: current ? tieOf(current) : null };
}

/** Named members change, and the others stay. */
export async function updateAssociation(ctx: Context, id: string, request: TieRequest): Promise<Association> {
  return transact(ctx, async (change) => {
    const { place, current } = await locate(change, id, request.journeyId);
    if (!current) throw notFound(`Association ${id}`);
    for (const end of ['sourceId', 'targetId'] as const) {
      if ((request[end] ?? current[end]) !== current[end])
        throw invalid(end, 'INVALID_VALUE', 'cannot change. Remove the association, and add another.');
    }
    return writeTie(
      change,
      place,
      id,
      current,
      { ...current, ...sharesOfRequest(request) },
      request.properties,
    );
  });
}

export async function removeAssociation(ctx: Context, id: string, journeyId?: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { place, current, ends } = await locate(change, id, journeyId);
    // Nobody removes a party that they cannot see.
    await getEntity(change, ends.sourceId);
    await store(change, place, id, current ?? tieOf(ends), null);
  });
}

/** Gives up a journey's change to a verified association. Any `properties` are then changed in that journey. */
export async function restoreAssociation(
  ctx: Context,
  id: string,
  journeyId: string,
  properties: Dict<string> = {},
): Promise<void> {
  await transact(ctx, async (change) => {
    const { place, current, ends } = await locate(change, id, journeyId);
    const verified = await findAssociation(change.db, change.caller.tenantId, id);
    await store(change, place, id, current ?? tieOf(ends), verified ? tieOf(verified) : null);
    if (nonEmpty(properties)) await updateAssociation(change, id, { journeyId, properties });
  });
}
