import type { AccessLayers } from '../access/layers.ts';
import type { Located } from '../policy/locate.ts';

export const standings = [
  'NotOnboarded',
  'InOrder',
  'NeedsAttention',
  'Restricted',
  'Declined',
  'Offboarded',
] as const;
export type Standing = (typeof standings)[number];

/** A restricted prospect is among them, since someone has to act on it too. */
export const standingsInBusiness: readonly Standing[] = ['InOrder', 'NeedsAttention', 'Restricted'];

/** In the order in which they are shown: the gravest first. */
export const gapKinds = [
  'Sanctioned',
  'OpenMatch',
  'NotScreened',
  'RiskOutOfDate',
  'ReviewOverdue',
  'Ownership',
  'MissingData',
  'MissingDocument',
  'ExpiredDocument',
] as const;

/** It is found and stored like a gap, but leaves the file in order. */
export const WARNING = 'ExpiringDocument';
export const gapAndWarningKinds = [...gapKinds, WARNING] as const;
export type GapKind = (typeof gapAndWarningKinds)[number];

export const documentKinds: readonly GapKind[] = ['MissingDocument', 'ExpiredDocument', WARNING];

/**
 * One thing that keeps a file from being in order. It holds ids, dates and the configuration's own words, and never
 * a client's data. `words.ts` makes the sentence for each reader.
 */
export interface Gap extends Partial<Located> {
  kind: GapKind;
  code: string;
  /** The client itself, or one of its related parties. */
  partyId: string;
  /** Tells apart the gaps of one kind on one party that have no datakey. */
  key?: string;
  /** When a document expires, or a review is due. */
  date?: string;
  /** Of a risk gap: the category on record, and today's. */
  rated?: string;
  assessed?: string;
  /** The access layers of the document that it tells of. */
  layers?: AccessLayers;
  restricts?: true;
  /** The type of journey that closes it, if only one does. */
  journeyType?: string;
  /** The open journey that is dealing with it. */
  journeyId?: string;
  /** Set where the records say. Otherwise it is when the gap was first found. */
  since?: string;
}

export type DatedGap = Gap & { since: string };

export function identityOf({ kind, partyId, datakey = '', key = '' }: Gap): string {
  return `${kind} ${partyId} ${datakey} ${key}`;
}

/** A gap that was there at the last assessment keeps its date. */
export function withDates(gaps: readonly Gap[], earlier: readonly DatedGap[], now: string): DatedGap[] {
  const known = new Map(earlier.map((gap) => [identityOf(gap), gap.since]));
  return gaps.map((gap) => Object.assign({}, gap, { since: gap.since ?? known.get(identityOf(gap)) ?? now }));
}

export function kindsOf(gaps: readonly Gap[]): GapKind[] {
  return gapAndWarningKinds.filter((kind) => gaps.some((gap) => gap.kind === kind));
}
