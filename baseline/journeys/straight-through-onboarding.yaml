# A complete, low-risk client with no screening hit is approved with no person. Any other goes to the teams.
kind: journeySchema
name: Straight-Through Onboarding
type: Straight-Through Onboarding
identifier: STO
oneAtATime: true
serviceLevelAgreement: { committedHours: 336, approachingDueHours: 48 }
stages:
  - name: Application
    processes:
      - name: Know Your Customer
        # Side by side, so that the applicant hears of everything that is missing at once.
        tasksCompletionOrder: AnyOrder
        tasks:
          - name: Client Details
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Basic Details, Booking Details, Business Details]
            autocomplete: true
          - name: Related Parties
            taskType: RelatedPartyDataAndDocumentsTask
            team: Analysts
            autocomplete: true
          - name: Documents
            taskType: DocumentTask
            team: Analysts
            properties: { waitForUploads: 'true' }
            autocomplete: true
          - name: Products
            taskType: ProductTask
            team: Analysts
            autocomplete: true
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
          - name: Analyst Review
            taskType: ManualTask
            team: Analysts
            description: Look into why this client cannot be approved by rule.
            properties: { straightThroughRule: Low risk and no hits, riskCategories: Low }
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
            properties: { straightThroughRule: Low risk and no hits, riskCategories: Low }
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
