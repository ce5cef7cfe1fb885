import { own } from '../collections.ts';

const areas = [
  'entitydata',
  'journey',
  'policy',
  'lookup',
  'association',
  'authorization',
  'documents',
  'externaldata',
  'product',
  'reports',
  'review',
  'risk',
  'screening',
] as const;

/** Each is a part of a wider scope: it gives that scope's permissions, but only on the routes of its own subject. */
export const narrowScopes = {
  'fenx.productpolicy.read': 'fenx.policy.read',
  'fenx.productpolicy.write': 'fenx.policy.write',
  'fenx.policyexternaladapter.read': 'fenx.policy.read',
  'fenx.policyexternaladapter.write': 'fenx.policy.write',
  'fenx.identity.usermanagement.read': 'fenx.authorization.read',
  'fenx.identity.usermanagement.write': 'fenx.authorization.write',
} as const;

export type NarrowScope = keyof typeof narrowScopes;

export const allScopes = [
  ...areas.flatMap((area) => [`fenx.${area}.read`, `fenx.${area}.write`] as const),
  'fenx.audit.read',
  'fenx.webhooks',
  'fenx.eventnotifications',
  'fenx.eventingress',
  'anteroom.verify-outside-journey',
  'anteroom.erase',
  'anteroom.restrict',
  'anteroom.services',
  'fenx.all',
  ...(Object.keys(narrowScopes) as NarrowScope[]),
] as const;

export type Scope = (typeof allScopes)[number];

/** Every permission, with the scope through which an API client holds it. */
export const permissionScopes = {
  EntityDataAccessAndSearch: 'fenx.entitydata.read',
  EntityDataEdit: 'fenx.entitydata.write',
  EntityDataApprove: 'fenx.entitydata.write',
  EntityDataVerifyOutsideJourney: 'anteroom.verify-outside-journey',
  EntityDataErase: 'anteroom.erase',
  RestrictionEdit: 'anteroom.restrict',
  AssociationAccess: 'fenx.association.read',
  AssociationEdit: 'fenx.association.write',
  DocumentAccess: 'fenx.documents.read',
  DocumentEdit: 'fenx.documents.write',
  DocumentDelete: 'fenx.documents.write',
  DocumentRequirementEdit: 'fenx.documents.write',
  DocumentApprove: 'fenx.documents.write',
  DocumentWaive: 'fenx.documents.write',
  DocumentDefer: 'fenx.documents.write',
  ProductAccessAndSearch: 'fenx.product.read',
  ProductEdit: 'fenx.product.write',
  DealAccessAndSearch: 'fenx.product.read',
  DealCreate: 'fenx.product.write',
  DealEdit: 'fenx.product.write',
  DealDelete: 'fenx.product.write',
  JourneyAccess: 'fenx.journey.read',
  JourneyCreate: 'fenx.journey.write',
  JourneyEdit: 'fenx.journey.write',
  JourneyPause: 'fenx.journey.write',
  JourneyReassignAnyTask: 'fenx.journey.write',
  JourneyCancel: 'fenx.journey.write',
  JourneyUpgrade: 'fenx.journey.write',
  CampaignEdit: 'fenx.journey.write',
  JourneyBuilderAccess: 'fenx.journey.read',
  JourneyBuilderEdit: 'fenx.journey.write',
  JourneyBuilderApprove: 'fenx.journey.write',
  PolicyConfigurationAccess: 'fenx.policy.read',
  PolicyConfigurationEdit: 'fenx.policy.write',
  PolicyConfigurationApprove: 'fenx.policy.write',
  LookupAccess: 'fenx.lookup.read',
  LookupEdit: 'fenx.lookup.write',
  LookupApprove: 'fenx.lookup.write',
  RiskAssessmentAccess: 'fenx.risk.read',
  RiskOverride: 'fenx.entitydata.write',
  RiskConfigurationAccess: 'fenx.risk.read',
  RiskConfigurationEdit: 'fenx.risk.write',
  RiskConfigurationApprove: 'fenx.risk.write',
  ReviewAccess: 'fenx.review.read',
  ReviewEdit: 'fenx.review.write',
  ReviewConfigurationAccess: 'fenx.review.read',
  ReviewConfigurationEdit: 'fenx.review.write',
  ReviewConfigurationApprove: 'fenx.review.write',
  ScreeningAccess: 'fenx.screening.read',
  ScreeningEdit: 'fenx.screening.write',
  ScreeningConfigurationAccess: 'fenx.screening.read',
  ScreeningConfigurationEdit: 'fenx.screening.write',
  ExternalDataAccess: 'fenx.externaldata.read',
  ExternalDataEdit: 'fenx.externaldata.write',
  ExternalDataConfigurationEdit: 'fenx.externaldata.write',
  ServiceConfigurationEdit: 'anteroom.services',
  WebhookAccess: 'fenx.webhooks',
  WebhookManagement: 'fenx.webhooks',
  EventNotificationsAccess: 'fenx.eventnotifications',
  EventIngressAccess: 'fenx.eventingress',
  EventIngressSend: 'fenx.eventingress',
  EventIngressConfigurationEdit: 'fenx.eventingress',
  ReportingAccess: 'fenx.reports.read',
  ReportingEdit: 'fenx.reports.write',
  ReportingExecute: 'fenx.reports.write',
  ReportingDelete: 'fenx.reports.write',
  AuditAccess: 'fenx.audit.read',
  SecurityConfigurationAccess: 'fenx.authorization.read',
  SecurityConfigurationEdit: 'fenx.authorization.write',
  SecurityAdministrator: 'fenx.all',
} as const satisfies Record<string, Scope>;

export type Permission = keyof typeof permissionScopes;

export function holdsScope(held: readonly string[], scope: string): boolean {
  const wider = own<string>(narrowScopes, scope);
  return held.some((each) => each === scope || each === wider || each === 'fenx.all');
}

export function permissionsOfScopes(scopes: readonly string[]): Permission[] {
  return (Object.keys(permissionScopes) as Permission[]).filter((permission) =>
    holdsScope(scopes, permissionScopes[permission]),
  );
}
