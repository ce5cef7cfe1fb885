# An example to start from, not legal advice.
kind: policy
name: UK Standard KYC Policy
jurisdiction: United Kingdom
conditions:
  - { fieldName: country, operation: equal, value: United Kingdom }
  - { fieldName: bookingEntity, operation: equal, value: London }
requirements:
  - name: Companies House Number
    datakey: companiesHouseNumber
    type: Data
    entityType: Company
    category: Business Details
    order: 102
    conditions: [{ fieldName: country, operation: equal, value: United Kingdom }]
    rules:
      mandatory: true
      regex:
        regexValue: '^([A-Z]{2}\d{6}|\d{8})$'
        message: A company number is eight digits, or two letters and six digits.
  - name: Registered In
    datakey: ukNation
    type: Data
    entityType: Company
    category: Business Details
    order: 103
    fieldType: select
    lookup: UK Nation
    conditions: [{ fieldName: country, operation: equal, value: United Kingdom }]
    defaultValue: England and Wales
    conditionalValues:
      - when: { fieldName: companiesHouseNumber, operation: startsWith, value: SC }
        value: Scotland
      - when: { fieldName: companiesHouseNumber, operation: startsWith, value: NI }
        value: Northern Ireland
  - name: FCA Firm Reference Number
    datakey: fcaReferenceNumber
    type: Data
    entityType: Company
    category: Business Details
    order: 124
    conditions: [{ fieldName: isSupervised, operation: equal, value: 'Yes' }]
    rules:
      regex:
        regexValue: '^\d{6,7}$'
        message: A firm reference number is six or seven digits.
  - name: National Insurance Number
    datakey: nationalInsuranceNumber
    type: Data
    entityType: Individual
    category: Business Details
    order: 102
    sensitive: true
    rules:
      regex:
        regexValue: '^[A-Z]{2}\d{6}[A-D]$'
        isCaseSensitive: false
        message: Write it as two letters, six digits and a letter.
  - name: Register of People with Significant Control
    datakey: pscRegister
    type: Document
    entityType: Company
    category: Documents
    order: 210
    conditions: [{ fieldName: country, operation: equal, value: United Kingdom }]
    rules: { mandatory: true }
