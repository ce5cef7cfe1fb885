import { own, type Dict } from '../collections.ts';
import { echo, type EchoType, type NewEvent } from '../events.ts';

const byAction: Dict<EchoType> = {
  published: 'lookup:lookupversionsigned',
  rejected: 'lookup:lookupversionsigned',
  deleted: 'lookup:lookupversiondeleted',
};

/** A change to a version of a lookup, under Fen-X's name for it. */
export function lookupEcho(action: string, versionNumber: number, event: NewEvent): NewEvent {
  const isNew = action === 'draftcreated' && versionNumber === 1;
  return echo(
    isNew ? 'lookup:versionedlookupcreated' : (own(byAction, action) ?? 'lookup:lookupversionupdated'),
    event,
  );
}
