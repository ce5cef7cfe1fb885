# An example to start from, not legal advice.
kind: policy
name: Ireland Standard KYC Policy
jurisdiction: Ireland
conditions:
  - { fieldName: country, operation: equal, value: Ireland }
  - { fieldName: bookingEntity, operation: equal, value: Dublin }
requirements:
  - name: CRO Number
    datakey: croNumber
    type: Data
    entityType: Company
    category: Business Details
    order: 102
    description: The number at the [Companies Registration Office](https://cro.ie).
    conditions: [{ fieldName: country, operation: equal, value: Ireland }]
    rules:
      regex: { regexValue: '^\d{1,7}$', message: A CRO number has up to seven digits. }
  - name: Tax Reference Number
    datakey: irishTaxReference
    type: Data
    entityType: All
    category: Booking Details
    order: 70
    sensitive: true
    rules:
      regex:
        regexValue: '^\d{7}[A-W][A-Z]?$'
        isCaseSensitive: false
        message: An Irish tax reference is seven digits and one or two letters.
  - name: Filed in the Register of Beneficial Ownership
    datakey: filedInRbo
    type: Data
    entityType: Company
    category: Business Details
    order: 106
    fieldType: select
    lookup: Yes or No
    display: radioButtons
    conditions: [{ fieldName: country, operation: equal, value: Ireland }]
  - name: Proof of Address
    datakey: proofOfAddress
    type: Document
    entityType: Individual
    category: Documents
    order: 210
    acceptableDocuments: [utilityBill, bankStatement]
    rules: { mandatory: true }
