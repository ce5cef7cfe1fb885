import type { Area } from '../plug-ins.ts';
import { listRefreshSteps } from './refresh.ts';

export { deleteList, refreshNow, removeSource, setRestricts, setSource, setStaleAge } from './change.ts';
export { importList, type Imported } from './import.ts';
export { showList, showLists, showProblems, showVersions, type ShownList } from './read.ts';
export { openScreener, type ScreenerOptions } from './screener.ts';
export { searchLists } from './search.ts';
export { subscribe, subscriptionOutcomes, type Subscription } from './subscribe.ts';

/** Watchlists, and searching them. */
export const listsArea: Area = { name: 'lists', jobs: [listRefreshSteps] };
