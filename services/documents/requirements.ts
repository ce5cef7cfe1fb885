import { findDecidingJourneys, findRecordsOnFile, insertRecords } from '../../db/document-requirements.ts';
import { listDocuments } from '../../db/documents.ts';
import { unique } from '../../domain/collections.ts';
import { findRequirement } from '../../domain/documents/links.ts';
import type { RequirementState } from '../../domain/documents/requirement-state.ts';
import type { DocumentRequirementType, RequirementRecord } from '../../domain/documents/requirement.ts';
import { isRefusal, notFound } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { draftIn } from './owner.ts';
import { requirementStatesOf } from './requirement-states.ts';
import { documentScope } from './scope.ts';

export interface SeenRequirement extends RequirementState {
  record: RequirementRecord;
  /** The ids of the entity's documents that the caller may see. */
  seen: string[];
}

export interface RequirementsOf {
  type: DocumentRequirementType;
  journeyId: string;
  /** By default, the journey's client. */
  entityId?: string;
}

/** A requirement gets its record when it is first looked at, so that it has an id to be decided by. */
async function recordsFor(
  { db, caller }: Change,
  { type, journeyId, entityId }: Required<RequirementsOf>,
  datakeys: string[],
): Promise<RequirementRecord[]> {
  const read = async (): Promise<RequirementRecord[]> =>
    (await findRecordsOnFile(db, entityId)).filter(
      (each) => each.journeyId === journeyId && each.type === type,
    );
  const known = await read();
  const missing = datakeys.filter((datakey) => !known.some((each) => each.datakey === datakey)).sort();
  if (missing.length === 0) return known;
  await insertRecords(
    db,
    caller.tenantId,
    missing.map((datakey) => ({ type, journeyId, entityId, datakey })),
  );
  return read();
}

export async function listRequirements(ctx: Context, of: RequirementsOf): Promise<SeenRequirement[]> {
  return transact(ctx, async (change) => {
    const { journey } = await getJourney(change, of.journeyId);
    const entityId = of.entityId ?? journey.entityId;
    const scope = await documentScope(change);
    const states = (
      await requirementStatesOf(change, journey, await draftIn(change, entityId, journey))
    ).filter(
      ({ requirement }) =>
        requirement.type === of.type && !scope.hiddenRequirements.includes(requirement.datakey),
    );
    const datakeys = states.map(({ requirement }) => requirement.datakey);
    const records = await recordsFor(change, { ...of, entityId }, datakeys);
    const seen = (await listDocuments(change.db, scope, { entityId })).map(({ id }) => id);
    return states.flatMap((state) => {
      const record = records.find(({ datakey }) => datakey === state.requirement.datakey);
      return record ? { ...state, record, seen } : [];
    });
  });
}

/** An entity's requirements in each journey that has a decision or a document for it. */
export async function listRequirementsOfEntity(
  ctx: Context,
  { type, entityId }: Omit<Required<RequirementsOf>, 'journeyId'>,
): Promise<SeenRequirement[]> {
  await getEntity(ctx, entityId);
  const scope = await documentScope(ctx);
  const documents = await listDocuments(ctx.db, scope, { entityId });
  const journeyIds = unique([
    ...(await findDecidingJourneys(ctx.db, scope, entityId)),
    ...documents.flatMap(({ journeyId }) => journeyId ?? []),
  ]);
  const found: SeenRequirement[] = [];
  for (const journeyId of journeyIds) {
    const ofJourney = await listRequirements(ctx, { type, entityId, journeyId }).catch((error: unknown) => {
      // A party that has left a journey's structure has no requirements there.
      if (isRefusal(error, 'invalid') && error.data.faults?.[0]?.code === 'NOT_IN_JOURNEY') return [];
      throw error;
    });
    found.push(...ofJourney);
  }
  return found;
}

/** `name` is its id in policy, the id of its record, or its datakey. */
export async function getRequirement(
  ctx: Context,
  of: RequirementsOf,
  name: string,
): Promise<SeenRequirement> {
  const all = await listRequirements(ctx, of);
  const linkable = {
    requirements: all.map((each) => each.requirement),
    records: all.map((each) => each.record),
  };
  const wanted = findRequirement(linkable, name);
  const found = all.find(({ requirement }) => requirement === wanted);
  if (!found) throw notFound(`The document requirement ${quote(name)}`);
  return found;
}
