kind: journeySchema
name: Client Offboarding
type: Client Offboarding
identifier: OFF
serviceLevelAgreement: { committedHours: 720, approachingDueHours: 120 }
stages:
  - name: Exit
    processes:
      - name: Closing
        tasks:
          - name: Close Accounts
            taskType: ManualTask
            team: Analysts
            description: Settle balances, and tell the client.
  - name: Approval
    processes:
      - name: Sign-off
        tasks:
          - name: Compliance Approval
            taskType: ReviewAndApprovalTask
            team: Approvers
            serviceLevelAgreement: { committedHours: 72, approachingDueHours: 24 }
  - name: Completion
    processes:
      - name: Offboarding
        tasks:
          - name: Verify Entity
            taskType: ServiceTask
            serviceName: verifyEntity
          - name: Offboard Entity
            taskType: ServiceTask
            serviceName: offboardEntity
          - name: Stop Ongoing Screening
            taskType: ServiceTask
            serviceName: disableOngoingScreening
