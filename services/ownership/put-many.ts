import { findAssociationsBy, findChanges } from '../../db/associations.ts';
import type { TieItem } from '../../domain/ownership/association.ts';
import { withChanges } from '../../domain/ownership/structure.ts';
import { withRefusalLocation } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { createAssociation, removeAssociation, updateAssociation } from './edit.ts';

/** The step that adds, changes or removes each association, in the order in which to take them. */
export async function planAssociations<Item extends TieItem>(
  change: Change,
  items: readonly Item[],
  journeyId?: string,
): Promise<{ item: Item; put: () => Promise<void> }[]> {
  const changes = journeyId ? await findChanges(change.db, journeyId) : [];
  const keyOf = ({ sourceId, targetId, type, indirect = false }: TieItem): string =>
    JSON.stringify([sourceId, targetId, type, indirect]);
  const steps = [];
  for (const item of items) {
    const known = withChanges(await findAssociationsBy(change.db, 'target', item.targetId), changes).find(
      (each) => keyOf(each) === keyOf(item),
    );
    const growth = (item.remove ? 0 : (item.ownership ?? known?.ownership ?? 0)) - (known?.ownership ?? 0);
    const request = { ...item, journeyId };
    const put = async (): Promise<void> => {
      if (!item.remove)
        await (known ? updateAssociation(change, known.id, request) : createAssociation(change, request));
      else if (known) await removeAssociation(change, known.id, journeyId);
    };
    steps.push({ item, put, growth });
  }
  // Holdings shrink before others grow, so that a transfer is never over 100% on the way.
  return steps.sort((a, b) => a.growth - b.growth);
}

/** Adds, changes or removes each association. With no journey, they are verified. */
export async function putAssociations(
  change: Change,
  items: readonly TieItem[],
  journeyId?: string,
): Promise<void> {
  for (const { item, put } of await planAssociations(change, items, journeyId))
    await withRefusalLocation(`associations[${items.indexOf(item)}]`, put());
}
