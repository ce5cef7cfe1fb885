import type { Actor } from '../../domain/access/caller.ts';
import type { Dialect } from '../../domain/access/client.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import type { SignOn } from '../../domain/access/sign-on.ts';
import type { Application } from '../../domain/applications/application.ts';
import type { ApplicationState } from '../../domain/applications/outcome.ts';
import type { Call } from '../../domain/calls/call.ts';
import type { Campaign, CampaignClientStatus } from '../../domain/campaigns/campaign.ts';
import type { BulkUpgrade, UpgradeItemStatus } from '../../domain/journeys/bulk-upgrade.ts';
import type { ChangeRequest } from '../../domain/change-requests/request.ts';
import type { Dict } from '../../domain/collections.ts';
import type { Contents, Kind } from '../../domain/configuration/kinds.ts';
import type { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import type { Version, VersionHead } from '../../domain/configuration/version.ts';
import type { Document } from '../../domain/documents/document.ts';
import type { RequirementRecord } from '../../domain/documents/requirement.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { ExternalRequest } from '../../domain/external-data/request.ts';
import type { Verdict } from '../../domain/impact/verdict.ts';
import type { ActiveVersions, AnalysedKind } from '../../domain/impact/versions.ts';
import type { Import, Returned } from '../../domain/import/import.ts';
import type { EventType, IngressEvent } from '../../domain/ingress/event.ts';
import type { JobStatus } from '../../domain/jobs/job.ts';
import type { Wakeup } from '../../domain/jobs/wakeup.ts';
import type { FollowUp, JourneyHead, Step } from '../../domain/journeys/journey.ts';
import type { OpenTask } from '../../domain/journeys/open-tasks.ts';
import type { ListWarning } from '../../domain/lists/health.ts';
import type { ListSource, Version as ListVersion } from '../../domain/lists/list.ts';
import type { Attempt, Webhook } from '../../domain/notifications/webhook.ts';
import type { AssociationChange, Tie } from '../../domain/ownership/association.ts';
import type { ProvidedRow } from '../../domain/policy/check-values.ts';
import type { Product, ProductDraft } from '../../domain/products/product.ts';
import type { ProviderFamilies, ProviderFamily } from '../../domain/providers.ts';
import type { Report } from '../../domain/reports/report.ts';
import type { RiskAssessment } from '../../domain/risk/assess.ts';
import type { Models } from '../../domain/risk/models.ts';
import type { ModelPin } from '../../domain/risk/risk.ts';
import type { Batch, BatchEntity, Search } from '../../domain/screening/batch.ts';
import type { CheckKind } from '../../domain/screening/coverage.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import type { EntryEnding } from '../../domain/screening/declined-list.ts';
import type { Match } from '../../domain/screening/match.ts';
import type { Case } from '../../domain/screening/monitor.ts';
import type { PartyHit } from '../../domain/screening/party-hit.ts';
import type { MonitorState, PartyState } from '../../domain/screening/party-plan.ts';
import type { Provider, ProviderTest } from '../../domain/screening/provider.ts';
import type { DatedGap, GapKind, Standing } from '../../domain/standing/gap.ts';
import type { Restriction } from '../../domain/standing/restriction.ts';

/** The settings of a configuration set, and the version of each list by its name. */
type Screened = { settings: Dict<string>; versions: Dict<number> };

type EntityColumns = Pick<Entity, 'risk' | 'properties' | 'policies' | 'accessLayers'>;

/**
 * What the schema cannot say: the type of each JSON column, and of each text column with a closed set of values.
 * Whether a column may be null always comes from the schema. rows.ts checks this list against the tables.
 */
export interface ColumnTypes {
  applications: Pick<Application, 'parties'>;
  applicationStates: Pick<ApplicationState, 'outcome' | 'missing'>;
  associationChanges: Pick<AssociationChange, 'base' | 'tie'>;
  associations: Pick<Tie, 'properties'>;
  changeRequests: Pick<ChangeRequest, 'kind' | 'details' | 'accessLayers' | 'status'>;
  campaignClients: { status: CampaignClientStatus };
  campaigns: Pick<Campaign, 'filter' | 'status' | 'layers'>;
  clients: { accessLayers: AccessLayers; dialect: Dialect };
  configurations: { kind: Kind };
  configurationVersions: Pick<VersionHead, 'status' | 'signatures'> & { kind: Kind; content: unknown };
  declinedEntries: { endedAs: EntryEnding };
  documentRequirements: Pick<RequirementRecord, 'type' | 'history'>;
  documents: Pick<Document, 'accessLayers' | 'enforcedLayers' | 'properties' | 'requirementIds' | 'file'>;
  entities: EntityColumns & Pick<Entity, 'type'>;
  entityDrafts: EntityColumns & Pick<Draft, 'status' | 'dataGroups'>;
  entitySearch: { nameParts: Dict<string> };
  entityVersions: EntityColumns;
  events: { actorKind: Actor['kind']; details: NonNullable<NewEvent['details']> };
  eventValues: { before: unknown; after: unknown };
  externalRequests: Pick<ExternalRequest, 'type' | 'data' | 'actor' | 'layers' | 'status' | 'result'>;
  followUps: { follows: FollowUp };
  impactAnalyses: {
    kind: AnalysedKind;
    snapshot: Version<Contents[AnalysedKind]>;
    activeVersions: ActiveVersions;
    layers: AccessLayers;
    status: JobStatus;
  };
  impactResults: Verdict;
  importPieces: { kind: 'page' | Returned };
  imports: Pick<Import, 'actor' | 'grants' | 'type' | 'status' | 'counts'>;
  ingressEvents: Pick<IngressEvent, 'work' | 'actor' | 'layers' | 'status' | 'entities'>;
  ingressEventTypes: { content: EventType };
  journeys: Pick<JourneyHead, 'status' | 'accessLayers' | 'cancellation' | 'clock' | 'pause'>;
  journeyUpgradeItems: { status: UpgradeItemStatus };
  journeyUpgrades: Pick<BulkUpgrade, 'filter' | 'status' | 'actor' | 'layers'>;
  journeySteps: Pick<
    Step,
    'status' | 'clock' | 'pause' | 'decision' | 'reopening' | 'reassignment' | 'result'
  >;
  lists: { source: ListSource; refusal: { at: string; message: string }; warnings: ListWarning[] };
  listVersions: Pick<ListVersion, 'format' | 'files'>;
  openTasks: Pick<OpenTask, 'status'>;
  policyExports: { status: JobStatus };
  productDrafts: Pick<ProductDraft, 'status' | 'base' | 'properties' | 'policies' | 'dataGroups'>;
  products: Pick<Product, 'kind' | 'properties' | 'policies'>;
  providedRows: Pick<ProvidedRow, 'cells'>;
  providers: { family: ProviderFamily; content: ProviderFamilies[ProviderFamily] };
  reportGrants: Record<'entityCells' | 'productCells' | 'dealCells', Dict<string[]>>;
  savedQueries: Pick<Report, 'sqlDialect'>;
  reports: Pick<Report, 'parameters' | 'layers' | 'status' | 'file' | 'sqlDialect'>;
  restrictions: Pick<Restriction, 'cause' | 'lifting'>;
  serviceCalls: Pick<
    Call,
    'kind' | 'entityType' | 'fields' | 'status' | 'attempts' | 'answerValues' | 'documentIds'
  >;
  riskAssessments: { models: Record<keyof Models, ModelPin>; assessment: RiskAssessment };
  screeningBatchEntities: Subject & Pick<BatchEntity, 'externalIds' | 'materiality' | 'known'>;
  screeningBatches: Pick<Batch, 'type' | 'status' | 'accessLayers'>;
  screeningChecks: Screened & { kind: CheckKind };
  screeningEntities: PartyState & { accessLayers: AccessLayers };
  screeningMatches: Pick<Match, 'data' | 'status' | 'changes'>;
  screeningMonitors: Pick<MonitorState, 'origin' | 'approval'> & { cases: Case[]; watchedCases: Case[] };
  screeningPartyHits: Pick<PartyHit, 'status' | 'hit' | 'subject' | 'listVersions'>;
  screeningPasses: Screened;
  screeningProviders: { content: Provider; lastTest: ProviderTest };
  screeningRuns: { errors: Dict<string> };
  screeningSearches: Pick<Search, 'configurationSet' | 'status' | 'error' | 'listVersions' | 'externalIds'>;
  screeningWatermarks: Screened;
  signOn: { settings: SignOn };
  standings: { standing: Standing; kinds: GapKind[]; gaps: DatedGap[] };
  tenants: { settings: TenantSettings };
  wakeups: Pick<Wakeup, 'start'>;
  webhookDeliveries: Pick<Attempt, 'status'>;
  webhooks: Pick<Webhook, 'layers' | 'status'>;
}
