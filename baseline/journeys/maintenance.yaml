kind: journeySchema
name: Maintenance
type: Maintenance
identifier: MNT
serviceLevelAgreement: { committedHours: 168, approachingDueHours: 24 }
stages:
  - name: Update
    processes:
      - name: Changes
        tasks:
          - name: Update Details
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Basic Details, Booking Details, Business Details]
          - name: Related Parties
            taskType: RelatedPartyDataAndDocumentsTask
            team: Analysts
            conditions: { fieldName: entityType, operation: notEqual, value: Individual }
            autocomplete: true
          - name: Products
            taskType: ProductTask
            team: Analysts
            autocomplete: true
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
          - name: Proposed Changes
            taskType: ProposedChangesTask
            team: Analysts
            autocomplete: true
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
