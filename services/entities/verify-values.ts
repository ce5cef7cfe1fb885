import { concealProperties } from '../../domain/access/conceal.ts';
import { mapValues, nonEmpty, own, sameData } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { compact } from '../../domain/entities/properties.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change } from '../context.ts';
import { openDraft, saveLockedDraft } from './drafts.ts';
import type { SaveRequest } from './judgement.ts';
import { verifyLockedDraft } from './verify-draft.ts';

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
  const saved = await saveLockedDraft(change, await openDraft(change, entity), { ...request, properties });
  return (await verifyLockedDraft(change, saved)).entity;
}
