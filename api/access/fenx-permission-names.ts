import type { Permission } from '../../domain/access/permissions.ts';

/**
 * Fenergo's names for each permission, where they are not just its own. Fen-X's permissions are finer, so several
 * may stand for one of ours. A name that stands under two of ours grants both.
 *
 * A name is left out if its routes need a graver permission here. For example, archiving a lookup needs
 * `LookupApprove`, so `ReferenceDataEditorArchive` would let its holder publish.
 */
export const fenxPermissionNames: Partial<Record<Permission, string[]>> = {
  AssociationAccess: ['AssociationsAccess'],
  AssociationEdit: [
    'AssociationEditOnly',
    'AssociationEditAndLinkOnly',
    'AssociationEditAndPartialDelete',
    'AssociationVerification',
  ],
  DocumentAccess: ['DocumentManagementAccess'],
  DocumentEdit: ['DocumentManagementCreate', 'DocumentManagementEdit'],
  DocumentDelete: ['DocumentManagementDelete'],
  DocumentApprove: ['DocumentManagementApprove'],
  DocumentWaive: ['DocumentManagementDeferOrWaive'],
  DocumentDefer: ['DocumentManagementDeferOrWaive'],
  // Every decision on a requirement goes through a route that needs this.
  DocumentRequirementEdit: [
    'DocumentManagementCreate',
    'DocumentManagementApprove',
    'DocumentManagementDeferOrWaive',
  ],
  JourneyAccess: ['JourneyCompletedTaskAccess'],
  JourneyPause: ['JourneyPauseInstance', 'JourneyPauseStage', 'JourneyPauseTask'],
  JourneyReassignAnyTask: ['JourneyReassignOwnerNoTaskAccess'],
  JourneyBuilderAccess: ['JourneyLaunchControlsAccess'],
  PolicyConfigurationAccess: ['PolicySearch', 'ProductConfigurationAccess', 'ProductConfigurationSearch'],
  LookupEdit: ['ReferenceDataEditorEdit'],
  LookupApprove: ['ReferenceDataEditorApprove'],
  RiskAssessmentAccess: ['RiskCalculatorAccess'],
  ReviewAccess: ['ScheduledReviewAccess'],
  ReviewEdit: ['ScheduledReviewEdit'],
  ReviewConfigurationAccess: ['ReviewJourneySchedulingAccess'],
  ReviewConfigurationEdit: ['ReviewJourneySchedulingEdit'],
  ReviewConfigurationApprove: ['ReviewJourneySchedulingApprove'],
  ExternalDataConfigurationEdit: ['ExternalDataConfiguratorEdit'],
  AuditAccess: ['AuditAccessAndSearch'],
  SecurityConfigurationAccess: ['SecurityConfigAccess'],
  SecurityConfigurationEdit: ['SecurityConfigCreate', 'SecurityConfigEdit'],
};
