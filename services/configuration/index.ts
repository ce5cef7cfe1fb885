import type { Area } from '../plug-ins.ts';

export { applyVersions, datedTitleOf, publishFiles, type Applied } from './apply.ts';
export { signVersion, submitVersion } from './approve.ts';
export { builtInVersion } from './built-in.ts';
export { changeAndPublish, createAndPublish, getActive, listActive } from './draftless.ts';
export { loadCatalog, publishedVersions } from './catalog.ts';
export { cloneVersion, createConfiguration, editDraft, openDraft } from './draft.ts';
export { exportVersions } from './export.ts';
export { changesIn, findingsOf } from './inspect.ts';
export { exportFile, importFile, type FileKind } from './lookups/files.ts';
export { linksOfLookup, lookupsNamed, lookupWithColumns, numberedVersions } from './lookups/find.ts';
export { planVersions, type FilePlan } from './plan.ts';
export { documentsIn, eachInFile } from './read-files.ts';
export {
  currentHead,
  getVersion,
  headsOf,
  listVersions,
  newestNumber,
  type ListedVersion,
  type VersionRef,
} from './read.ts';
export { archiveVersion, deleteConfiguration, deleteVersion } from './retire.ts';
export { configure } from './store.ts';
export { addTenant, getSettings, saveSettings } from './tenant-settings.ts';

/** Versioned configuration: its life cycle, its files, lookups and a tenant's settings. */
export const configurationArea: Area = { name: 'configuration' };
