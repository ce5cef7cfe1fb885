# The journey of server.js. It needs the sandbox of `anteroom dev`, and the starter's policy and teams.
kind: journeySchema
name: Sign-Up Onboarding
type: Sign-Up Onboarding
oneAtATime: true
stages:
  - name: Application
    processes:
      - name: Know Your Customer
        tasksCompletionOrder: AnyOrder
        tasks:
          - name: Client Details
            taskType: PolicyTask
            team: Analysts
            businessCategory: [Basic Details, Booking Details, Business Details]
            autocomplete: true
          - name: Documents
            taskType: DocumentTask
            team: Analysts
            properties: { waitForUploads: 'true' }
            autocomplete: true
  - name: Checks
    processes:
      - name: Identity
        tasks:
          - name: Check Identity
            taskType: ServiceTask
            serviceName: identityCheck
            properties: { service: sandbox, outcomes: 'passed, failed, refer, TimedOut' }
          - name: Decline
            taskType: ServiceTask
            serviceName: cancelJourney
            properties: { reason: The identity check failed }
            conditions:
              { dataSource: taskResult, fieldName: Check Identity.outcome, operation: equal, value: failed }
          - name: Look Into Identity
            taskType: ManualTask
            team: Analysts
            conditions:
              {
                dataSource: taskResult,
                fieldName: Check Identity.outcome,
                operation: equal,
                value: [refer, TimedOut],
              }
      - name: Screening and Risk
        tasks:
          - { name: Initiate Screening, taskType: ServiceTask, serviceName: initiateScreening }
          - {
              name: Resolve Matches,
              taskType: ScreeningMatchResolutionTask,
              team: Analysts,
              autocomplete: true,
            }
          - {
              name: Assess Materiality,
              taskType: ScreeningMaterialityAssessmentTask,
              team: Analysts,
              autocomplete: true,
            }
          - { name: Calculate Risk, taskType: ServiceTask, serviceName: calculateRisk }
  - name: Decision
    processes:
      - name: Approval
        tasks:
          - name: Compliance Approval
            taskType: ReviewAndApprovalTask
            team: Approvers
            properties: { straightThroughRule: Low risk and no hits }
          - { name: Verify Entity, taskType: ServiceTask, serviceName: verifyEntity }
          - { name: Set the Next Review, taskType: ServiceTask, serviceName: evaluateReviewDates }
          - name: Open Account
            taskType: ServiceTask
            serviceName: call
            properties: { service: ledger, fields: 'firstName, lastName', outcomes: Opened }
