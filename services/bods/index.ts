import type { Area } from '../plug-ins.ts';

export { exportBods } from './export.ts';
export { importBods, type Imported } from './import.ts';

/** Importing and exporting ownership in the Beneficial Ownership Data Standard. */
export const bodsArea: Area = { name: 'bods' };
