import { findParties } from '../../db/associations.ts';
import type { StoredEvent } from '../../db/events.ts';
import { isDict, unique, type Dict } from '../../domain/collections.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { Tie } from '../../domain/ownership/association.ts';
import type { Context } from '../context.ts';

const SHAPE = '@association';

/** Details stand under their datakeys, as an entity's do, so that the audit trail hides the same ones. */
function flattenTie({ properties, ...tie }: Tie): Dict<unknown> {
  return { ...properties, [SHAPE]: tie };
}

export function associationEvent(
  action: string,
  id: string,
  before: Tie | null,
  after: Tie | null,
  journeyId?: string,
): NewEvent {
  const { sourceId = '', targetId, type = '' } = after ?? before ?? {};
  return {
    type: `association:association${action}`,
    resourceType: 'Association',
    resourceId: id,
    entityId: targetId,
    journeyId,
    details: { sourceId, type },
    before: before ? flattenTie(before) : undefined,
    after: after ? flattenTie(after) : undefined,
  };
}

function sourceOf({ resourceType, details }: StoredEvent): string | undefined {
  return resourceType === 'Association' ? (details?.sourceId as string) : undefined;
}

/** The trail of a tie to a party that the caller may not see has its shape, and none of its details. */
export async function withoutHiddenDetails(
  { db, caller }: Context,
  events: StoredEvent[],
): Promise<StoredEvent[]> {
  const sources = unique(events.flatMap((event) => sourceOf(event) ?? []));
  if (caller.layers === null || sources.length === 0) return events;
  const parties = await findParties(db, caller, sources);
  const shape = (values: unknown): unknown => (isDict(values) ? { [SHAPE]: values[SHAPE] } : values);
  return events.map((event) =>
    parties.some(({ id, hidden }) => hidden && id === sourceOf(event))
      ? { ...event, before: shape(event.before), after: shape(event.after) }
      : event,
  );
}
