import { extend, hashValues, type Digest, type EventRecord, type Head, type Link } from './chain.ts';

const explanations = {
  eventChanged: 'the event is not the one that was chained here: it, or its link, was changed or moved',
  eventDeleted: 'the event was deleted',
  eventUnlinked: 'the event has no link and is not waiting for one: it was inserted, or its link was removed',
  valuesChanged: "the event's before and after values were changed",
  valuesRemoved: "the event's before and after values were removed, and no erasure is on record",
  linkRemoved: 'the link was removed',
  truncated: 'the chain was cut off from here on',
  headChanged: 'the stored head does not fit the last link: links were cut off here, or the head was changed',
  headDiffers: 'this is not the link that was given with --head: the chain was rebuilt here or earlier',
} as const;

export interface Tampering {
  kind: keyof typeof explanations;
  position: number | null;
  eventId: string | null;
  message: string;
}

export function tampering(
  kind: Tampering['kind'],
  position: number | null,
  eventId: string | null = null,
): Tampering {
  return { kind, position, eventId, message: explanations[kind] };
}

/** A link with what it vouches for, as they are stored now. */
export interface StoredLink extends Link {
  eventId: string;
  event: EventRecord | null;
  values: { salt: Uint8Array; before: unknown; after: unknown } | null;
  /** The values are gone, and a later event records their erasure. */
  erased: boolean;
}

/** The head after this link, or what is wrong with it. */
export function checkLink(digest: Digest, previous: Head, stored: StoredLink): Head | Tampering {
  const { position, eventId, event, values } = stored;
  if (position > previous.position + 1) return tampering('linkRemoved', previous.position + 1);
  if (!event) return tampering('eventDeleted', position, eventId);
  const { link, head } = extend(digest, previous, event, stored.chainedAt);
  if (link.hash !== stored.hash || link.position !== position)
    return tampering('eventChanged', position, eventId);
  if (!values)
    return event.valuesHash === null || stored.erased ? head : tampering('valuesRemoved', position, eventId);
  const intact = hashValues(values.salt, values.before, values.after) === event.valuesHash;
  return intact ? head : tampering('valuesChanged', position, eventId);
}
