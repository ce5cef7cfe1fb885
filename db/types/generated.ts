// Generated from the migrations by `npm run row-types`. Do not edit.

/** A json or jsonb column. Its type is in column-types.ts. */
export interface Json {
  readonly json: unknown;
}

export interface Tables {
  accessLayerMembers: { row: AccessLayerMembersRow; insert: AccessLayerMembersInsert };
  applicationStates: { row: ApplicationStatesRow; insert: ApplicationStatesInsert };
  applications: { row: ApplicationsRow; insert: ApplicationsInsert };
  associationChanges: { row: AssociationChangesRow; insert: AssociationChangesInsert };
  associations: { row: AssociationsRow; insert: AssociationsInsert };
  auditHeads: { row: AuditHeadsRow; insert: AuditHeadsInsert };
  auditLinks: { row: AuditLinksRow; insert: AuditLinksInsert };
  bodsRecords: { row: BodsRecordsRow; insert: BodsRecordsInsert };
  campaignClients: { row: CampaignClientsRow; insert: CampaignClientsInsert };
  campaigns: { row: CampaignsRow; insert: CampaignsInsert };
  changeRequests: { row: ChangeRequestsRow; insert: ChangeRequestsInsert };
  clients: { row: ClientsRow; insert: ClientsInsert };
  commandResults: { row: CommandResultsRow; insert: CommandResultsInsert };
  configurationVersions: { row: ConfigurationVersionsRow; insert: ConfigurationVersionsInsert };
  configurations: { row: ConfigurationsRow; insert: ConfigurationsInsert };
  declinedEntries: { row: DeclinedEntriesRow; insert: DeclinedEntriesInsert };
  documentRequirements: { row: DocumentRequirementsRow; insert: DocumentRequirementsInsert };
  documents: { row: DocumentsRow; insert: DocumentsInsert };
  entities: { row: EntitiesRow; insert: EntitiesInsert };
  entityDrafts: { row: EntityDraftsRow; insert: EntityDraftsInsert };
  entitySearch: { row: EntitySearchRow; insert: EntitySearchInsert };
  entityVersions: { row: EntityVersionsRow; insert: EntityVersionsInsert };
  eventValues: { row: EventValuesRow; insert: EventValuesInsert };
  events: { row: EventsRow; insert: EventsInsert };
  externalLinks: { row: ExternalLinksRow; insert: ExternalLinksInsert };
  externalRequests: { row: ExternalRequestsRow; insert: ExternalRequestsInsert };
  feeds: { row: FeedsRow; insert: FeedsInsert };
  followUps: { row: FollowUpsRow; insert: FollowUpsInsert };
  impactAnalyses: { row: ImpactAnalysesRow; insert: ImpactAnalysesInsert };
  impactResults: { row: ImpactResultsRow; insert: ImpactResultsInsert };
  importFingerprints: { row: ImportFingerprintsRow; insert: ImportFingerprintsInsert };
  importPieces: { row: ImportPiecesRow; insert: ImportPiecesInsert };
  importSightings: { row: ImportSightingsRow; insert: ImportSightingsInsert };
  imports: { row: ImportsRow; insert: ImportsInsert };
  ingressEventTypes: { row: IngressEventTypesRow; insert: IngressEventTypesInsert };
  ingressEvents: { row: IngressEventsRow; insert: IngressEventsInsert };
  installation: { row: InstallationRow; insert: InstallationInsert };
  journeySteps: { row: JourneyStepsRow; insert: JourneyStepsInsert };
  journeyUpgradeItems: { row: JourneyUpgradeItemsRow; insert: JourneyUpgradeItemsInsert };
  journeyUpgrades: { row: JourneyUpgradesRow; insert: JourneyUpgradesInsert };
  journeys: { row: JourneysRow; insert: JourneysInsert };
  keyHolders: { row: KeyHoldersRow; insert: KeyHoldersInsert };
  listIndexParts: { row: ListIndexPartsRow; insert: ListIndexPartsInsert };
  listPages: { row: ListPagesRow; insert: ListPagesInsert };
  listRevisions: { row: ListRevisionsRow; insert: ListRevisionsInsert };
  listVersions: { row: ListVersionsRow; insert: ListVersionsInsert };
  lists: { row: ListsRow; insert: ListsInsert };
  looseFiles: { row: LooseFilesRow; insert: LooseFilesInsert };
  openTasks: { row: OpenTasksRow; insert: OpenTasksInsert };
  passwordAttempts: { row: PasswordAttemptsRow; insert: PasswordAttemptsInsert };
  policyExports: { row: PolicyExportsRow; insert: PolicyExportsInsert };
  productDrafts: { row: ProductDraftsRow; insert: ProductDraftsInsert };
  products: { row: ProductsRow; insert: ProductsInsert };
  providedRows: { row: ProvidedRowsRow; insert: ProvidedRowsInsert };
  providers: { row: ProvidersRow; insert: ProvidersInsert };
  reportGrants: { row: ReportGrantsRow; insert: ReportGrantsInsert };
  reportNames: { row: ReportNamesRow; insert: ReportNamesInsert };
  reports: { row: ReportsRow; insert: ReportsInsert };
  restrictions: { row: RestrictionsRow; insert: RestrictionsInsert };
  reviews: { row: ReviewsRow; insert: ReviewsInsert };
  riskAssessments: { row: RiskAssessmentsRow; insert: RiskAssessmentsInsert };
  savedQueries: { row: SavedQueriesRow; insert: SavedQueriesInsert };
  screeningAlertQueue: { row: ScreeningAlertQueueRow; insert: ScreeningAlertQueueInsert };
  screeningAlerts: { row: ScreeningAlertsRow; insert: ScreeningAlertsInsert };
  screeningBatchEntities: { row: ScreeningBatchEntitiesRow; insert: ScreeningBatchEntitiesInsert };
  screeningBatches: { row: ScreeningBatchesRow; insert: ScreeningBatchesInsert };
  screeningChanges: { row: ScreeningChangesRow; insert: ScreeningChangesInsert };
  screeningChecks: { row: ScreeningChecksRow; insert: ScreeningChecksInsert };
  screeningDecisions: { row: ScreeningDecisionsRow; insert: ScreeningDecisionsInsert };
  screeningEntities: { row: ScreeningEntitiesRow; insert: ScreeningEntitiesInsert };
  screeningHolds: { row: ScreeningHoldsRow; insert: ScreeningHoldsInsert };
  screeningMatches: { row: ScreeningMatchesRow; insert: ScreeningMatchesInsert };
  screeningMonitors: { row: ScreeningMonitorsRow; insert: ScreeningMonitorsInsert };
  screeningOverrides: { row: ScreeningOverridesRow; insert: ScreeningOverridesInsert };
  screeningPartyHits: { row: ScreeningPartyHitsRow; insert: ScreeningPartyHitsInsert };
  screeningPassPages: { row: ScreeningPassPagesRow; insert: ScreeningPassPagesInsert };
  screeningPasses: { row: ScreeningPassesRow; insert: ScreeningPassesInsert };
  screeningProviderWarnings: { row: ScreeningProviderWarningsRow; insert: ScreeningProviderWarningsInsert };
  screeningProviders: { row: ScreeningProvidersRow; insert: ScreeningProvidersInsert };
  screeningRuns: { row: ScreeningRunsRow; insert: ScreeningRunsInsert };
  screeningSearches: { row: ScreeningSearchesRow; insert: ScreeningSearchesInsert };
  screeningSettings: { row: ScreeningSettingsRow; insert: ScreeningSettingsInsert };
  screeningSweeps: { row: ScreeningSweepsRow; insert: ScreeningSweepsInsert };
  screeningWatermarks: { row: ScreeningWatermarksRow; insert: ScreeningWatermarksInsert };
  serviceCalls: { row: ServiceCallsRow; insert: ServiceCallsInsert };
  services: { row: ServicesRow; insert: ServicesInsert };
  sessions: { row: SessionsRow; insert: SessionsInsert };
  signOn: { row: SignOnRow; insert: SignOnInsert };
  standingBooks: { row: StandingBooksRow; insert: StandingBooksInsert };
  standingChanges: { row: StandingChangesRow; insert: StandingChangesInsert };
  standingQueue: { row: StandingQueueRow; insert: StandingQueueInsert };
  standings: { row: StandingsRow; insert: StandingsInsert };
  storedFiles: { row: StoredFilesRow; insert: StoredFilesInsert };
  teamMembers: { row: TeamMembersRow; insert: TeamMembersInsert };
  tenants: { row: TenantsRow; insert: TenantsInsert };
  unchainedEvents: { row: UnchainedEventsRow; insert: UnchainedEventsInsert };
  userIdentities: { row: UserIdentitiesRow; insert: UserIdentitiesInsert };
  users: { row: UsersRow; insert: UsersInsert };
  wakeups: { row: WakeupsRow; insert: WakeupsInsert };
  webhookDeliveries: { row: WebhookDeliveriesRow; insert: WebhookDeliveriesInsert };
  webhooks: { row: WebhooksRow; insert: WebhooksInsert };
}

export interface AccessLayerMembersRow {
  accessLayerId: string;
  userId: string;
  tenantId: string;
}

export interface AccessLayerMembersInsert {
  accessLayerId: string;
  userId: string;
  tenantId: string;
}

export interface ApplicationStatesRow {
  applicationId: string;
  number: number;
  outcome: string;
  missing: Json;
  riskCategory: string | null;
  reachedAt: string;
}

export interface ApplicationStatesInsert {
  applicationId: string;
  number: number;
  outcome: string;
  missing: Json;
  riskCategory?: string | null;
  reachedAt: string;
}

export interface ApplicationsRow {
  id: string;
  tenantId: string;
  entityId: string;
  journeyId: string;
  parties: Json;
  fingerprint: string;
  createdAt: string;
}

export interface ApplicationsInsert {
  id: string;
  tenantId: string;
  entityId: string;
  journeyId: string;
  parties: Json;
  fingerprint: string;
  createdAt: string;
}

export interface AssociationChangesRow {
  journeyId: string;
  id: string;
  sourceId: string;
  targetId: string;
  base: Json | null;
  tie: Json | null;
}

export interface AssociationChangesInsert {
  journeyId: string;
  id: string;
  sourceId: string;
  targetId: string;
  base?: Json | null;
  tie?: Json | null;
}

export interface AssociationsRow {
  id: string;
  tenantId: string;
  sourceId: string;
  targetId: string;
  type: string;
  ownership: number | null;
  ownershipMax: number | null;
  control: number | null;
  indirect: boolean;
  properties: Json;
  version: number;
}

export interface AssociationsInsert {
  id: string;
  tenantId: string;
  sourceId: string;
  targetId: string;
  type: string;
  ownership?: number | null;
  ownershipMax?: number | null;
  control?: number | null;
  indirect: boolean;
  properties: Json;
  version: number;
}

export interface AuditHeadsRow {
  tenantId: string;
  position: number;
  seal: string;
}

export interface AuditHeadsInsert {
  tenantId: string;
  position: number;
  seal: string;
}

export interface AuditLinksRow {
  tenantId: string;
  position: number;
  eventId: string;
  chainedAt: string;
  hash: string;
}

export interface AuditLinksInsert {
  tenantId: string;
  position: number;
  eventId: string;
  chainedAt: string;
  hash: string;
}

export interface BodsRecordsRow {
  tenantId: string;
  key: string;
  statedAt: string | null;
  entityId: string | null;
  associationIds: string[];
}

export interface BodsRecordsInsert {
  tenantId: string;
  key: string;
  statedAt?: string | null;
  entityId?: string | null;
  associationIds: string[];
}

export interface CampaignClientsRow {
  campaignId: string;
  entityId: string;
  gapKeys: string[];
  status: string;
  journeyId: string | null;
  error: string | null;
}

export interface CampaignClientsInsert {
  campaignId: string;
  entityId: string;
  gapKeys: string[];
  status: string;
  journeyId?: string | null;
  error?: string | null;
}

export interface CampaignsRow {
  id: string;
  tenantId: string;
  name: string;
  filter: Json;
  journeyType: string | null;
  perHour: number;
  automatic: boolean;
  status: string;
  layers: Json | null;
  createdBy: string | null;
  createdAt: string;
  afterId: string | null;
  nextLaunchAt: string;
}

export interface CampaignsInsert {
  id: string;
  tenantId: string;
  name: string;
  filter: Json;
  journeyType?: string | null;
  perHour: number;
  automatic: boolean;
  status: string;
  layers?: Json | null;
  createdBy?: string | null;
  createdAt?: string;
  afterId?: string | null;
  nextLaunchAt: string;
}

export interface ChangeRequestsRow {
  id: string;
  tenantId: string;
  kind: string;
  subject: string;
  details: Json;
  entityId: string | null;
  journeyId: string | null;
  accessLayers: Json | null;
  reason: string | null;
  askedBy: string;
  askedAt: string;
  status: string;
  decidedBy: string | null;
  decidedAt: string | null;
  comment: string | null;
}

export interface ChangeRequestsInsert {
  id: string;
  tenantId: string;
  kind: string;
  subject: string;
  details: Json;
  entityId?: string | null;
  journeyId?: string | null;
  accessLayers?: Json | null;
  reason?: string | null;
  askedBy: string;
  askedAt: string;
  status: string;
  decidedBy?: string | null;
  decidedAt?: string | null;
  comment?: string | null;
}

export interface ClientsRow {
  id: string;
  tenantId: string;
  name: string;
  secretHash: Buffer;
  scopes: string[];
  accessLayers: Json | null;
  createdAt: string;
  revokedAt: string | null;
  dialect: string;
  origins: string[];
  audiences: string[];
}

export interface ClientsInsert {
  id: string;
  tenantId: string;
  name: string;
  secretHash: Buffer;
  scopes: string[];
  accessLayers?: Json | null;
  createdAt: string;
  revokedAt?: string | null;
  dialect?: string;
  origins?: string[];
  audiences?: string[];
}

export interface CommandResultsRow {
  id: string;
  fingerprint: string;
  sealedResult: Buffer | null;
  createdAt: string;
}

export interface CommandResultsInsert {
  id: string;
  fingerprint: string;
  sealedResult?: Buffer | null;
  createdAt?: string;
}

export interface ConfigurationVersionsRow {
  id: string;
  tenantId: string;
  configurationId: string;
  kind: string;
  number: number;
  status: string;
  revision: number;
  identity: string;
  content: Json;
  notes: string | null;
  effectiveFrom: string | null;
  createdAt: string;
  publishedAt: string | null;
  archivedAt: string | null;
  authors: string[];
  signatures: Json;
}

export interface ConfigurationVersionsInsert {
  id: string;
  tenantId: string;
  configurationId: string;
  kind: string;
  number: number;
  status: string;
  revision: number;
  identity: string;
  content: Json;
  notes?: string | null;
  effectiveFrom?: string | null;
  createdAt: string;
  publishedAt?: string | null;
  archivedAt?: string | null;
  authors: string[];
  signatures: Json;
}

export interface ConfigurationsRow {
  tenantId: string;
  id: string;
  kind: string;
  createdAt: string;
  deletedAt: string | null;
}

export interface ConfigurationsInsert {
  tenantId: string;
  id: string;
  kind: string;
  createdAt: string;
  deletedAt?: string | null;
}

export interface DeclinedEntriesRow {
  id: string;
  tenantId: string;
  journeyId: string;
  clientId: string;
  entityId: string;
  draftId: string | null;
  entityVersion: number | null;
  listedAt: string;
  endedAt: string | null;
  endedAs: string | null;
  removalReason: string | null;
}

export interface DeclinedEntriesInsert {
  id: string;
  tenantId: string;
  journeyId: string;
  clientId: string;
  entityId: string;
  draftId?: string | null;
  entityVersion?: number | null;
  listedAt: string;
  endedAt?: string | null;
  endedAs?: string | null;
  removalReason?: string | null;
}

export interface DocumentRequirementsRow {
  id: string;
  tenantId: string;
  journeyId: string;
  entityId: string;
  type: string;
  datakey: string;
  history: Json;
  lapsesAt: string | null;
}

export interface DocumentRequirementsInsert {
  id?: string;
  tenantId: string;
  journeyId: string;
  entityId: string;
  type: string;
  datakey: string;
  history?: Json;
  lapsesAt?: string | null;
}

export interface DocumentsRow {
  id: string;
  tenantId: string;
  entityId: string;
  journeyId: string | null;
  fileName: string;
  friendlyName: string | null;
  documentType: string | null;
  signed: boolean;
  datakeys: string[];
  restrictedBy: string[];
  accessLayers: Json;
  expiresAt: string | null;
  announcedExpiry: string | null;
  file: Json | null;
  version: number;
  changedAt: string;
  handledBy: string[];
  createdAt: string;
  deletedAt: string | null;
  properties: Json;
  enforcedLayers: Json;
  requirementIds: Json;
}

export interface DocumentsInsert {
  id: string;
  tenantId: string;
  entityId: string;
  journeyId?: string | null;
  fileName: string;
  friendlyName?: string | null;
  documentType?: string | null;
  signed: boolean;
  datakeys: string[];
  restrictedBy: string[];
  accessLayers: Json;
  expiresAt?: string | null;
  announcedExpiry?: string | null;
  file?: Json | null;
  version: number;
  changedAt: string;
  handledBy: string[];
  createdAt: string;
  deletedAt?: string | null;
  properties?: Json;
  enforcedLayers?: Json;
  requirementIds?: Json;
}

export interface EntitiesRow {
  id: string;
  tenantId: string;
  type: string;
  alternateId: string | null;
  version: number;
  role: string | null;
  properties: Json;
  policies: Json;
  accessLayers: Json;
  createdAt: string;
  createdBy: string | null;
  offboardedAt: string | null;
  risk: Json | null;
}

export interface EntitiesInsert {
  id: string;
  tenantId: string;
  type: string;
  alternateId?: string | null;
  version: number;
  role?: string | null;
  properties: Json;
  policies: Json;
  accessLayers: Json;
  createdAt: string;
  createdBy?: string | null;
  offboardedAt?: string | null;
  risk?: Json | null;
}

export interface EntityDraftsRow {
  id: string;
  entityId: string;
  baseVersion: number;
  journeyId: string | null;
  status: string;
  version: number;
  role: string | null;
  properties: Json;
  policies: Json;
  dataGroups: Json;
  accessLayers: Json;
  createdAt: string;
  risk: Json | null;
  asParty: boolean;
}

export interface EntityDraftsInsert {
  id: string;
  entityId: string;
  baseVersion: number;
  journeyId?: string | null;
  status: string;
  version: number;
  role?: string | null;
  properties: Json;
  policies: Json;
  dataGroups: Json;
  accessLayers: Json;
  createdAt: string;
  risk?: Json | null;
  asParty?: boolean;
}

export interface EntitySearchRow {
  entityId: string;
  tenantId: string;
  createdAt: string;
  name: string;
  nameDatakeys: string[];
  nameParts: Json;
  keys: string[];
}

export interface EntitySearchInsert {
  entityId: string;
  tenantId: string;
  createdAt: string;
  name: string;
  nameDatakeys: string[];
  nameParts: Json;
  keys: string[];
}

export interface EntityVersionsRow {
  entityId: string;
  version: number;
  role: string | null;
  properties: Json;
  policies: Json;
  accessLayers: Json;
  verifiedAt: string;
  risk: Json | null;
}

export interface EntityVersionsInsert {
  entityId: string;
  version: number;
  role?: string | null;
  properties: Json;
  policies: Json;
  accessLayers: Json;
  verifiedAt: string;
  risk?: Json | null;
}

export interface EventValuesRow {
  eventId: string;
  salt: Buffer;
  before: Json | null;
  after: Json | null;
}

export interface EventValuesInsert {
  eventId: string;
  salt: Buffer;
  before?: Json | null;
  after?: Json | null;
}

export interface EventsRow {
  id: string;
  sequence: number;
  tenantId: string;
  type: string;
  resourceType: string;
  resourceId: string;
  entityId: string | null;
  journeyId: string | null;
  actorKind: string;
  actorId: string | null;
  correlationId: string | null;
  occurredAt: string;
  details: Json | null;
  valuesHash: Buffer | null;
}

export interface EventsInsert {
  id: string;
  tenantId: string;
  type: string;
  resourceType: string;
  resourceId: string;
  entityId?: string | null;
  journeyId?: string | null;
  actorKind: string;
  actorId?: string | null;
  correlationId?: string | null;
  occurredAt: string;
  details?: Json | null;
  valuesHash?: Buffer | null;
}

export interface ExternalLinksRow {
  tenantId: string;
  providerId: string;
  externalId: string;
  entityId: string;
}

export interface ExternalLinksInsert {
  tenantId: string;
  providerId: string;
  externalId: string;
  entityId: string;
}

export interface ExternalRequestsRow {
  id: string;
  providerId: string;
  tenantId: string;
  journeyId: string;
  type: string;
  data: Json;
  actor: Json;
  layers: Json | null;
  correlationId: string | null;
  status: string;
  error: string | null;
  result: Json | null;
  answerBy: string | null;
  createdAt: string;
}

export interface ExternalRequestsInsert {
  id: string;
  providerId: string;
  tenantId: string;
  journeyId: string;
  type: string;
  data: Json;
  actor: Json;
  layers?: Json | null;
  correlationId?: string | null;
  status: string;
  error?: string | null;
  result?: Json | null;
  answerBy?: string | null;
  createdAt: string;
}

export interface FeedsRow {
  tenantId: string;
  feed: string;
  reader: string;
  position: number;
  batchId: string | null;
  batchEnd: number | null;
}

export interface FeedsInsert {
  tenantId: string;
  feed: string;
  reader: string;
  position?: number;
  batchId?: string | null;
  batchEnd?: number | null;
}

export interface FollowUpsRow {
  journeyId: string;
  tenantId: string;
  entityId: string;
  follows: string | null;
  nextJourneyId: string;
  chosenBy: string | null;
  reason: string | null;
}

export interface FollowUpsInsert {
  journeyId: string;
  tenantId: string;
  entityId: string;
  follows?: string | null;
  nextJourneyId: string;
  chosenBy?: string | null;
  reason?: string | null;
}

export interface ImpactAnalysesRow {
  id: string;
  tenantId: string;
  policyId: string;
  versionId: string;
  versionNumber: number;
  snapshot: Json;
  snapshotHash: string;
  activeVersions: Json;
  layers: Json | null;
  status: string;
  lastEntityId: string | null;
  done: number;
  error: string | null;
  startedAt: string;
  endedAt: string | null;
  kind: string;
}

export interface ImpactAnalysesInsert {
  id: string;
  tenantId: string;
  policyId: string;
  versionId: string;
  versionNumber: number;
  snapshot: Json;
  snapshotHash: string;
  activeVersions: Json;
  layers?: Json | null;
  status: string;
  lastEntityId?: string | null;
  done: number;
  error?: string | null;
  startedAt: string;
  endedAt?: string | null;
  kind?: string;
}

export interface ImpactResultsRow {
  analysisId: string;
  entityId: string;
  entityVersion: number;
  outcome: string;
  compliesToday: string;
  problems: Json;
}

export interface ImpactResultsInsert {
  analysisId: string;
  entityId: string;
  entityVersion: number;
  outcome: string;
  compliesToday: string;
  problems: Json;
}

export interface ImportFingerprintsRow {
  fingerprint: string;
  entityId: string;
}

export interface ImportFingerprintsInsert {
  fingerprint: string;
  entityId: string;
}

export interface ImportPiecesRow {
  importId: string;
  kind: string;
  firstRow: number;
  size: number;
  sealed: Buffer;
}

export interface ImportPiecesInsert {
  importId: string;
  kind: string;
  firstRow: number;
  size: number;
  sealed: Buffer;
}

export interface ImportSightingsRow {
  importId: string;
  key: string;
  fingerprint: string;
  line: number;
}

export interface ImportSightingsInsert {
  importId: string;
  key: string;
  fingerprint: string;
  line: number;
}

export interface ImportsRow {
  id: string;
  tenantId: string;
  actor: Json;
  grants: Json;
  correlationId: string | null;
  type: string;
  dryRun: boolean;
  status: string;
  failure: string | null;
  rows: number;
  done: number;
  counts: Json;
  sealedPlan: Buffer;
  createdAt: string;
  endedAt: string | null;
  keptUntil: string | null;
}

export interface ImportsInsert {
  id: string;
  tenantId: string;
  actor: Json;
  grants: Json;
  correlationId?: string | null;
  type: string;
  dryRun: boolean;
  status: string;
  failure?: string | null;
  rows: number;
  done: number;
  counts: Json;
  sealedPlan: Buffer;
  createdAt: string;
  endedAt?: string | null;
  keptUntil?: string | null;
}

export interface IngressEventTypesRow {
  tenantId: string;
  key: string;
  content: Json;
}

export interface IngressEventTypesInsert {
  tenantId: string;
  key: string;
  content: Json;
}

export interface IngressEventsRow {
  id: string;
  sequence: number;
  tenantId: string;
  eventType: string;
  eventSubtype: string | null;
  entityId: string | null;
  source: string | null;
  correlationId: string | null;
  work: Json | null;
  actor: Json;
  layers: Json | null;
  status: string;
  statusDetails: string | null;
  tries: number;
  entities: Json;
  receivedAt: string;
}

export interface IngressEventsInsert {
  id: string;
  tenantId: string;
  eventType: string;
  eventSubtype?: string | null;
  entityId?: string | null;
  source?: string | null;
  correlationId?: string | null;
  work?: Json | null;
  actor: Json;
  layers?: Json | null;
  status: string;
  statusDetails?: string | null;
  tries: number;
  entities: Json;
  receivedAt: string;
}

export interface InstallationRow {
  onlyRow: boolean;
  id: string;
  keyId: string;
  sealedKeyRing: Buffer;
  activeGeneration: number;
  formerGeneration: number | null;
  activatedAt: string;
  baseUrl: string | null;
}

export interface InstallationInsert {
  onlyRow?: boolean;
  id: string;
  keyId: string;
  sealedKeyRing: Buffer;
  activeGeneration?: number;
  formerGeneration?: number | null;
  activatedAt?: string;
  baseUrl?: string | null;
}

export interface JourneyStepsRow {
  id: string;
  journeyId: string;
  key: string;
  status: string;
  startedAt: string | null;
  endedAt: string | null;
  completedBy: string | null;
  error: string | null;
  teamId: string | null;
  teamChosen: boolean;
  ownerId: string | null;
  clock: Json | null;
  pause: Json | null;
  decision: Json | null;
  reopening: Json | null;
  reassignment: Json | null;
  awaits: string | null;
  errorCode: string | null;
  result: Json | null;
}

export interface JourneyStepsInsert {
  id: string;
  journeyId: string;
  key: string;
  status: string;
  startedAt?: string | null;
  endedAt?: string | null;
  completedBy?: string | null;
  error?: string | null;
  teamId?: string | null;
  teamChosen: boolean;
  ownerId?: string | null;
  clock?: Json | null;
  pause?: Json | null;
  decision?: Json | null;
  reopening?: Json | null;
  reassignment?: Json | null;
  awaits?: string | null;
  errorCode?: string | null;
  result?: Json | null;
}

export interface JourneyUpgradeItemsRow {
  upgradeId: string;
  journeyId: string;
  toVersionNumber: number;
  status: string;
  error: string | null;
}

export interface JourneyUpgradeItemsInsert {
  upgradeId: string;
  journeyId: string;
  toVersionNumber: number;
  status: string;
  error?: string | null;
}

export interface JourneyUpgradesRow {
  id: string;
  tenantId: string;
  filter: Json;
  versionIds: string[];
  status: string;
  actor: Json;
  layers: Json | null;
  createdAt: string;
  afterId: string | null;
}

export interface JourneyUpgradesInsert {
  id: string;
  tenantId: string;
  filter: Json;
  versionIds: string[];
  status: string;
  actor: Json;
  layers?: Json | null;
  createdAt: string;
  afterId?: string | null;
}

export interface JourneysRow {
  id: string;
  tenantId: string;
  entityId: string;
  draftId: string;
  schemaVersionId: string;
  launchId: string;
  type: string;
  status: string;
  revision: number;
  accessLayers: Json;
  jurisdictions: string[];
  startedAt: string;
  endedAt: string | null;
  updatedBy: string | null;
  cancellation: Json | null;
  clock: Json | null;
  pause: Json | null;
}

export interface JourneysInsert {
  id: string;
  tenantId: string;
  entityId: string;
  draftId: string;
  schemaVersionId: string;
  launchId: string;
  type: string;
  status: string;
  revision: number;
  accessLayers: Json;
  jurisdictions: string[];
  startedAt: string;
  endedAt?: string | null;
  updatedBy?: string | null;
  cancellation?: Json | null;
  clock?: Json | null;
  pause?: Json | null;
}

export interface KeyHoldersRow {
  id: string;
  generation: number;
  seenAt: string;
}

export interface KeyHoldersInsert {
  id: string;
  generation: number;
  seenAt: string;
}

export interface ListIndexPartsRow {
  listId: string;
  version: number;
  format: string;
  part: number;
  bytes: Buffer;
}

export interface ListIndexPartsInsert {
  listId: string;
  version: number;
  format: string;
  part: number;
  bytes: Buffer;
}

export interface ListPagesRow {
  listId: string;
  version: number;
  page: number;
  entries: Buffer;
  ids: string[];
  hashes: string[];
  revisions: number[];
}

export interface ListPagesInsert {
  listId: string;
  version: number;
  page: number;
  entries: Buffer;
  ids: string[];
  hashes: string[];
  revisions: number[];
}

export interface ListRevisionsRow {
  tenantId: string;
  revision: number;
}

export interface ListRevisionsInsert {
  tenantId: string;
  revision: number;
}

export interface ListVersionsRow {
  listId: string;
  version: number;
  revision: number;
  format: string;
  files: Json;
  entries: number;
  names: number;
  added: number;
  changed: number;
  removed: number;
  importedAt: string;
}

export interface ListVersionsInsert {
  listId: string;
  version: number;
  revision: number;
  format: string;
  files: Json;
  entries: number;
  names: number;
  added: number;
  changed: number;
  removed: number;
  importedAt: string;
}

export interface ListsRow {
  id: string;
  tenantId: string;
  name: string;
  version: number | null;
  source: Json | null;
  refreshDueAt: string | null;
  checkedAt: string | null;
  refusal: Json | null;
  deleted: boolean;
  category: string | null;
  categoryUnknown: boolean;
  lastEveryHours: number | null;
  warnings: Json | null;
  staleAfterHours: number | null;
  restricts: boolean | null;
}

export interface ListsInsert {
  id: string;
  tenantId: string;
  name: string;
  version?: number | null;
  source?: Json | null;
  refreshDueAt?: string | null;
  checkedAt?: string | null;
  refusal?: Json | null;
  deleted?: boolean;
  category?: string | null;
  categoryUnknown?: boolean;
  lastEveryHours?: number | null;
  warnings?: Json | null;
  staleAfterHours?: number | null;
  restricts?: boolean | null;
}

export interface LooseFilesRow {
  id: string;
  tenantId: string;
  removeAt: string;
}

export interface LooseFilesInsert {
  id: string;
  tenantId: string;
  removeAt: string;
}

export interface OpenTasksRow {
  id: string;
  tenantId: string;
  journeyId: string;
  name: string;
  stage: string;
  taskType: string;
  status: string;
  teamId: string | null;
  ownerId: string | null;
  startedAt: string;
  dueAt: string;
}

export interface OpenTasksInsert {
  id: string;
  tenantId: string;
  journeyId: string;
  name: string;
  stage: string;
  taskType: string;
  status: string;
  teamId?: string | null;
  ownerId?: string | null;
  startedAt: string;
  dueAt: string;
}

export interface PasswordAttemptsRow {
  account: Buffer;
  attempts: number;
  resetsAt: string;
}

export interface PasswordAttemptsInsert {
  account: Buffer;
  attempts: number;
  resetsAt: string;
}

export interface PolicyExportsRow {
  id: string;
  tenantId: string;
  policyId: string;
  versionNumber: number;
  status: string;
  fileId: string | null;
  error: string | null;
  startedAt: string;
  endedAt: string | null;
}

export interface PolicyExportsInsert {
  id: string;
  tenantId: string;
  policyId: string;
  versionNumber: number;
  status: string;
  fileId?: string | null;
  error?: string | null;
  startedAt: string;
  endedAt?: string | null;
}

export interface ProductDraftsRow {
  id: string;
  productId: string;
  journeyId: string;
  status: string;
  version: number;
  base: Json;
  properties: Json;
  offboarded: boolean;
  policies: Json;
  dataGroups: Json;
  createdAt: string;
}

export interface ProductDraftsInsert {
  id: string;
  productId: string;
  journeyId: string;
  status: string;
  version: number;
  base: Json;
  properties: Json;
  offboarded: boolean;
  policies: Json;
  dataGroups: Json;
  createdAt: string;
}

export interface ProductsRow {
  id: string;
  tenantId: string;
  kind: string;
  entityId: string;
  associationId: string;
  journeyId: string | null;
  alternateId: string | null;
  policyId: string | null;
  version: number;
  properties: Json;
  policies: Json;
  createdAt: string;
  onboardedAt: string | null;
  verifiedAt: string | null;
  offboardedAt: string | null;
  discardedAt: string | null;
}

export interface ProductsInsert {
  id: string;
  tenantId: string;
  kind: string;
  entityId: string;
  associationId: string;
  journeyId?: string | null;
  alternateId?: string | null;
  policyId?: string | null;
  version: number;
  properties: Json;
  policies: Json;
  createdAt: string;
  onboardedAt?: string | null;
  verifiedAt?: string | null;
  offboardedAt?: string | null;
  discardedAt?: string | null;
}

export interface ProvidedRowsRow {
  tenantId: string;
  actorId: string;
  dataGroupId: string;
  cells: Json;
  providedAt: string;
}

export interface ProvidedRowsInsert {
  tenantId: string;
  actorId: string;
  dataGroupId: string;
  cells: Json;
  providedAt?: string;
}

export interface ProvidersRow {
  tenantId: string;
  family: string;
  id: string;
  content: Json;
  sealedKeys: Buffer | null;
  version: number;
}

export interface ProvidersInsert {
  tenantId: string;
  family: string;
  id: string;
  content: Json;
  sealedKeys?: Buffer | null;
  version: number;
}

export interface ReportGrantsRow {
  pid: number;
  id: string;
  tenantId: string;
  isPreview: boolean;
  geographic: string[] | null;
  business: string[] | null;
  entityKeys: string[];
  entityCells: Json;
  productKeys: string[];
  productCells: Json;
  dealKeys: string[];
  dealCells: Json;
  criteriaKeys: string[];
  expiresAt: string;
  documentKeys: string[] | null;
}

export interface ReportGrantsInsert {
  pid: number;
  id: string;
  tenantId: string;
  isPreview: boolean;
  geographic?: string[] | null;
  business?: string[] | null;
  entityKeys: string[];
  entityCells: Json;
  productKeys: string[];
  productCells: Json;
  dealKeys: string[];
  dealCells: Json;
  criteriaKeys: string[];
  expiresAt: string;
  documentKeys?: string[] | null;
}

export interface ReportNamesRow {
  tenantId: string;
  place: string;
  datakey: string;
  name: string;
}

export interface ReportNamesInsert {
  tenantId: string;
  place: string;
  datakey: string;
  name: string;
}

export interface ReportsRow {
  id: string;
  tenantId: string;
  queryId: string | null;
  description: string | null;
  sqlQuery: string;
  parameters: Json;
  runBy: string | null;
  layers: Json | null;
  status: string;
  error: string | null;
  file: Json | null;
  createdAt: string;
  endedAt: string | null;
  sqlDialect: string;
}

export interface ReportsInsert {
  id: string;
  tenantId: string;
  queryId?: string | null;
  description?: string | null;
  sqlQuery: string;
  parameters: Json;
  runBy?: string | null;
  layers?: Json | null;
  status: string;
  error?: string | null;
  file?: Json | null;
  createdAt: string;
  endedAt?: string | null;
  sqlDialect?: string;
}

export interface RestrictionsRow {
  id: string;
  tenantId: string;
  entityId: string;
  cause: string;
  key: string | null;
  partyId: string;
  source: string | null;
  journeyId: string | null;
  imposedBy: string | null;
  imposedAt: string;
  reason: string | null;
  lifting: Json | null;
  spent: boolean;
}

export interface RestrictionsInsert {
  id: string;
  tenantId: string;
  entityId: string;
  cause: string;
  key?: string | null;
  partyId: string;
  source?: string | null;
  journeyId?: string | null;
  imposedBy?: string | null;
  imposedAt: string;
  reason?: string | null;
  lifting?: Json | null;
  spent: boolean;
}

export interface ReviewsRow {
  id: string;
  tenantId: string;
  entityId: string;
  ruleId: string;
  journeyType: string;
  countedFrom: string;
  dueAt: string;
  launchAt: string;
  journeyId: string | null;
  error: string | null;
  attemptedAt: string | null;
}

export interface ReviewsInsert {
  id: string;
  tenantId: string;
  entityId: string;
  ruleId: string;
  journeyType: string;
  countedFrom: string;
  dueAt: string;
  launchAt: string;
  journeyId?: string | null;
  error?: string | null;
  attemptedAt?: string | null;
}

export interface RiskAssessmentsRow {
  taskId: string;
  journeyId: string;
  assessedAt: string;
  models: Json;
  assessment: Json;
}

export interface RiskAssessmentsInsert {
  taskId: string;
  journeyId: string;
  assessedAt: string;
  models: Json;
  assessment: Json;
}

export interface SavedQueriesRow {
  id: string;
  tenantId: string;
  name: string;
  description: string | null;
  sqlQuery: string;
  updatedAt: string;
  updatedBy: string | null;
  deletedAt: string | null;
  sqlDialect: string;
}

export interface SavedQueriesInsert {
  id: string;
  tenantId: string;
  name: string;
  description?: string | null;
  sqlQuery: string;
  updatedAt: string;
  updatedBy?: string | null;
  deletedAt?: string | null;
  sqlDialect?: string;
}

export interface ScreeningAlertQueueRow {
  id: number;
  tenantId: string;
  clientId: string;
  bySweep: boolean;
  queuedAt: string;
}

export interface ScreeningAlertQueueInsert {
  tenantId: string;
  clientId: string;
  bySweep: boolean;
  queuedAt?: string;
}

export interface ScreeningAlertsRow {
  clientId: string;
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  version: number;
  tenantId: string;
  matchId: string | null;
}

export interface ScreeningAlertsInsert {
  clientId: string;
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  version: number;
  tenantId: string;
  matchId?: string | null;
}

export interface ScreeningBatchEntitiesRow {
  id: string;
  batchId: string;
  position: number;
  screeningEntityId: string | null;
  legalEntityId: string | null;
  entityId: string | null;
  criteria: Json;
  aliases: Json;
  criteriaHash: string;
  searchedBy: string[];
  externalIds: Json;
  materiality: Json;
  known: Json | null;
}

export interface ScreeningBatchEntitiesInsert {
  id: string;
  batchId: string;
  position: number;
  screeningEntityId?: string | null;
  legalEntityId?: string | null;
  entityId?: string | null;
  criteria: Json;
  aliases: Json;
  criteriaHash: string;
  searchedBy: string[];
  externalIds: Json;
  materiality: Json;
  known?: Json | null;
}

export interface ScreeningBatchesRow {
  id: string;
  tenantId: string;
  type: string;
  status: string;
  clientId: string | null;
  journeyId: string | null;
  processId: string | null;
  taskId: string | null;
  launchError: string | null;
  overriddenBatchIds: string[];
  correlationId: string | null;
  accessLayers: Json;
  createdAt: string;
  closedAt: string | null;
}

export interface ScreeningBatchesInsert {
  id: string;
  tenantId: string;
  type: string;
  status: string;
  clientId?: string | null;
  journeyId?: string | null;
  processId?: string | null;
  taskId?: string | null;
  launchError?: string | null;
  overriddenBatchIds: string[];
  correlationId?: string | null;
  accessLayers: Json;
  createdAt: string;
  closedAt?: string | null;
}

export interface ScreeningChangesRow {
  id: number;
  tenantId: string;
  entityId: string;
  fromUpgrade: boolean;
  declinedEntryId: string | null;
}

export interface ScreeningChangesInsert {
  tenantId: string;
  entityId: string;
  fromUpgrade?: boolean;
  declinedEntryId?: string | null;
}

export interface ScreeningChecksRow {
  id: number;
  screeningEntityId: string;
  providerId: string;
  configurationSetId: string;
  kind: string;
  batchId: string | null;
  criteriaHash: string;
  settings: Json;
  versions: Json;
  matches: number | null;
  checkedAt: string;
  until: string | null;
}

export interface ScreeningChecksInsert {
  screeningEntityId: string;
  providerId: string;
  configurationSetId: string;
  kind: string;
  batchId?: string | null;
  criteriaHash: string;
  settings: Json;
  versions: Json;
  matches?: number | null;
  checkedAt: string;
  until?: string | null;
}

export interface ScreeningDecisionsRow {
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  tenantId: string;
  matchId: string;
  confirmed: boolean;
}

export interface ScreeningDecisionsInsert {
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  tenantId: string;
  matchId: string;
  confirmed: boolean;
}

export interface ScreeningEntitiesRow {
  id: string;
  tenantId: string;
  legalEntityId: string;
  entityId: string | null;
  criteria: Json;
  aliases: Json;
  criteriaHash: string;
  released: boolean;
  accessLayers: Json;
  setSubject: Json | null;
  setOver: string | null;
  batchSubject: Json | null;
  onRecord: Json | null;
  entityVersion: number | null;
  monitoring: string | null;
}

export interface ScreeningEntitiesInsert {
  id: string;
  tenantId: string;
  legalEntityId: string;
  entityId?: string | null;
  criteria: Json;
  aliases: Json;
  criteriaHash: string;
  released?: boolean;
  accessLayers: Json;
  setSubject?: Json | null;
  setOver?: string | null;
  batchSubject?: Json | null;
  onRecord?: Json | null;
  entityVersion?: number | null;
  monitoring?: string | null;
}

export interface ScreeningHoldsRow {
  entityId: string;
  tenantId: string;
  until: string | null;
}

export interface ScreeningHoldsInsert {
  entityId: string;
  tenantId: string;
  until?: string | null;
}

export interface ScreeningMatchesRow {
  id: string;
  batchId: string;
  batchEntityId: string;
  providerId: string;
  configurationSetId: string;
  recordKey: string;
  recordHash: string;
  revisedAt: string | null;
  data: Json;
  status: string;
  reason: string | null;
  comments: string | null;
  decidedBy: string | null;
  decidedAt: string | null;
  carriedFrom: string | null;
  toReturn: boolean;
  earlierId: string | null;
  changes: Json;
  replacedBy: string | null;
}

export interface ScreeningMatchesInsert {
  id: string;
  batchId: string;
  batchEntityId: string;
  providerId: string;
  configurationSetId: string;
  recordKey: string;
  recordHash: string;
  revisedAt?: string | null;
  data: Json;
  status: string;
  reason?: string | null;
  comments?: string | null;
  decidedBy?: string | null;
  decidedAt?: string | null;
  carriedFrom?: string | null;
  toReturn: boolean;
  earlierId?: string | null;
  changes?: Json;
  replacedBy?: string | null;
}

export interface ScreeningMonitorsRow {
  id: string;
  tenantId: string;
  screeningEntityId: string;
  providerId: string;
  configurationSetId: string;
  wanted: boolean;
  watching: boolean;
  cases: Json;
  watchedCases: Json;
  stale: boolean;
  version: number;
  failedIn: string | null;
  origin: string;
  approval: string | null;
  failure: string | null;
  retryAt: string | null;
}

export interface ScreeningMonitorsInsert {
  id?: string;
  tenantId: string;
  screeningEntityId: string;
  providerId: string;
  configurationSetId: string;
  wanted: boolean;
  watching: boolean;
  cases: Json;
  watchedCases: Json;
  stale: boolean;
  version?: number;
  failedIn?: string | null;
  origin?: string;
  approval?: string | null;
  failure?: string | null;
  retryAt?: string | null;
}

export interface ScreeningOverridesRow {
  journeyId: string;
  processId: string;
  entityId: string;
  included: boolean;
  setBy: string | null;
  setAt: string;
}

export interface ScreeningOverridesInsert {
  journeyId: string;
  processId: string;
  entityId: string;
  included: boolean;
  setBy?: string | null;
  setAt: string;
}

export interface ScreeningPartyHitsRow {
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  tenantId: string;
  version: number;
  status: string;
  hit: Json;
  subject: Json;
  configurationSetId: string;
  listVersions: Json;
  foundBy: string[];
}

export interface ScreeningPartyHitsInsert {
  screeningEntityId: string;
  providerId: string;
  recordKey: string;
  tenantId: string;
  version: number;
  status: string;
  hit: Json;
  subject: Json;
  configurationSetId: string;
  listVersions: Json;
  foundBy: string[];
}

export interface ScreeningPassPagesRow {
  id: number;
  tenantId: string;
  configurationSetId: string;
  number: number;
  afterId: string;
  lastId: string;
}

export interface ScreeningPassPagesInsert {
  tenantId: string;
  configurationSetId: string;
  number: number;
  afterId: string;
  lastId: string;
}

export interface ScreeningPassesRow {
  id: number;
  tenantId: string;
  configurationSetId: string;
  settings: Json;
  versions: Json;
  startedAt: string;
  endedAt: string;
}

export interface ScreeningPassesInsert {
  tenantId: string;
  configurationSetId: string;
  settings: Json;
  versions: Json;
  startedAt: string;
  endedAt: string;
}

export interface ScreeningProviderWarningsRow {
  tenantId: string;
  providerId: string;
  member: string;
  message: string;
  firstSeenAt: string;
  lastSeenAt: string;
}

export interface ScreeningProviderWarningsInsert {
  tenantId: string;
  providerId: string;
  member: string;
  message: string;
  firstSeenAt?: string;
  lastSeenAt?: string;
}

export interface ScreeningProvidersRow {
  tenantId: string;
  id: string;
  content: Json;
  sealedSecrets: Buffer | null;
  lastTest: Json | null;
  polledTo: string;
  pollDue: boolean;
  failure: string | null;
  retryAt: string | null;
}

export interface ScreeningProvidersInsert {
  tenantId: string;
  id: string;
  content: Json;
  sealedSecrets?: Buffer | null;
  lastTest?: Json | null;
  polledTo?: string;
  pollDue?: boolean;
  failure?: string | null;
  retryAt?: string | null;
}

export interface ScreeningRunsRow {
  id: string;
  tenantId: string;
  startedAt: string;
  endedAt: string | null;
  screened: number;
  batches: number;
  errors: Json;
}

export interface ScreeningRunsInsert {
  id: string;
  tenantId: string;
  startedAt: string;
  endedAt?: string | null;
  screened?: number;
  batches?: number;
  errors?: Json;
}

export interface ScreeningSearchesRow {
  batchId: string;
  providerId: string;
  configurationSet: Json | null;
  status: string;
  error: Json | null;
  listVersions: Json;
  sent: boolean;
  namesSent: number;
  tries: number;
  dueAt: string | null;
  setNamed: boolean;
  externalIds: Json;
}

export interface ScreeningSearchesInsert {
  batchId: string;
  providerId: string;
  configurationSet?: Json | null;
  status: string;
  error?: Json | null;
  listVersions: Json;
  sent: boolean;
  namesSent: number;
  tries: number;
  dueAt?: string | null;
  setNamed?: boolean;
  externalIds?: Json;
}

export interface ScreeningSettingsRow {
  tenantId: string;
  id: string;
  commentsMandatory: boolean;
}

export interface ScreeningSettingsInsert {
  tenantId: string;
  id: string;
  commentsMandatory: boolean;
}

export interface ScreeningSweepsRow {
  tenantId: string;
  afterId: string | null;
  expected: boolean;
  missed: number;
}

export interface ScreeningSweepsInsert {
  tenantId: string;
  afterId?: string | null;
  expected?: boolean;
  missed?: number;
}

export interface ScreeningWatermarksRow {
  tenantId: string;
  configurationSetId: string;
  settings: Json;
  revision: number;
  versions: Json;
  matcher: number;
  startedAt: string | null;
  since: number | null;
}

export interface ScreeningWatermarksInsert {
  tenantId: string;
  configurationSetId: string;
  settings: Json;
  revision: number;
  versions: Json;
  matcher: number;
  startedAt?: string | null;
  since?: number | null;
}

export interface ServiceCallsRow {
  id: string;
  tenantId: string;
  kind: string;
  journeyId: string;
  taskId: string;
  service: string;
  entityId: string;
  entityType: string;
  fields: Json;
  sealedToken: Buffer;
  status: string;
  isCurrent: boolean;
  isRefused: boolean;
  attempts: Json;
  dueAt: string;
  answerBy: string;
  link: string | null;
  outcome: string | null;
  answerValues: Json | null;
  documentIds: Json;
  error: string | null;
  errorCode: string | null;
  correlationId: string | null;
  createdAt: string;
  endedAt: string | null;
}

export interface ServiceCallsInsert {
  id: string;
  tenantId: string;
  kind: string;
  journeyId: string;
  taskId: string;
  service: string;
  entityId: string;
  entityType: string;
  fields: Json;
  sealedToken: Buffer;
  status: string;
  isCurrent: boolean;
  isRefused: boolean;
  attempts: Json;
  dueAt: string;
  answerBy: string;
  link?: string | null;
  outcome?: string | null;
  answerValues?: Json | null;
  documentIds: Json;
  error?: string | null;
  errorCode?: string | null;
  correlationId?: string | null;
  createdAt: string;
  endedAt?: string | null;
}

export interface ServicesRow {
  id: string;
  tenantId: string;
  name: string;
  url: string | null;
  taskQueue: string | null;
  sealedSecret: Buffer;
  version: number;
}

export interface ServicesInsert {
  id: string;
  tenantId: string;
  name: string;
  url?: string | null;
  taskQueue?: string | null;
  sealedSecret: Buffer;
  version: number;
}

export interface SessionsRow {
  tokenHash: Buffer;
  userId: string;
  createdAt: string;
  lastSeenAt: string;
  byPassword: boolean;
}

export interface SessionsInsert {
  tokenHash: Buffer;
  userId: string;
  createdAt?: string;
  lastSeenAt?: string;
  byPassword?: boolean;
}

export interface SignOnRow {
  tenantId: string;
  settings: Json;
  sealedSecret: Buffer;
}

export interface SignOnInsert {
  tenantId: string;
  settings: Json;
  sealedSecret: Buffer;
}

export interface StandingBooksRow {
  tenantId: string;
  version: number;
  rulesHash: string;
  rulesUntil: string | null;
  afterId: string | null;
}

export interface StandingBooksInsert {
  tenantId: string;
  version: number;
  rulesHash: string;
  rulesUntil?: string | null;
  afterId?: string | null;
}

export interface StandingChangesRow {
  id: number;
  tenantId: string;
  entityId: string | null;
  urgent: boolean;
  notedAt: string;
}

export interface StandingChangesInsert {
  tenantId: string;
  entityId?: string | null;
  urgent: boolean;
  notedAt?: string;
}

export interface StandingQueueRow {
  entityId: string;
  tenantId: string;
  urgent: boolean;
  notedAt: string;
}

export interface StandingQueueInsert {
  entityId: string;
  tenantId: string;
  urgent: boolean;
  notedAt: string;
}

export interface StandingsRow {
  entityId: string;
  tenantId: string;
  standing: string;
  restricted: boolean;
  kinds: string[];
  gaps: Json;
  since: string;
  nextChangeAt: string | null;
  unfollowed: string[];
}

export interface StandingsInsert {
  entityId: string;
  tenantId: string;
  standing: string;
  restricted: boolean;
  kinds: string[];
  gaps: Json;
  since: string;
  nextChangeAt?: string | null;
  unfollowed: string[];
}

export interface StoredFilesRow {
  id: string;
  tenantId: string;
  name: string;
  mediaType: string;
  sealedBytes: Buffer;
  keptUntil: string;
}

export interface StoredFilesInsert {
  id: string;
  tenantId: string;
  name: string;
  mediaType: string;
  sealedBytes: Buffer;
  keptUntil: string;
}

export interface TeamMembersRow {
  teamId: string;
  userId: string;
  tenantId: string;
}

export interface TeamMembersInsert {
  teamId: string;
  userId: string;
  tenantId: string;
}

export interface TenantsRow {
  id: string;
  name: string;
  settings: Json;
  catalogStamp: string;
  createdAt: string;
}

export interface TenantsInsert {
  id: string;
  name: string;
  settings?: Json;
  catalogStamp?: string;
  createdAt?: string;
}

export interface UnchainedEventsRow {
  sequence: number;
  eventId: string;
}

export interface UnchainedEventsInsert {
  sequence: number;
  eventId: string;
}

export interface UserIdentitiesRow {
  tenantId: string;
  issuer: string;
  subject: string;
  userId: string;
}

export interface UserIdentitiesInsert {
  tenantId: string;
  issuer: string;
  subject: string;
  userId: string;
}

export interface UsersRow {
  id: string;
  tenantId: string;
  email: string;
  firstName: string;
  lastName: string;
  enabled: boolean;
  passwordHash: string | null;
  version: number;
  createdAt: string;
  deletedAt: string | null;
}

export interface UsersInsert {
  id: string;
  tenantId: string;
  email: string;
  firstName: string;
  lastName: string;
  enabled: boolean;
  passwordHash?: string | null;
  version: number;
  createdAt: string;
  deletedAt?: string | null;
}

export interface WakeupsRow {
  workflowId: string;
  revision: number;
  start: Json | null;
  dueAt: string;
  createdAt: string;
}

export interface WakeupsInsert {
  workflowId: string;
  revision: number;
  start?: Json | null;
  dueAt: string;
  createdAt?: string;
}

export interface WebhookDeliveriesRow {
  id: number;
  webhookId: string;
  attemptedAt: string;
  notificationIds: string[];
  status: string;
  httpStatusCode: number | null;
  error: string | null;
}

export interface WebhookDeliveriesInsert {
  webhookId: string;
  attemptedAt: string;
  notificationIds: string[];
  status: string;
  httpStatusCode?: number | null;
  error?: string | null;
}

export interface WebhooksRow {
  id: string;
  tenantId: string;
  name: string | null;
  url: string;
  sealedSecret: Buffer;
  eventTypes: string[];
  batchSize: number | null;
  layers: Json | null;
  status: string;
  position: number;
  tries: number;
  dueAt: string | null;
  version: number;
  createdAt: string;
}

export interface WebhooksInsert {
  id: string;
  tenantId: string;
  name?: string | null;
  url: string;
  sealedSecret: Buffer;
  eventTypes: string[];
  batchSize?: number | null;
  layers?: Json | null;
  status: string;
  position: number;
  tries: number;
  dueAt?: string | null;
  version: number;
  createdAt: string;
}
