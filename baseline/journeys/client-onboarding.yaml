kind: journeySchema
name: Client Onboarding
type: Client Onboarding
identifier: COB
oneAtATime: true
serviceLevelAgreement: { committedHours: 336, approachingDueHours: 48 }
milestones:
  - { name: Client Known, stages: [New Request, Due Diligence, Screening, Risk] }
  - { name: Client Accepted, stages: [Approval, Completion] }
stages:
  - name: New Request
    processes:
      - name: Journey Initiation
        tasks:
          - name: Basic Details
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Basic Details, Booking Details]
            serviceLevelAgreement: { committedHours: 48, approachingDueHours: 12 }
  - name: Due Diligence
    processes:
      - name: Know Your Customer
        tasks:
          - name: Business Details
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Business Details]
          - name: Related Parties
            taskType: RelatedPartyDataAndDocumentsTask
            team: Analysts
            conditions: { fieldName: entityType, operation: notEqual, value: Individual }
          - name: Documents
            taskType: DocumentTask
            team: Analysts
          - name: Products
            taskType: ProductTask
            team: Analysts
            conditions:
              - { fieldName: productFamilies, operation: isDefined }
              - { dataSource: relatedProducts, fieldName: productId, operation: isDefined }
  - name: Screening
    processes:
      - name: Watchlists
        tasks:
          - name: Initiate Screening
            taskType: ServiceTask
            serviceName: initiateScreening
          - name: Resolve Matches
            taskType: ScreeningMatchResolutionTask
            team: Analysts
            autocomplete: true
          - name: Assess Materiality
            taskType: ScreeningMaterialityAssessmentTask
            team: Analysts
            autocomplete: true
  - name: Risk
    processes:
      - name: Risk Assessment
        tasks:
          - name: Calculate Risk
            taskType: ServiceTask
            serviceName: calculateRisk
          - name: Enhanced Due Diligence
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Enhanced Due Diligence]
            conditions: { fieldName: riskCategory, operation: equal, value: High }
  - name: Approval
    processes:
      - name: Sign-off
        tasks:
          - name: Resolve Conflicts
            taskType: ConflictResolutionTask
            team: Analysts
          - name: Compliance Approval
            taskType: ReviewAndApprovalTask
            team: Approvers
            serviceLevelAgreement: { committedHours: 72, approachingDueHours: 24 }
  - name: Completion
    processes:
      - name: Verification
        tasks:
          - name: Verify Related Parties
            taskType: ServiceTask
            serviceName: verifyRelatedParties
          - name: Verify Products
            taskType: ServiceTask
            serviceName: verifyProducts
          - name: Verify Entity
            taskType: ServiceTask
            serviceName: verifyEntity
          - name: Set the Next Review
            taskType: ServiceTask
            serviceName: evaluateReviewDates
