kind: journeySchema
name: Client Onboarding
type: Client Onboarding
identifier: COB
stages:
  - name: New Request
    processes:
      - name: Journey Initiation
        tasks:
          - name: Basic Details
            taskType: PolicyTask
            businessCategory: [Basic Details, Booking Details]
  - name: Due Diligence
    processes:
      - name: Know Your Customer
        tasks:
          - name: Business Details
            taskType: PolicyTask
            businessCategory: [Business Details]
  - name: Approval
    processes:
      - name: Sign-off
        tasks:
          - name: Compliance Review
            taskType: ManualTask
            description: Check that what was collected is complete and plausible.
          - name: Verify Entity
            taskType: ServiceTask
            serviceName: verifyEntity
