kind: team
name: Analysts
description: Collect what policy asks for.
permissions:
  [
    EntityDataAccessAndSearch,
    AssociationAccess,
    ScreeningAccess,
    ReportingAccess,
    ReportingExecute,
    EntityDataEdit,
    AssociationEdit,
    ScreeningEdit,
    ExternalDataAccess,
    ExternalDataEdit,
    DocumentAccess,
    DocumentEdit,
    DocumentDelete,
    DocumentRequirementEdit,
    RiskOverride,
    JourneyAccess,
    JourneyCreate,
    JourneyEdit,
    JourneyPause,
    PolicyConfigurationAccess,
    LookupAccess,
    ReviewAccess,
    RiskAssessmentAccess,
    ProductAccessAndSearch,
    ProductEdit,
    DealAccessAndSearch,
    DealCreate,
    DealEdit,
    DealDelete,
  ]
---
kind: team
name: Approvers
description: Approve the work of analysts.
permissions:
  [
    EntityDataAccessAndSearch,
    AssociationAccess,
    ScreeningAccess,
    ReportingAccess,
    ReportingExecute,
    DocumentAccess,
    DocumentRequirementEdit,
    DocumentApprove,
    DocumentWaive,
    DocumentDefer,
    JourneyAccess,
    JourneyEdit,
    JourneyPause,
    JourneyCancel,
    JourneyReassignAnyTask,
    RestrictionEdit,
    CampaignEdit,
    JourneyUpgrade,
    PolicyConfigurationAccess,
    LookupAccess,
    ReviewAccess,
    RiskAssessmentAccess,
    ReviewEdit,
    ProductAccessAndSearch,
    DealAccessAndSearch,
    AuditAccess,
  ]
---
kind: team
name: Configurators
description: Edit and approve policy, lookups, journeys, risk models and review rules.
permissions:
  [
    PolicyConfigurationAccess,
    PolicyConfigurationEdit,
    PolicyConfigurationApprove,
    LookupAccess,
    LookupEdit,
    LookupApprove,
    JourneyBuilderAccess,
    JourneyBuilderEdit,
    JourneyBuilderApprove,
    ReviewConfigurationAccess,
    ReviewConfigurationEdit,
    ReviewConfigurationApprove,
    RiskAssessmentAccess,
    RiskConfigurationAccess,
    RiskConfigurationEdit,
    ScreeningConfigurationAccess,
    ScreeningConfigurationEdit,
    ReportingAccess,
    ReportingEdit,
    ReportingDelete,
    ExternalDataAccess,
    ExternalDataConfigurationEdit,
    RiskConfigurationApprove,
    SecurityConfigurationAccess,
  ]
---
kind: team
name: Administrators
description: Manage users, teams, access layers and API clients. They may grant what they do not hold.
permissions:
  [
    SecurityConfigurationAccess,
    SecurityConfigurationEdit,
    SecurityAdministrator,
    JourneyBuilderAccess,
    ServiceConfigurationEdit,
    WebhookAccess,
    WebhookManagement,
    EventIngressAccess,
    EventIngressConfigurationEdit,
  ]
