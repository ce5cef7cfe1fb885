import type { Area } from '../plug-ins.ts';
import { documentTask, missingDocuments } from './requirement-states.ts';
import { documentUpkeepSteps } from './upkeep.ts';

export { deleteDocument, expireDocument, setDocumentLayers, setFirstLink, updateDocument } from './change.ts';
export { cloneDocument, createDocument, type Description, type NewDocument } from './create.ts';
export { decideById, decideByName } from './decide.ts';
export { download, downloadNow, downloadToken } from './download.ts';
export { discardFile, nameOfFile, removeFileAt, translateStoreOutage } from './files.ts';
export { documentToken } from './links.ts';
export { getDocument, listDocuments, showDocument } from './read.ts';
export {
  getRequirement,
  listRequirements,
  listRequirementsOfEntity,
  type SeenRequirement,
} from './requirements.ts';
export { documentScope } from './scope.ts';
export { discardUnusedFiles, stageFile } from './staged-files.ts';
export { linkToNewRequirements, supplyDocument } from './supply.ts';
export { attachFile, prepareUpload, upload } from './upload.ts';

/** Documents, their files and the requirements that they meet. */
export const documentsArea: Area = {
  name: 'documents',
  taskKinds: { DocumentTask: documentTask },
  hooks: { partyFaults: missingDocuments },
  jobs: [documentUpkeepSteps],
};
