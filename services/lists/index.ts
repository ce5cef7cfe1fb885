import type { Area } from '../plug-ins.ts';
import { listRefreshSteps } from './refresh.ts';

export { deleteList, refreshNow, removeSource, setSource } from './change.ts';
export { importList, type Imported } from './import.ts';
export { showList, showLists, showVersions, type ShownList } from './read.ts';
export { openScreener, type Screener } from './screener.ts';
export { searchLists } from './search.ts';

/** Watchlists, and searching them. */
export const listsArea: Area = { name: 'lists', jobs: [listRefreshSteps] };
