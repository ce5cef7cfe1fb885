import type { Area } from '../plug-ins.ts';

export {
  acceptEntity,
  addEntity,
  createEntity,
  storeEntities,
  storeEntity,
  type NewEntity,
} from './create-entity.ts';
export { changeRoleOrLayers } from './change-role-or-layers.ts';
export { copyOf, openDraft, reassessDraft, rejectDraft, saveDraft, saveLockedDraft } from './drafts.ts';
export { factsOfDraft, factsOfEntity, ownFactsOf } from './facts.ts';
export {
  acceptSave,
  judgementOf,
  judgementOfDraft,
  surroundingsOf,
  targetOfDraft,
  type Judgement,
  type SaveRequest,
} from './judgement.ts';
export {
  mergeUnderPolicy,
  resolutionsFor,
  type DataConflicts,
  type Resolving,
} from './merge-under-policy.ts';
export { offboardEntity, undoOffboarding } from './offboard.ts';
export { getProposedChanges, proposedChanges } from './proposed-changes.ts';
export {
  findByAlternateId,
  getDraft,
  getEntity,
  getEntityVersion,
  lockOpenDraft,
  requireOpenDraft,
  type DraftRef,
} from './read.ts';
export { saveValidValues } from './save-valid-values.ts';
export { searchDrafts, showDraft, showDrafts, showEntity, showEntityVersion } from './show.ts';
export { storeCalculatedRisk, storeRiskOverride } from './store-risk.ts';
export { resolveConflicts, verifyDraft, verifyLockedDraft } from './verify-draft.ts';
export { verifyValues } from './verify-values.ts';
export { withAliases } from './with-aliases.ts';

/** Entities, their drafts, and the merge that verifies a draft. */
export const entitiesArea: Area = { name: 'entities' };
