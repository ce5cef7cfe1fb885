import { findPartyDrafts } from '../../db/associations.ts';
import { findRecordsOnFile } from '../../db/document-requirements.ts';
import { lockDocumentsOf } from '../../db/documents.ts';
import type { Linkable } from '../../domain/documents/links.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { asEdit, type NewEvent } from '../../domain/events.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { copyOf, getDraft, getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { loadStructure, partyInJourney } from '../ownership/index.ts';
import { requirementsOf } from './requirement-states.ts';
import { documentScope } from './scope.ts';

/** Whose documents, and in which journey. */
interface DocumentOwner {
  entityId: string;
  journeyId: string | null;
}

/** Locks the journey, which must be open, and then the entity's documents. */
export async function lockDocumentOwner(
  change: Change,
  { entityId, journeyId }: DocumentOwner,
): Promise<JourneyHead | undefined> {
  const journey = journeyId === null ? undefined : (await getJourney(change, journeyId, true)).journey;
  if (journey) requireOpen(journey);
  await lockDocumentsOf(change.db, entityId);
  return journey;
}

/** An approval of the journey does not cover an edit that follows it. */
export function recordEdit(change: Change, event: NewEvent): void {
  change.record(event.journeyId ? asEdit(event) : event);
}

/** The data that decides an entity's requirements: its draft in the journey, or else its verified record. */
export async function draftIn(change: Change, entityId: string, journey?: JourneyHead): Promise<Draft> {
  const entity = await getEntity(change, entityId);
  if (!journey) return copyOf(entity, change.now);
  if (entityId === journey.entityId) return getDraft(change, journey);
  const drafts = await findPartyDrafts(change.db, journey.id);
  const isParty =
    drafts.some((each) => each.entityId === entityId) ||
    (await loadStructure(change, journey.entityId, journey.id)).types.has(entityId);
  if (isParty) return partyInJourney(change, journey.id, entityId, drafts);
  const cause = "is neither the journey's client nor one of its related parties. Add the association first.";
  throw invalid('entityId', 'NOT_IN_JOURNEY', cause, entityId);
}

export async function linkableIn(change: Change, entityId: string, journey?: JourneyHead): Promise<Linkable> {
  const { hiddenRequirements } = await documentScope(change);
  const applying = await requirementsOf(change, await draftIn(change, entityId, journey));
  return {
    requirements: applying
      .map(({ placed }) => placed.field)
      .filter(({ datakey }) => !hiddenRequirements.includes(datakey)),
    records: await findRecordsOnFile(change.db, entityId),
  };
}
