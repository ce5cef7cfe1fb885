import { own, type Dict } from '../collections.ts';
import { quote } from '../wording.ts';
import type { Gap, GapKind } from './gap.ts';
import type { Cause } from './restriction.ts';

interface Parts {
  /** "The client", a party's name, or words for a party that the reader may not see. It starts a sentence. */
  who: string;
  /** The same, inside a sentence. */
  whom: string;
  /** The requirement. */
  what: string;
  list: string;
  onDay: string;
  gap: Gap;
}

type Sentence = (parts: Parts) => string;

/** By code. `default` is for any other code. */
const sentences: Record<GapKind, Dict<Sentence> & { default: Sentence }> = {
  Sanctioned: {
    LISTED: ({ list }) => `The client was confirmed as a match on ${list}, and is restricted.`,
    OWNED: ({ whom, list }) =>
      `The client is restricted, because sanctioned parties were found to own half of it or more. Among them is ${whom}, confirmed on ${list}.`,
    RELATED_PARTY: ({ who, list, gap }) =>
      `${who} was confirmed as a match on ${list}. ${gap.restricts ? 'The client is restricted because of it.' : 'Decide whether that restricts the client.'}`,
    REJECTION: () => 'The client was restricted when a review or an alert was rejected.',
    default: () => 'The client was restricted by hand.',
  },
  OpenMatch: {
    REJECTED: () => 'A screening alert was rejected, and what follows from that is not finished.',
    default: ({ who }) => `${who} has a screening match that nobody has decided on.`,
  },
  NotScreened: {
    NO_NAME: ({ who }) => `${who} has no name or id number to screen.`,
    NO_LIST: ({ who }) => `${who} cannot be screened, because a list is not loaded.`,
    MONITORING_OFF: ({ whom }) => `Ongoing screening is switched off for ${whom}.`,
    SEARCH_FAILED: ({ whom }) => `The latest screening of ${whom} failed.`,
    SEARCH_HELD: ({ whom }) => `The screening of ${whom} waits for a person to confirm the searches.`,
    default: ({ whom }) => `The current details of ${whom} have not been screened yet.`,
  },
  RiskOutOfDate: {
    UNRATED: ({ gap }) => `The client has no risk rating. Today's risk model gives ${gap.assessed ?? ''}.`,
    default: ({ gap }) =>
      `The client is rated ${gap.rated ?? ''}, but today's risk model gives ${gap.assessed ?? ''}.`,
  },
  ReviewOverdue: {
    REJECTED: ({ gap }) =>
      `The ${gap.journeyType ?? 'review'} was rejected, and none has been completed since.`,
    default: ({ gap, onDay }) => `The ${gap.journeyType ?? 'review'} was due${onDay}.`,
  },
  Ownership: {
    UNEXPLAINED_OWNERSHIP: ({ what }) => `Too much of the client's ownership is unexplained for ${what}.`,
    default: ({ what }) => `The client does not have the number of parties that ${what} asks for.`,
  },
  MissingData: {
    MANDATORY: ({ who, what }) => `${who} has no value for ${what}.`,
    COLLECTION_MINIMUM_COUNT: ({ who, what }) => `${who} has too few rows in ${what}.`,
    default: ({ who, what }) => `${who} has a value for ${what} that does not meet the policy.`,
  },
  MissingDocument: {
    REJECTED: ({ who, what }) => `${who}'s document for ${what} was rejected.`,
    DEFERRAL_ENDED: ({ who, what, onDay }) =>
      `${who} has no document for ${what}. Its deferral ended${onDay}.`,
    default: ({ who, what }) => `${who} has no document for ${what}.`,
  },
  ExpiredDocument: {
    default: ({ who, what, onDay }) => `${who}'s document for ${what} expired${onDay}.`,
  },
  ExpiringDocument: {
    default: ({ who, what, onDay }) => `${who}'s document for ${what} expires${onDay || ' soon'}.`,
  },
};

/** Why a check could not be made. */
const failures: Dict<string> = {
  NO_ACTIVE_VERSION: 'A data group has no active version.',
  UNSETTLED: "The policy's conditional values keep changing each other.",
  TOO_LARGE: 'The ownership structure is larger than the limit.',
  REQUIRED: 'The risk model has no thresholds.',
  UNEXPECTED: "An unexpected error is in the worker's log.",
};

/** `party` is undefined for the client itself, and has no name where the reader may not know it. */
export function sentenceFor(gap: Gap, party?: { name?: string }): string {
  const failure = own(failures, gap.code);
  if (failure) return `Part of the file could not be checked. ${failure}`;
  const whom = party ? (party.name ?? 'a related party') : 'the client';
  const sentence = own(sentences[gap.kind], gap.code) ?? sentences[gap.kind].default;
  return sentence({
    gap,
    whom,
    who: party?.name ?? whom.replace(/^./, (first) => first.toUpperCase()),
    what: gap.name === undefined ? 'a requirement outside your access layers' : quote(gap.name),
    list: gap.name === undefined ? 'a sanctions list' : quote(gap.name),
    onDay: gap.date === undefined ? '' : ` on ${gap.date.slice(0, 10)}`,
  });
}

/** Each goes on from "a restriction". */
export const causesInWords: Record<Cause['cause'], string> = {
  Listed: 'for a confirmed sanctions match on the client',
  Owned: 'for sanctioned owners of half or more',
  RelatedParty: 'for a sanctioned related party',
  Rejection: 'that a rejection imposed',
  ByHand: 'that was imposed by hand',
};
