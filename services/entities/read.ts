import * as store from '../../db/entities.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import { invalid, notFound, requireVersion } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context } from '../context.ts';

export interface DraftRef {
  entityId: string;
  draftId: string;
}

export async function getEntity({ db, caller }: Context, id: string, lock = false): Promise<Entity> {
  const entity = await store.findEntity(db, caller, id, lock);
  if (!entity) throw notFound(`Entity ${id}`);
  return entity;
}

export async function getEntityVersion(
  { db, caller }: Context,
  id: string,
  version: number,
): Promise<Entity> {
  const entity = await store.findEntityVersion(db, caller, id, version);
  if (!entity) throw notFound(`Version ${version} of entity ${id}`);
  return entity;
}

export async function getDraft(
  { db, caller }: Context,
  { entityId, draftId }: DraftRef,
  lock = false,
): Promise<Draft> {
  const draft = await store.findDraft(db, caller, entityId, draftId, lock);
  if (!draft) throw notFound(`Draft ${draftId} of entity ${entityId}`);
  return draft;
}

export function requireOpenDraft(draft: Draft): void {
  if (draft.status !== 'InProgress') {
    throw invalid(
      'draftId',
      'DRAFT_CLOSED',
      `the draft is ${draft.status} and cannot change. Open a new one.`,
      draft.id,
    );
  }
}

/** Locks a draft that can still change, at the version that the caller last saw. */
export async function lockOpenDraft(change: Change, ref: DraftRef, version?: number): Promise<Draft> {
  const draft = await getDraft(change, ref, true);
  requireOpenDraft(draft);
  requireVersion('The draft', draft.version, version);
  return draft;
}

/** The entity that another system knows by this id. */
export async function findByAlternateId(
  { db, caller }: Context,
  alternateId: string,
): Promise<string | undefined> {
  const [id, another] = await store.findIdsByAlternateId(db, caller, alternateId);
  if (another)
    throw invalid(
      'alternateId',
      'AMBIGUOUS',
      `${quote(alternateId)} belongs to several entities. Name one by its id.`,
      alternateId,
    );
  return id;
}
