import type { Link } from './align.ts';
import type { Name, Word } from './name.ts';

/** A difference between two names beyond their spelling, and what it costs. */
export interface Cost {
  cause:
    | 'absent'
    | 'conflict'
    | 'familyName'
    | 'firstName'
    | 'order'
    | 'form'
    | 'number'
    | 'ship'
    | 'inside'
    | 'cut'
    | 'wadeGiles'
    | 'korean'
    | 'place';
  cost: number;
}

/** Two names with their words paired. */
export interface Pairing {
  searched: Name;
  listed: Name;
  links: Link[];
  /** The words of each name that have no partner. */
  searchedOnly: Word[];
  listedOnly: Word[];
  evidence: number;
  /** How many words the names share, without initials, titles, particles and legal forms. */
  shared: number;
  /** The weight of the heaviest rare word that they share. */
  rarest: number;
}

/** What is known of the subject and the entry, beside their names. */
export interface MatchContext {
  listedIsCraft: boolean;
  bothAreShips: boolean;
  /** False saves looking for words that are run together. */
  mayJoin: boolean;
}
