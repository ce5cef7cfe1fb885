/**
 * Rises with every change to how names are read, indexed or scored. Stored indexes are then built again, and
 * every monitored party is screened again against the lists. The coverage report reads the same number from the
 * view `screening_matcher`, so replace that view in a new migration too.
 */
export const MATCHER_VERSION = 2;
