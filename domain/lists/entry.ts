export type EntryType = 'Individual' | 'Organisation' | 'Vessel' | 'Aircraft' | 'Unknown';

export interface ListedName {
  name: string;
  /** A weak alias is one that its publisher calls too vague to match on by itself. */
  kind: 'primary' | 'alias' | 'weak';
}

/** The first and the last day on which someone may have been born, as `YYYY-MM-DD`. */
export interface BirthRange {
  from: string;
  to: string;
}

/** One listed person, organisation or craft, whatever format it came in. */
export interface ListEntry {
  /** The publisher's own. */
  id: string;
  type: EntryType;
  /** The primary name first. */
  names: ListedName[];
  births?: BirthRange[];
  gender?: 'Male' | 'Female';
  /** Of nationality, citizenship, registration or flag: ISO 3166 alpha-2 codes. */
  countries?: string[];
  /** Passports, national, registration and tax numbers, and IMO numbers, whose type is `IMO`. */
  ids?: { type: string; value: string }[];
  placesOfBirth?: string[];
  addresses?: string[];
  programs?: string[];
  /** Such as `Sanctions` or `PEP`, where the file says. */
  categories?: string[];
  remarks?: string;
}
