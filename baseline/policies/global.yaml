# An example to start from, not legal advice.
kind: policy
name: Global KYC Policy
jurisdiction: Global
requirements:
  - name: Legal Entity Name
    datakey: legalEntityName
    type: Data
    entityType: Company
    category: Basic Details
    order: 10
    description: The name in the company register.
    material: true
    rules: { mandatory: true, characterLimit: { maxValue: 500 } }
  - name: Legal Entity Name
    datakey: legalEntityName
    type: Data
    entityType: Other
    category: Basic Details
    order: 10
    material: true
    rules: { mandatory: true, characterLimit: { maxValue: 500 } }
  - name: First Name
    datakey: firstName
    type: Data
    entityType: Individual
    category: Basic Details
    order: 10
    material: true
    rules: { mandatory: true, characterLimit: { maxValue: 200 } }
  - name: Last Name
    datakey: lastName
    type: Data
    entityType: Individual
    category: Basic Details
    order: 12
    material: true
    rules: { mandatory: true, characterLimit: { maxValue: 200 } }
  - name: Date of Birth
    datakey: dateOfBirth
    type: Data
    entityType: Individual
    category: Basic Details
    order: 14
    fieldType: date
    sensitive: true
    rules: { mandatory: true, noFutureDates: true }
  - name: Country
    datakey: country
    type: Data
    entityType: All
    category: Basic Details
    order: 20
    description: Where a company is incorporated, or where a person lives.
    fieldType: select
    lookup: Country
    material: true
    rules:
      mandatory:
        when: { fieldName: entityType, operation: equal, value: Company }
  - name: County In Ireland
    datakey: countyInIreland
    type: Data
    entityType: All
    category: Basic Details
    order: 22
    fieldType: select
    lookup: Ireland County
    conditions:
      - name: In Ireland
        logicalOperation: AND
        operands: [{ fieldName: country, operation: equal, value: Ireland, valueType: select }]
  - name: Date of Incorporation
    datakey: dateOfIncorporation
    type: Data
    entityType: Company
    category: Basic Details
    order: 30
    fieldType: date
    rules: { mandatory: true, noFutureDates: true }
  - name: Category
    datakey: category
    type: Data
    entityType: Company
    category: Basic Details
    order: 40
    fieldType: select
    lookup: Client Category
    rules: { mandatory: true }
  - name: Company Type
    datakey: companyType
    type: Data
    entityType: Company
    category: Basic Details
    order: 50
    fieldType: select
    lookup: Company Type
    rules: { mandatory: true }
  - name: Booking Entity
    datakey: bookingEntity
    type: Data
    entityType: All
    category: Booking Details
    order: 60
    description: The office that holds the relationship.
    fieldType: select
    lookup: Booking Entity
  - name: Registration Number
    datakey: registrationNumber
    type: Data
    entityType: Company
    category: Business Details
    order: 100
  - name: Nature of Business
    datakey: natureOfBusiness
    type: Data
    entityType: Company
    category: Business Details
    order: 110
    fieldType: textArea
