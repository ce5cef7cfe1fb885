import { concealProperties } from '../../domain/access/conceal.ts';
import { mapValues, nonEmpty, own, sameData } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { compact } from '../../domain/entities/properties.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import type { Change } from '../context.ts';
import { copyOf, openDraft, saveDraft } from './drafts.ts';
import { acceptSave, judgementOfDraft, type SaveRequest } from './judgement.ts';
import { getEntity } from './read.ts';
import { verifyDraft } from './verify-draft.ts';

/**
 * Changes a verified record, which must be locked, through a draft of its own. Values that it has already
 * make no version. Gives the entity as it then is. The caller checks the permission.
 */
export async function verifyValues(change: Change, entity: Entity, request: SaveRequest): Promise<Entity> {
  // Compared with what the caller sees, or the outcome would confirm a guess at a hidden value.
  const seen = concealProperties(await hiddenFields(change), entity.properties);
  const properties = mapValues(request.properties, (value, datakey) =>
    (value !== '' || Object.hasOwn(seen, datakey)) && !sameData(compact(value), own(seen, datakey))
      ? value
      : undefined,
  );
  if (!nonEmpty(properties)) return entity;
  // Tried first, so that a refusal leaves no draft behind.
  const save = { ...request, properties };
  await acceptSave(
    change,
    await judgementOfDraft(change, copyOf(entity, change.now), request.target, properties),
    save,
    entity.properties,
  );
  const ref = { entityId: entity.id, draftId: (await openDraft(change, entity)).id };
  await saveDraft(change, ref, save);
  await verifyDraft(change, ref);
  return getEntity(change, entity.id);
}
