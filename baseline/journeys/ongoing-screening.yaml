# Ongoing screening launches a journey of this type for each client that a new hit affects.
kind: journeySchema
name: Ongoing Screening
type: Ongoing Screening
identifier: OGS
serviceLevelAgreement: { committedHours: 48, approachingDueHours: 12 }
stages:
  - name: Screening
    processes:
      - name: New Hits
        tasks:
          - name: Resolve Matches
            taskType: ScreeningMatchResolutionTaskOgs
            team: Analysts
          - name: Assess Materiality
            taskType: ScreeningMaterialityAssessmentTaskOgs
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
          - name: Compliance Approval
            taskType: ReviewAndApprovalTask
            team: Approvers
  - name: Completion
    processes:
      - name: Verification
        tasks:
          - name: Verify Entity
            taskType: ServiceTask
            serviceName: verifyEntity
