import { findAssociationsBy, findChanges } from '../../db/associations.ts';
import type { TieItem } from '../../domain/ownership/association.ts';
import { withChanges } from '../../domain/ownership/structure.ts';
import { withRefusalLocation } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { createAssociation, removeAssociation, updateAssociation } from './edit.ts';

/** Adds, changes or removes each association. With no journey, they are verified. */
export async function putAssociations(
  change: Change,
  items: readonly TieItem[],
  journeyId?: string,
): Promise<void> {
  const changes = journeyId ? await findChanges(change.db, journeyId) : [];
  const keyOf = ({ sourceId, targetId, type, indirect = false }: TieItem): string =>
    JSON.stringify([sourceId, targetId, type, indirect]);
  const steps = [];
  for (const [index, item] of items.entries()) {
    const known = withChanges(await findAssociationsBy(change.db, 'target', item.targetId), changes).find(
      (each) => keyOf(each) === keyOf(item),
    );
    const growth = (item.remove ? 0 : (item.ownership ?? known?.ownership ?? 0)) - (known?.ownership ?? 0);
    steps.push({ index, known, growth, request: { ...item, journeyId } });
  }
  // Holdings shrink before others grow, so that a transfer is never over 100% on the way.
  for (const { index, known, request } of steps.sort((a, b) => a.growth - b.growth)) {
    const place = `associations[${index}]`;
    if (!request.remove)
      await withRefusalLocation(
        place,
        known ? updateAssociation(change, known.id, request) : createAssociation(change, request),
      );
    else if (known) await withRefusalLocation(place, removeAssociation(change, known.id, journeyId));
  }
}
