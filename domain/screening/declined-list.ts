/** No loaded list can have this name, because of its brackets. Stored matches and an index hold it. */
export const DECLINED_LIST = 'Declined clients (internal)';

export const DECLINED_CATEGORY = 'Declined client';

/** Why an entry has left the list. */
export const entryEndings = ['Onboarded', 'Removed', 'Erased'] as const;
export type EntryEnding = (typeof entryEndings)[number];
