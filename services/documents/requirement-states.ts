import { findRecordsOnFile } from '../../db/document-requirements.ts';
import { findDocumentsOnFile } from '../../db/documents.ts';
import { findJourneyHead } from '../../db/journeys.ts';
import { noLayers } from '../../domain/access/layers.ts';
import { own } from '../../domain/collections.ts';
import { missingDocumentFaults } from '../../domain/documents/missing.ts';
import {
  requirementStateOf,
  validityAskedBy,
  type RequirementState,
} from '../../domain/documents/requirement-state.ts';
import { documentRequirementTypes } from '../../domain/documents/requirement.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { collecting } from '../../domain/journeys/task-kinds.ts';
import { applyingRequirements, assess } from '../../domain/policy/assess.ts';
import type { Judged } from '../../domain/policy/deduplicate.ts';
import type { PolicyEntry } from '../../domain/policy/rulebook.ts';
import type { Fault } from '../../domain/refusal.ts';
import type { Change, Context, TaskKind } from '../context.ts';
import { judgementOfDraft, reassessDraft } from '../entities/index.ts';
import { awaitedFileFaults } from './awaited.ts';
import { documentScope } from './scope.ts';

export async function requirementsOf(
  ctx: Context,
  draft: Draft,
  categories?: readonly string[],
): Promise<Judged<PolicyEntry>[]> {
  const { subject } = await judgementOfDraft(ctx, draft);
  const assessment = assess(subject, draft.properties, draft.properties);
  return applyingRequirements(subject, assessment, documentRequirementTypes, categories);
}

/** How a draft's document requirements stand in a journey, whatever the caller may see. */
export async function requirementStatesOf(
  change: Change,
  journey: JourneyHead,
  draft: Draft,
  categories?: readonly string[],
  validUntil?: string,
): Promise<RequirementState[]> {
  const requirements = await requirementsOf(change, draft, categories);
  if (requirements.length === 0) return [];
  const dossier = {
    journey,
    at: journey.endedAt ?? change.now,
    validUntil,
    documents: await findDocumentsOnFile(change.db, draft.entityId),
    records: await findRecordsOnFile(change.db, draft.entityId),
  };
  return requirements.map(({ placed, mandatory }) => requirementStateOf(placed.field, mandatory, dossier));
}

/** The mandatory documents that the draft of a journey's client, or of one of its parties, still lacks. */
export async function missingDocuments(
  change: Change,
  draft: Draft,
  { businessCategory, properties }: Pick<TaskDefinition, 'businessCategory' | 'properties'> = {},
  needsApproval = false,
): Promise<Fault[]> {
  const { tenantId, actor, layers } = change.caller;
  const journey =
    draft.journeyId && (await findJourneyHead(change.db, { tenantId, layers: null }, draft.journeyId));
  if (!journey) throw new Error('Documents were asked for a draft that has no journey.');
  // What the system finds is shown to whoever sees the journey.
  const held = actor.kind === 'system' ? noLayers : layers;
  const { hiddenRequirements } = await documentScope(change, held);
  return missingDocumentFaults(
    await requirementStatesOf(
      change,
      journey,
      draft,
      businessCategory,
      validityAskedBy(properties, change.now),
    ),
    hiddenRequirements,
    needsApproval,
  );
}

export const documentTask: TaskKind = {
  label: 'Documents',
  help: 'The documents that policy asks for.',
  ...collecting,
  recheck: true,
  async whatIsMissing(change, given, task) {
    // Reassessing pins the policies that ask for the documents.
    const { draft } = await reassessDraft(change, given, await judgementOfDraft(change, given));
    const isSet = (name: string): boolean => own(task.properties, name)?.toLowerCase() === 'true';
    const faults = await missingDocuments(change, draft, task, isSet('requireApproval'));
    if (faults.length > 0 || !isSet('waitForUploads')) return { draft, faults };
    return { draft, faults: await awaitedFileFaults(change, draft) };
  },
};
