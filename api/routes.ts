import { accessRoutes } from './access/routes.ts';
import { applicationRoutes } from './applications/applications.ts';
import { entityHistoryRoutes } from './audit/entity-history.ts';
import { auditRoutes } from './audit/events.ts';
import { bodsRoutes } from './bods/bods.ts';
import { callRoutes } from './calls/calls.ts';
import { serviceRoutes } from './calls/services.ts';
import { campaignRoutes } from './campaigns/campaigns.ts';
import { journeyUpgradeRoutes } from './journeys/upgrades.ts';
import { changeRequestRoutes } from './change-requests/change-requests.ts';
import { configurationFileRoutes } from './configuration/files.ts';
import { documentRoutes } from './documents/routes.ts';
import { draftRoutes } from './entities/drafts.ts';
import { entityRoutes } from './entities/entities.ts';
import { fenxEntityRoutes } from './entities/fenx.ts';
import { erasureRoutes } from './erasure/erasure.ts';
import { externalDataRoutes } from './external-data/external-data.ts';
import { fileRoutes } from './files/links.ts';
import { formRoutes } from './forms/forms.ts';
import type { Route } from './http/route.ts';
import { identificationRoutes } from './identification/policies.ts';
import { impactRoutes } from './impact/analyses.ts';
import { importRoutes } from './import/imports.ts';
import { ingressRoutes } from './ingress/events.ts';
import { journeyCommandRoutes } from './journeys/commands.ts';
import { inboxRoutes } from './journeys/inbox.ts';
import { launchControlRoutes } from './journeys/launch-controls.ts';
import { launchRoutes } from './journeys/launch.ts';
import { journeyQueryRoutes } from './journeys/queries.ts';
import { schemaRoutes } from './journeys/schemas.ts';
import { taskKindRoutes } from './journeys/task-kinds.ts';
import { listRoutes } from './lists/lists.ts';
import { linkRoutes } from './lookups/links.ts';
import { lookupRoutes } from './lookups/lookups.ts';
import { feedRoutes } from './notifications/feeds.ts';
import { webhookRoutes } from './notifications/webhooks.ts';
import { dashboardRoutes } from './overview/dashboard.ts';
import { overviewRoutes } from './overview/lists.ts';
import { associationRoutes } from './ownership/associations.ts';
import { ownerRoutes } from './ownership/owners.ts';
import { dataGroupRoutes } from './policy/data-groups.ts';
import { engineRoutes } from './policy/engine.ts';
import { explainRoutes } from './policy/explain.ts';
import { policyExportRoutes } from './policy/exports.ts';
import { policyRoutes } from './policy/policies.ts';
import { productAssociationRoutes } from './products/associations.ts';
import { dealRoutes } from './products/deals.ts';
import { productPolicyRoutes } from './products/policies.ts';
import { productCommandRoutes } from './products/product-commands.ts';
import { productQueryRoutes } from './products/product-queries.ts';
import { policyProviderRoutes } from './providers/policy.ts';
import { savedQueryRoutes } from './reports/queries.ts';
import { reportRoutes } from './reports/reports.ts';
import { reviewRoutes } from './reviews/reviews.ts';
import { riskAssessmentRoutes } from './risk/assessments.ts';
import { riskCalculatorRoutes } from './risk/calculators.ts';
import { riskModelRoutes } from './risk/models.ts';
import { batchRoutes } from './screening/batches.ts';
import { screeningConfigurationRoutes } from './screening/configuration.ts';
import { coverageRoutes } from './screening/coverage.ts';
import { declinedRoutes } from './screening/declined.ts';
import { monitoringRoutes } from './screening/monitoring.ts';
import { scopeRoutes } from './screening/scope.ts';
import { duplicateRoutes } from './search/duplicates.ts';
import { searchRoutes } from './search/entities.ts';
import { standingRoutes } from './standing/standing.ts';

/** The route table: it drives the server, the OpenAPI document and the authorization test. */
export const routes: readonly Route[] = [
  ...entityRoutes,
  ...draftRoutes,
  ...fenxEntityRoutes,
  ...searchRoutes,
  ...duplicateRoutes,
  ...associationRoutes,
  ...ownerRoutes,
  ...bodsRoutes,
  ...savedQueryRoutes,
  ...reportRoutes,
  ...policyProviderRoutes,
  ...externalDataRoutes,
  ...importRoutes,
  ...webhookRoutes,
  ...feedRoutes,
  ...ingressRoutes,
  ...applicationRoutes,
  ...batchRoutes,
  ...monitoringRoutes,
  ...coverageRoutes,
  ...declinedRoutes,
  ...screeningConfigurationRoutes,
  ...scopeRoutes,
  ...launchRoutes,
  ...journeyCommandRoutes,
  ...journeyQueryRoutes,
  ...inboxRoutes,
  ...taskKindRoutes,
  ...serviceRoutes,
  ...callRoutes,
  ...overviewRoutes,
  ...dashboardRoutes,
  ...schemaRoutes,
  ...launchControlRoutes,
  ...documentRoutes,
  ...listRoutes,
  ...reviewRoutes,
  ...changeRequestRoutes,
  ...standingRoutes,
  ...campaignRoutes,
  ...journeyUpgradeRoutes,
  ...riskAssessmentRoutes,
  ...riskModelRoutes,
  ...riskCalculatorRoutes,
  ...engineRoutes,
  ...explainRoutes,
  ...formRoutes,
  ...erasureRoutes,
  ...impactRoutes,
  ...policyExportRoutes,
  ...fileRoutes,
  ...policyRoutes,
  ...dataGroupRoutes,
  ...lookupRoutes,
  ...linkRoutes,
  ...productCommandRoutes,
  ...productQueryRoutes,
  ...productAssociationRoutes,
  ...dealRoutes,
  ...productPolicyRoutes,
  ...identificationRoutes,
  ...configurationFileRoutes,
  ...auditRoutes,
  ...entityHistoryRoutes,
  ...accessRoutes,
];
