import type { Area } from '../plug-ins.ts';
import { missingOwners } from './missing-owners.ts';
import { rejectPartyDrafts } from './party-drafts.ts';
import { relatedPartiesTask } from './requirements.ts';
import { nobodyIdentifiedReasons } from './referral.ts';
import { verifyPartiesService } from './verify.ts';

export { createAssociations } from './create-many.ts';
export { judgementOfDetails } from './details.ts';
export { draftFor } from './draft-for-entity.ts';
export {
  createAssociation,
  removeAssociation,
  restoreAssociation,
  updateAssociation,
  type NewTie,
  type TieRequest,
} from './edit.ts';
export { withoutHiddenDetails } from './events.ts';
export { getBeneficialOwners } from './owners.ts';
export { listParties } from './parties.ts';
export { partyDraftFor, partyInJourney } from './party-drafts.ts';
export { planAssociations, putAssociations } from './put-many.ts';
export { associationsAbove, associationsFrom, getAssociation, getProposedAssociations } from './read.ts';
export { getOwnershipStatus } from './requirements.ts';
export { resolveAssociationConflict } from './resolve-conflict.ts';
export { removeVerifiedTie, storeVerifiedTie } from './store-verified.ts';
export { loadStructure, namesOf, tiesAbove } from './structure.ts';
export { partiesToIdentify } from './to-identify.ts';
export { verifyAssociationNow } from './verify-one.ts';
export { verifyAllNow } from './verify.ts';

/** Related parties and their associations. */
export const ownershipArea: Area = {
  name: 'ownership',
  taskKinds: { RelatedPartyDataAndDocumentsTask: relatedPartiesTask },
  serviceTasks: { verifyRelatedParties: verifyPartiesService },
  hooks: { missingOwners, reasonsToRefer: nobodyIdentifiedReasons, onJourneyEnd: rejectPartyDrafts },
};
