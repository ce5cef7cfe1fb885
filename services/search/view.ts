import { findEntities } from '../../db/entities.ts';
import { builtInOrders, type SortedPage } from '../../db/search-pages.ts';
import type { Searcher } from '../../db/search.ts';
import { concealRecord, type Concealed } from '../../domain/access/conceal.ts';
import { hiddenIn } from '../../domain/access/hidden-fields.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { nameDatakeys } from '../../domain/entities/name.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { forbidden } from '../../domain/refusal.ts';
import { listOf } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';

export type Page = SortedPage;

/** The entities as one caller may see and search them. */
export interface View {
  searcher: Searcher;
  /** In the order given. */
  show: (ids: readonly string[]) => Promise<Concealed<Entity>[]>;
}

/** Which records a search finds, and in which order, would give a hidden value away. So that is refused. */
export async function openView(ctx: Context, sortBy?: string, searched: Properties = {}): Promise<View> {
  const { db, caller } = ctx;
  const hidden = await hiddenFields(ctx);
  const sorted = sortBy === undefined || builtInOrders.includes(sortBy) ? {} : { [sortBy]: '' };
  const refused = hiddenIn(hidden, { ...sorted, ...searched });
  if (refused.length > 0)
    throw forbidden(
      `Searching or sorting by ${listOf(refused)} needs an access layer that you do not hold. Leave it out.`,
    );
  const hiddenNames = nameDatakeys.filter((datakey) => hidden.datakeys.has(datakey));
  return {
    searcher: { tenantId: caller.tenantId, layers: caller.layers, hiddenNames },
    show: async (ids) => (await findEntities(db, caller, ids)).map((entity) => concealRecord(hidden, entity)),
  };
}
