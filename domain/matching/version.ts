/**
 * Rises with every change to how names are read, indexed or scored. Stored indexes are then built again, and
 * every monitored party is screened again against the lists.
 */
export const MATCHER_VERSION = 2;
