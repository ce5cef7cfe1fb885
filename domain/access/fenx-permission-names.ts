import { unique } from '../collections.ts';
import type { Permission } from './permissions.ts';
import { permissionNames } from './team.ts';

/**
 * Fenergo's names for each permission, where they are not just its own. Fen-X's permissions are finer, so several
 * may stand for one of ours. A name that stands under two of ours grants both.
 */
const fenxPermissionNames: Partial<Record<Permission, string[]>> = {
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
  PolicyConfigurationAccess: [
    'PolicySearch',
    'ProductConfigurationAccess',
    'ProductConfigurationSearch',
    'DealConfigurationAccess',
  ],
  LookupEdit: ['ReferenceDataEditorEdit'],
  LookupApprove: ['ReferenceDataEditorApprove'],
  RiskAssessmentAccess: ['RiskCalculatorAccess'],
  ReviewAccess: ['ScheduledReviewAccess'],
  ReviewEdit: ['ScheduledReviewEdit'],
  ReviewConfigurationAccess: ['ReviewJourneySchedulingAccess'],
  ReviewConfigurationEdit: ['ReviewJourneySchedulingEdit'],
  ReviewConfigurationApprove: ['ReviewJourneySchedulingApprove'],
  ScreeningConfigurationEdit: ['ScreeningConfigurationCreate'],
  ExternalDataConfigurationEdit: ['ExternalDataConfiguratorEdit'],
  AuditAccess: ['AuditAccessAndSearch'],
  SecurityConfigurationAccess: ['SecurityConfigAccess'],
  SecurityConfigurationEdit: ['SecurityConfigCreate', 'SecurityConfigEdit'],
};

export interface NamesWithoutGrant {
  /** What the names allow in Fen-X, worded to fit in a warning. */
  action: string;
  /** What a team needs for the action here. Absent if Anteroom does not serve the action. */
  needs?: Permission;
  names: string[];
}

/**
 * Fenergo's names that grant nothing, because their routes need a graver permission here or are not served. For
 * example, archiving a lookup needs `LookupApprove`, and granting that would let the team publish lookups.
 */
export const fenxNamesWithoutGrant: NamesWithoutGrant[] = [
  {
    action: "changing a draft's access layers",
    needs: 'EntityDataEdit',
    names: ['EntityDataChangeEntityDraftAccessLayers'],
  },
  { action: 'removing an association', needs: 'AssociationEdit', names: ['AssociationDeleteOnly'] },
  { action: 'linking an existing document', needs: 'DocumentEdit', names: ['DocumentManagementLink'] },
  {
    action: "verifying a product's draft directly",
    needs: 'EntityDataVerifyOutsideJourney',
    names: ['ProductApprove'],
  },
  {
    action: 'reassigning a task',
    needs: 'JourneyEdit',
    names: ['JourneyReassignTask', 'JourneyReassignTaskOwnerOnly', 'JourneyUnassignOwner'],
  },
  { action: 'reopening a task', needs: 'JourneyEdit', names: ['JourneyReopenTask'] },
  {
    action: "changing a journey's access layers",
    needs: 'JourneyEdit',
    names: ['JourneyChangeAccessLayers'],
  },
  {
    action: 'deleting or archiving a published journey schema',
    needs: 'JourneyBuilderApprove',
    names: ['JourneyBuilderDelete', 'JourneyBuilderArchive'],
  },
  {
    action: 'changing launch controls',
    needs: 'JourneyBuilderApprove',
    names: ['JourneyLaunchControlsEdit', 'JourneyLaunchControlsDelete'],
  },
  {
    action: 'editing product or deal policy',
    needs: 'PolicyConfigurationEdit',
    names: ['ProductConfigurationEdit', 'DealConfigurationEdit'],
  },
  {
    action: 'approving product or deal policy',
    needs: 'PolicyConfigurationApprove',
    names: ['ProductConfigurationApprove', 'DealConfigurationApprove'],
  },
  {
    action: 'deleting or archiving a published policy',
    needs: 'PolicyConfigurationApprove',
    names: [
      'PolicyConfigurationDelete',
      'PolicyConfigurationArchive',
      'ProductConfigurationDelete',
      'ProductConfigurationArchive',
      'DealConfigurationDelete',
    ],
  },
  {
    action: 'deleting or archiving a published lookup',
    needs: 'LookupApprove',
    names: ['ReferenceDataEditorDelete', 'ReferenceDataEditorArchive'],
  },
  {
    action: 'deleting or archiving published risk configuration',
    needs: 'RiskConfigurationApprove',
    names: ['RiskConfigurationDelete', 'RiskConfigurationArchive'],
  },
  {
    action: 'deleting or archiving a published review rule',
    needs: 'ReviewConfigurationApprove',
    names: ['ReviewJourneySchedulingDelete', 'ReviewJourneySchedulingArchive'],
  },
  { action: 'starting a screening', needs: 'ScreeningEdit', names: ['ScreeningCreate'] },
  {
    action: 'deleting a screening provider or set',
    needs: 'ScreeningConfigurationEdit',
    names: ['ScreeningConfigurationDelete'],
  },
  {
    action: 'reading the external data providers',
    needs: 'ExternalDataAccess',
    names: ['ExternalDataConfiguratorAccess'],
  },
  {
    action: 'managing users',
    needs: 'SecurityConfigurationEdit',
    names: ['UserAdministration', 'SecurityCreateUser', 'SecurityEditUser', 'SecurityDeleteUser'],
  },
  {
    action: 'managing API clients and their secrets',
    needs: 'SecurityConfigurationEdit',
    names: [
      'ClientAdministration',
      'SecurityCreateClient',
      'SecurityEditClient',
      'SecurityDeleteClient',
      'SecretAdministration',
      'SecurityCreateSecret',
    ],
  },
  { action: 'deleting a team', needs: 'SecurityConfigurationEdit', names: ['SecurityConfigDelete'] },
  {
    action: 'managing groups of entities',
    names: ['EntityGroupManagementAccessAndSearch', 'EntityGroupManagementEdit'],
  },
  {
    action: 'archiving and replacing a document',
    names: ['DocumentManagementArchive', 'DocumentManagementArchiveV2'],
  },
  { action: 'creating a virtual document', names: ['DocumentManagementCreateVirtual'] },
  {
    action: 'managing acceptable document sets',
    names: [
      'DocumentConfigurationAccess',
      'DocumentConfigurationEdit',
      'DocumentConfigurationApprove',
      'DocumentConfigurationArchive',
      'DocumentConfigurationDelete',
    ],
  },
  { action: "changing a journey's owner", names: ['JourneyOwnerEdit', 'JourneyOwnerEditOwnerOnly'] },
  { action: "changing a journey's custom status", names: ['JourneyCustomStatusEdit'] },
  { action: "changing a task's read-only teams", names: ['JourneyReassignReadOnlyTask'] },
  {
    action: "changing the tenant's journey and SLA configuration",
    names: ['JourneyConfigurationEdit', 'WorkingDaysEdit'],
  },
  {
    action: 'managing journey schedules',
    names: [
      'JourneySchedulerAccess',
      'JourneySchedulerEdit',
      'JourneySchedulerApprove',
      'JourneySchedulerArchive',
      'JourneySchedulerDelete',
    ],
  },
  { action: 'deleting a scheduled review', names: ['ScheduledReviewDelete'] },
];

const namesOf = (permission: Permission): string[] => [
  permission,
  ...(fenxPermissionNames[permission] ?? []),
];

/** What each name grants, Anteroom's own among them. */
export const permissionsByName: ReadonlyMap<string, Permission[]> = new Map(
  unique(permissionNames.flatMap(namesOf)).map((name) => [
    name,
    permissionNames.filter((each) => namesOf(each).includes(name)),
  ]),
);

/** The names that are listed for Fen-X's clients and reports, each with the permissions that a team must hold for it. */
export const listedNames: readonly (readonly [name: string, needs: Permission[]])[] = [
  ...permissionsByName,
  ...fenxNamesWithoutGrant.flatMap(({ needs, names }) =>
    needs ? names.map((name): [string, Permission[]] => [name, [needs]]) : [],
  ),
];
