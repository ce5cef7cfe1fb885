import { randomUUID } from 'node:crypto';
import { insertDraft, updateDraft } from '../../db/entities.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { mapValues, sameData } from '../../domain/collections.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import { differences } from '../../domain/entities/merge.ts';
import { applyChanges, type Properties } from '../../domain/entities/properties.ts';
import { asEdit, type NewEvent } from '../../domain/events.ts';
import { assess, formOf, type Assessment } from '../../domain/policy/assess.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import {
  acceptSave,
  judgementOfDraft,
  targetOfDraft,
  type Judgement,
  type SaveRequest,
} from './judgement.ts';
import { lockOpenDraft, type DraftRef } from './read.ts';

/** With a `cause`, the change is not the caller's own edit, and four eyes does not count it as one. */
export function draftEvent(action: string, draft: Draft, before?: Properties, cause?: string): NewEvent {
  return {
    type: `entitydata:draft${action}`,
    resourceType: 'EntityDraft',
    resourceId: draft.id,
    entityId: draft.entityId,
    journeyId: draft.journeyId,
    details: { version: draft.version, ...(cause && { cause }) },
    ...(before && differences(before, draft.properties)),
  };
}

export function copyOf(entity: Entity, now: string): Draft {
  const { id: entityId, version: baseVersion, type, role, risk, properties, accessLayers } = entity;
  return {
    ...{ entityId, baseVersion, type, role, risk, properties, accessLayers },
    id: randomUUID(),
    journeyId: null,
    asParty: false,
    status: 'InProgress',
    version: 0,
    policies: [],
    dataGroups: {},
    createdAt: now,
  };
}

/** A copy of the verified record, judged by the policy that is active now. */
export async function openDraft(
  change: Change,
  entity: Entity,
  journey?: { id: string; jurisdictions: string[]; asParty?: true; asClient?: boolean },
): Promise<Draft> {
  const copy = {
    ...copyOf(entity, change.now),
    journeyId: journey?.id ?? null,
    asParty: journey?.asParty ?? false,
    role: journey?.asClient && entity.role === 'Related Party' ? 'Client' : entity.role,
  };
  const { subject, pinsFor } = await judgementOfDraft(change, copy);
  // A journey that is being launched is not stored yet.
  const imposed = [...(subject.imposed ?? []), ...(journey?.jurisdictions ?? [])];
  const { properties, inScope } = assess({ ...subject, imposed }, entity.properties);
  const draft = { ...copy, properties, ...pinsFor(inScope) };
  await insertDraft(change.db, draft);
  change.record(draftEvent('created', draft, entity.properties));
  return draft;
}

/** Naming another target opens that target's fields, and lifts no rule from those that the draft has anyway. */
async function requireOwnRules(
  change: Change,
  draft: Draft,
  sent: Properties,
  target: SaveRequest['target'],
): Promise<void> {
  if (target === undefined || target === targetOfDraft(draft)) return;
  const judgement = await judgementOfDraft(change, draft, undefined, sent);
  const { inScope } = assess(judgement.subject, applyChanges(draft.properties, sent), draft.properties, sent);
  const own = new Set(formOf(judgement.subject, inScope).entries.map(({ field }) => field.datakey));
  const properties = mapValues(sent, (value, datakey) => (own.has(datakey) ? value : undefined));
  await acceptSave(change, judgement, { properties }, draft.properties);
}

/** The draft must be locked. Returns it as saved. */
export async function saveLockedDraft(change: Change, draft: Draft, request: SaveRequest): Promise<Draft> {
  const properties = guardSave(await hiddenFields(change), request.properties, draft.properties);
  const judgement = await judgementOfDraft(change, draft, request.target, properties);
  const accepted = await acceptSave(change, judgement, { ...request, properties }, draft.properties);
  await requireOwnRules(change, draft, properties, request.target);
  const saved = { ...draft, ...accepted, version: draft.version + 1 };
  await updateDraft(change.db, saved);
  change.record(draftEvent('updated', saved, draft.properties));
  return saved;
}

/** Returns the draft's new version. Saving moves no journey. */
export async function saveDraft(
  ctx: Context,
  ref: DraftRef,
  request: SaveRequest & { version?: number },
): Promise<number> {
  return transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref, request.version);
    return (await saveLockedDraft(change, draft, request)).version;
  });
}

/** Works out a locked draft's scope afresh, so that a policy published since the last save joins it too. */
export async function reassessDraft(
  change: Change,
  draft: Draft,
  { subject, pinsFor }: Judgement,
): Promise<Assessment & { draft: Draft }> {
  const assessment = assess(subject, draft.properties, draft.properties);
  const current = { ...draft, properties: assessment.properties, ...pinsFor(assessment.inScope) };
  if (draft.status !== 'InProgress' || sameData(current, draft)) return { ...assessment, draft };
  if (!sameData(current.properties, draft.properties)) {
    current.version += 1;
    change.record(draftEvent('updated', current, draft.properties, 'policy'));
  }
  await updateDraft(change.db, current);
  return { ...assessment, draft: current };
}

/** A caller's own rejection changes what the draft's journey will verify, so it `isEdit`. */
export async function rejectDraft(
  ctx: Context,
  ref: DraftRef,
  { version, isEdit }: { version?: number; isEdit?: true } = {},
): Promise<void> {
  await transact({ ...ctx, byKey: true }, async (change) => {
    const draft = await lockOpenDraft(change, ref, version);
    const rejected: Draft = { ...draft, status: 'Rejected', version: draft.version + 1 };
    await updateDraft(change.db, rejected);
    const event = draftEvent('rejected', rejected);
    change.record(isEdit && draft.journeyId ? asEdit(event) : event);
  });
}
