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
    indexable: true
    rules: { mandatory: true, characterLimit: { maxValue: 500 } }
  - name: Legal Entity Name
    datakey: legalEntityName
    type: Data
    entityType: Other
    category: Basic Details
    order: 10
    material: true
    indexable: true
    rules: { mandatory: true, characterLimit: { maxValue: 500 } }
  - name: First Name
    datakey: firstName
    type: Data
    entityType: Individual
    category: Basic Details
    order: 10
    material: true
    indexable: true
    rules: { mandatory: true, characterLimit: { maxValue: 200 } }
  - name: Last Name
    datakey: lastName
    type: Data
    entityType: Individual
    category: Basic Details
    order: 12
    material: true
    indexable: true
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
    indexable: true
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
    indexable: true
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
    indexable: true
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
  - name: Nationalities
    datakey: nationalities
    type: Data
    entityType: Individual
    category: Basic Details
    order: 24
    fieldType: multiselect
    lookup: Country
    material: true
    rules: { multiSelectLimit: { maxValue: 5 } }
  - name: Legal Entity Identifier
    datakey: lei
    type: Data
    entityType: Company
    category: Business Details
    order: 104
    description: The 20-character code from [GLEIF](https://www.gleif.org).
    rules:
      regex:
        regexValue: '^[A-Z0-9]{18}\d{2}$'
        message: An LEI is 18 capital letters or digits, then two digits.
  - name: Product Families
    datakey: productFamilies
    type: Data
    entityType: All
    category: Booking Details
    order: 62
    fieldType: multiselect
    lookup: Product Family
    display: checkboxes
  - name: Products Requested
    datakey: productsRequested
    type: Data
    entityType: All
    category: Booking Details
    order: 64
    fieldType: multiselectLink
    link: Products by Family
    parentDatakey: productFamilies
    conditions: [{ fieldName: productFamilies, operation: isDefined }]
    clearWhenHidden: true
    rules: { mandatory: true }
  - name: Industry Sector
    datakey: industrySector
    type: Data
    entityType: Company
    category: Business Details
    order: 112
    fieldType: select
    lookup: Industry Sector
  - name: Main Activity
    datakey: mainActivity
    type: Data
    entityType: Company
    category: Business Details
    order: 114
    fieldType: selectLink
    link: Activities by Sector
    parentDatakey: industrySector
    material: true
    rules:
      mandatory:
        when: { fieldName: industrySector, operation: isDefined }
  - name: Supervised by a Regulator
    datakey: isSupervised
    type: Data
    entityType: Company
    category: Business Details
    order: 120
    fieldType: select
    lookup: Yes or No
    display: radioButtons
    rules:
      mandatory:
        when: { fieldName: category, operation: equal, value: Financial Institution }
  - name: Name of the Regulator
    datakey: supervisorName
    type: Data
    entityType: Company
    category: Business Details
    order: 122
    conditions: [{ fieldName: isSupervised, operation: equal, value: 'Yes' }]
    clearWhenHidden: true
    rules: { mandatory: true }
  - name: Countries of Operation
    datakey: countriesOfOperation
    type: Data
    entityType: Company
    category: Business Details
    order: 130
    fieldType: multiselect
    lookup: Country
    material: true
  - name: Annual Turnover in Euro
    datakey: annualTurnoverEur
    type: Data
    entityType: Company
    category: Business Details
    order: 140
    fieldType: number
    rules: { noNegative: true, onlyDecimal: true }
  - name: Occupation
    datakey: occupation
    type: Data
    entityType: Individual
    category: Business Details
    order: 100
  - name: Sources of Funds
    datakey: sourcesOfFunds
    type: Data
    entityType: All
    category: Business Details
    order: 150
    fieldType: multiselect
    lookup: Source of Funds
  - name: Addresses
    datakey: postalAddresses
    type: Data
    entityType: All
    category: Business Details
    order: 160
    fieldType: dataGroup
    dataGroup: Postal Address
    rules:
      collectionMaximumCount:
        byType: { Registered: 1 }
  - name: Tax Residences
    datakey: taxResidences
    type: Data
    entityType: All
    category: Business Details
    order: 170
    fieldType: dataGroup
    dataGroup: Tax Residence
  - name: Background
    datakey: relationshipBackground
    type: Data
    entityType: All
    category: Business Details
    order: 180
    description: How the client came to us, and what they need.
    fieldType: richText
  - name: Flags
    datakey: clientFlags
    type: Data
    entityType: All
    category: Business Details
    order: 190
    fieldType: status
    lookup: Client Flag
  - name: Sanction Status
    datakey: sanctionStatus
    type: Data
    entityType: All
    category: Business Details
    order: 192
    fieldType: legacyStatus
    lookup: Sanction Status
  - name: Aliases
    datakey: aliases
    type: Data
    entityType: All
    category: Business Details
    order: 194
    description: Other and former names. Each is screened.
    fieldType: dataGroup
    dataGroup: Alias
  - name: Subtype
    datakey: subtype
    type: Data
    entityType: Other
    category: Basic Details
    order: 196
    fieldType: select
    lookup: Entity Subtype
  - name: IMO Number
    datakey: uniqueId
    type: Data
    entityType: Other
    category: Basic Details
    order: 198
    conditions: { fieldName: subtype, operation: equal, value: vessel }
  - name: Proof of Incorporation
    datakey: proofOfIncorporation
    type: Document
    entityType: Company
    category: Documents
    order: 200
    acceptableDocuments: [certificateOfIncorporation, registryExtract]
    rules: { mandatory: true }
  - name: Photo Identification
    datakey: photoIdentification
    type: Document
    entityType: Individual
    category: Documents
    order: 200
    acceptableDocuments: [passport, nationalIdentityCard, drivingLicence]
    rules: { mandatory: true }
  - name: Terms of Business
    datakey: termsOfBusiness
    type: eSignatureDocument
    entityType: All
    category: Documents
    order: 220
  - name: Beneficial Owners
    datakey: beneficialOwners
    type: OwnershipAndControl
    entityType: Company
    category: Ownership
    order: 300
    ownership: { partyTypes: [Shareholder], partyEntityTypes: [Individual], threshold: 25, idv: true }
  - name: Directors
    datakey: directors
    type: OwnershipAndControl
    entityType: Company
    category: Ownership
    order: 310
    ownership: { partyTypes: [Director], directOnly: true }
  - name: Source of Wealth
    datakey: originOfWealth
    type: Data
    entityType: All
    category: Enhanced Due Diligence
    order: 400
    description: How the client, or its owners, came by their wealth, and what shows it.
    fieldType: textArea
    conditions: { fieldName: riskCategory, operation: equal, value: High }
    rules: { mandatory: true }
  - name: Expected Activity
    datakey: expectedAccountActivity
    type: Data
    entityType: All
    category: Enhanced Due Diligence
    order: 410
    fieldType: textArea
    conditions: { fieldName: riskCategory, operation: equal, value: High }
    rules: { mandatory: true }
  # What is asked about related parties.
  - name: Legal Entity Name
    datakey: legalEntityName
    type: Data
    entityType: Company
    target: Related Party
    category: Basic Details
    order: 10
    rules: { mandatory: true }
  - name: Legal Entity Name
    datakey: legalEntityName
    type: Data
    entityType: Other
    target: Related Party
    category: Basic Details
    order: 10
    rules: { mandatory: true }
  - name: First Name
    datakey: firstName
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 10
    rules: { mandatory: true }
  - name: Last Name
    datakey: lastName
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 12
    rules: { mandatory: true }
  - name: Date of Birth
    datakey: dateOfBirth
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 14
    fieldType: date
    sensitive: true
    rules: { mandatory: true, noFutureDates: true }
  - name: Approximate Date of Birth
    datakey: approximateDateOfBirth
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 16
    description: A year, or a year and month, as registers publish it.
    sensitive: true
    conditions: { fieldName: dateOfBirth, operation: isNotDefined }
    rules: { regex: { regexValue: '^\d{4}(-(0[1-9]|1[0-2]))?$', message: Write it as 1980 or 1980-06. } }
  - name: Country
    datakey: country
    type: Data
    entityType: All
    target: Related Party
    category: Basic Details
    order: 20
    fieldType: select
    lookup: Country
  - name: Nationalities
    datakey: nationalities
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 24
    fieldType: multiselect
    lookup: Country
  - name: Passport Number
    datakey: passportNumber
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 26
    sensitive: true
  - name: Identity or Tax Number
    datakey: idNumber
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 27
    sensitive: true
  - name: Flags
    datakey: clientFlags
    type: Data
    entityType: Individual
    target: Related Party
    category: Basic Details
    order: 28
    fieldType: status
    lookup: Client Flag
  - name: Date of Incorporation
    datakey: dateOfIncorporation
    type: Data
    entityType: Company
    target: Related Party
    category: Basic Details
    order: 30
    fieldType: date
    rules: { noFutureDates: true }
  - name: Company Type
    datakey: companyType
    type: Data
    entityType: Company
    target: Related Party
    category: Basic Details
    order: 50
    fieldType: select
    lookup: Company Type
  - name: Registration Number
    datakey: registrationNumber
    type: Data
    entityType: Company
    target: Related Party
    category: Basic Details
    order: 100
  - name: Legal Entity Identifier
    datakey: lei
    type: Data
    entityType: Company
    target: Related Party
    category: Basic Details
    order: 104
  - name: Aliases
    datakey: aliases
    type: Data
    entityType: All
    target: Related Party
    category: Basic Details
    order: 110
    description: Other and former names. Each is screened.
    fieldType: dataGroup
    dataGroup: Alias
  - name: Date of Appointment
    datakey: dateOfAppointment
    type: Data
    entityType: All
    target: Related Party
    category: Relationship Details
    order: 200
    fieldType: date
    conditions:
      {
        dataSource: entityAssociation,
        fieldName: type,
        operation: equal,
        value: [Director, Senior Manager, Trustee],
      }
    rules: { noFutureDates: true }
  - name: Class of Shares
    datakey: classOfShares
    type: Data
    entityType: All
    target: Related Party
    category: Relationship Details
    order: 210
    conditions: { dataSource: entityAssociation, fieldName: type, operation: equal, value: Shareholder }
  - name: Photo Identification
    datakey: photoIdentification
    type: Document
    entityType: Individual
    target: Related Party
    category: Documents
    order: 300
    acceptableDocuments: [passport, nationalIdentityCard, drivingLicence]
    rules: { mandatory: true }
