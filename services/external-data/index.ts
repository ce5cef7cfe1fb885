import type { Area } from '../plug-ins.ts';
import { externalDataTask } from './requests.ts';
import { externalDataSteps } from './run.ts';

export { saveExternalProvider } from './providers.ts';
export { getRequest, startImport, startSearch } from './requests.ts';
export { receiveExternalData } from './run.ts';

/** Searching company registers, and importing from them into a journey. */
export const externalDataArea: Area = {
  name: 'external-data',
  taskKinds: { ExternalDataTask: externalDataTask },
  jobs: [externalDataSteps],
};
