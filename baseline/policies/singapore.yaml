# An example to start from, not legal advice.
kind: policy
name: Singapore Standard KYC Policy
jurisdiction: Singapore
conditions:
  - { fieldName: country, operation: equal, value: Singapore }
  - { fieldName: bookingEntity, operation: equal, value: Singapore }
requirements:
  - name: Unique Entity Number
    datakey: uen
    type: Data
    entityType: Company
    category: Business Details
    order: 102
    conditions: [{ fieldName: country, operation: equal, value: Singapore }]
    rules:
      mandatory: true
      regex:
        regexValue: '^[0-9A-Z]{8,9}[A-Z]$'
        message: A UEN is nine or ten characters, and ends in a letter.
  - name: National Government
    datakey: nationalGovernment
    type: Data
    entityType: Company
    category: Business Details
    order: 104
    fieldType: select
    lookup: Country
    conditions: [{ fieldName: category, operation: equal, value: Government Body }]
    clearWhenHidden: true
    rules: { mandatory: true }
  - name: Identity Document
    datakey: sgIdentityType
    type: Data
    entityType: Individual
    category: Business Details
    order: 102
    fieldType: select
    lookup: Singapore Identity Type
    display: radioButtons
    rules: { mandatory: true }
  - name: Identity Number
    datakey: sgIdentityNumber
    type: Data
    entityType: Individual
    category: Business Details
    order: 103
    sensitive: true
    rules:
      mandatory: true
      regex:
        - when: { fieldName: sgIdentityType, operation: equal, value: NRIC }
          regexValue: '^[ST]\d{7}[A-Z]$'
          message: An NRIC number is S or T, seven digits and a letter.
        - when: { fieldName: sgIdentityType, operation: equal, value: FIN }
          regexValue: '^[FGM]\d{7}[A-Z]$'
          message: A FIN is F, G or M, seven digits and a letter.
  - name: Expiry of the Document
    datakey: sgIdentityExpiry
    type: Data
    entityType: Individual
    category: Business Details
    order: 104
    fieldType: date
    timeZone: Asia/Singapore
    conditions: [{ fieldName: sgIdentityType, operation: equal, value: [FIN, Passport] }]
    rules: { mandatory: true, noPastDates: true }
  - name: ACRA Business Profile
    datakey: acraBusinessProfile
    type: Document
    entityType: Company
    category: Documents
    order: 210
    conditions: [{ fieldName: country, operation: equal, value: Singapore }]
    rules: { mandatory: true }
