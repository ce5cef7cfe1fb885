# An example to start from, not legal advice.
kind: policy
name: US Standard KYC Policy
jurisdiction: United States
conditions:
  - { fieldName: country, operation: equal, value: United States }
  - { fieldName: bookingEntity, operation: equal, value: New York }
requirements:
  - name: Employer Identification Number
    datakey: ein
    type: Data
    entityType: Company
    category: Business Details
    order: 102
    conditions: [{ fieldName: country, operation: equal, value: United States }]
    rules:
      mandatory: true
      regex:
        regexValue: '^\d{2}-?\d{7}$'
        message: An EIN is nine digits, like 12-3456789.
  - name: Federal Tax Classification
    datakey: usTaxClassification
    type: Data
    entityType: Company
    category: Business Details
    order: 103
    fieldType: select
    lookup: US Tax Classification
    conditions: [{ fieldName: country, operation: equal, value: United States }]
  - name: Social Security or Taxpayer Number
    datakey: usTaxpayerNumber
    type: Data
    entityType: Individual
    category: Business Details
    order: 102
    sensitive: true
    conditions:
      - { fieldName: country, operation: equal, value: United States }
      - { fieldName: nationalities, operation: contains, value: United States, valueType: multiselect }
    rules:
      mandatory: true
      regex:
        regexValue: '^\d{3}-?\d{2}-?\d{4}$'
        message: The number is nine digits, like 123-45-6789.
  - name: Addresses
    datakey: postalAddresses
    type: Data
    entityType: All
    category: Business Details
    order: 160
    fieldType: dataGroup
    dataGroup: Postal Address
    description: A street address is needed before an account is opened.
    rules:
      mandatory: true
      collectionMaximumCount:
        byType: { Registered: 1 }
  - name: Form W-9
    datakey: formW9
    type: Document
    entityType: All
    category: Documents
    order: 210
    conditions: [{ fieldName: country, operation: equal, value: United States }]
    rules: { mandatory: true }
  - name: Form W-8
    datakey: formW8
    type: Document
    entityType: All
    category: Documents
    order: 212
    conditions: [{ fieldName: country, operation: notEqual, value: United States }]
    rules: { mandatory: true }
  - name: Controlling Person
    datakey: controllingPerson
    type: OwnershipAndControl
    entityType: Company
    category: Ownership
    order: 320
    ownership:
      { partyTypes: [Controller], partyEntityTypes: [Individual], partyCount: { minValue: 1 }, idv: true }
    rules: { mandatory: true }
