import { requirePermission } from '../../domain/access/caller.ts';
import {
  CLIENT,
  type Application,
  type Contents,
  type SentAssociation,
  type SentParty,
} from '../../domain/applications/application.ts';
import { checkRefs, faultsAt, faultsOfRefusal, propertyFaultsAt } from '../../domain/applications/faults.ts';
import { nonEmpty } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { isOver, stepFinder, type JourneyHead } from '../../domain/journeys/journey.ts';
import { runs } from '../../domain/journeys/plan.ts';
import { fault, invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { supplyDocument } from '../documents/index.ts';
import { getEntity, saveDraft, type DraftRef } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { loadStructure, partyDraftFor, planAssociations } from '../ownership/index.ts';
import { transact } from '../transact.ts';
import { addRecord, withoutValues } from './add-record.ts';

export function requirePermissionsFor({ caller }: Context, contents: Contents<unknown>): void {
  requirePermission(caller, 'EntityDataEdit');
  if (contents.associations.length > 0) requirePermission(caller, 'AssociationEdit');
  if (contents.documents.length > 0) requirePermission(caller, 'DocumentEdit');
}

/** One pass over an application's contents. */
interface Writing {
  change: Change;
  journey: JourneyHead;
  /** The entity id of the client and of each party, by ref. */
  ids: Map<string, string>;
}

/** A part that is refused is undone alone, so that the parts after it can still be checked. */
async function attempt(change: Change, work: () => Promise<unknown>): Promise<Fault[]> {
  return transact(change, work).then(() => [], faultsOfRefusal);
}

async function saveValues({ change }: Writing, ref: DraftRef, properties: Properties): Promise<Fault[]> {
  return nonEmpty(properties) ? attempt(change, () => saveDraft(change, ref, { properties })) : [];
}

/** Whatever the caller's permissions: the client would be approved, and its owners would drop out of monitoring. */
async function requireTaskToVerifyParties({ change, journey: { id } }: Writing): Promise<void> {
  const { plan, journey } = await getJourney(change, id);
  const stepOf = stepFinder(journey.steps);
  if (plan.tasks.some((task) => runs(task, 'verifyRelatedParties') && !isOver(stepOf(task)))) return;
  const cause =
    'would never be verified, because the journey has no verifyRelatedParties task still to come.';
  throw invalid('parties', 'NOT_VERIFIABLE', cause);
}

/** They get the access layers of the journey. */
async function addNewParties(
  { change, journey, ids }: Writing,
  parties: readonly SentParty[],
): Promise<void> {
  const { accessLayers } = journey;
  for (const { ref, type, properties } of parties)
    if (type && !ids.has(ref))
      ids.set(ref, await addRecord(change, { type, target: 'Related Party', accessLayers, properties }));
}

async function writeAssociations(
  { change, journey, ids }: Writing,
  sent: readonly SentAssociation[],
): Promise<Fault[]> {
  const known = sent.flatMap(({ source, target, ...tie }, index) => {
    const [sourceId, targetId] = [ids.get(source), ids.get(target)];
    return sourceId && targetId ? { ...tie, sourceId, targetId, path: `associations[${index}]` } : [];
  });
  const faults: Fault[] = [];
  for (const { item, put } of await planAssociations(change, known, journey.id))
    faults.push(...faultsAt(item.path, await attempt(change, put)));
  return faults;
}

/** Screening reaches only the parties that lead to the client. */
async function unconnectedFaults(
  { change, journey, ids }: Writing,
  parties: readonly SentParty[],
): Promise<Fault[]> {
  if (parties.length === 0) return [];
  const { types } = await loadStructure(change, journey.entityId, journey.id);
  const cause = 'has no association that leads to the client. Add one with this party as its source.';
  return parties.flatMap(({ ref }, index) =>
    types.has(ids.get(ref) ?? '') ? [] : fault(`parties[${index}].ref`, 'NOT_CONNECTED', cause, ref),
  );
}

async function writeParties(writing: Writing, parties: readonly SentParty[]): Promise<Fault[]> {
  const { change, journey, ids } = writing;
  const faults: Fault[] = [];
  for (const [index, { ref, type, properties }] of parties.entries()) {
    const entityId = ids.get(ref);
    if (!entityId || entityId === journey.entityId) continue;
    const party = await getEntity(change, entityId);
    const path = `parties[${index}]`;
    if (type && type !== party.type)
      faults.push(fault(`${path}.type`, 'WRONG_TYPE', `is ${party.type}, and cannot change.`, type));
    const draftId = await partyDraftFor(change, journey, withoutValues(party, properties));
    faults.push(...propertyFaultsAt(path, await saveValues(writing, { entityId, draftId }, properties)));
  }
  return faults;
}

async function writeDocuments(
  { change, journey, ids }: Writing,
  documents: Contents['documents'],
): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const [index, { owner, file, ...document }] of documents.entries()) {
    const entityId = ids.get(owner);
    if (!entityId) continue;
    const supply = (): Promise<void> =>
      supplyDocument(change, { ...document, entityId, journeyId: journey.id }, file);
    faults.push(...faultsAt(`documents[${index}]`, await attempt(change, supply)));
  }
  return faults;
}

/**
 * Writes the contents into the drafts of a locked journey, and gives the parties that it then has. It refuses with
 * all faults at once, the `earlier` ones included.
 */
export async function writeContents(
  change: Change,
  journey: JourneyHead,
  known: Application['parties'],
  { contents, faults: earlier }: { contents: Contents; faults: readonly Fault[] },
): Promise<Application['parties']> {
  const { client, parties, associations, documents } = contents;
  const ids = new Map([[CLIENT, journey.entityId], ...Object.entries(known)]);
  const writing = { change, journey, ids };
  if (parties.length + associations.length > 0) await requireTaskToVerifyParties(writing);
  // In this order, since a party's policy depends on the client and its associations, and documents on both.
  const faults = propertyFaultsAt(CLIENT, await saveValues(writing, journey, client.properties));
  await addNewParties(writing, parties);
  const ofTies = [
    ...checkRefs(contents, Object.keys(known)),
    ...(await writeAssociations(writing, associations)),
  ];
  faults.push(
    ...(ofTies.length > 0 ? ofTies : await unconnectedFaults(writing, parties)),
    ...(await writeParties(writing, parties)),
    ...earlier,
    ...(await writeDocuments(writing, documents)),
  );
  refuseFaults([...new Map(faults.map((each) => [each.message, each])).values()]);
  ids.delete(CLIENT);
  return Object.fromEntries(ids);
}
