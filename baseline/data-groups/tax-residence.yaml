kind: dataGroup
name: Tax Residence
primaryField: taxCountry
fields:
  - name: Country
    datakey: taxCountry
    order: 1
    fieldType: select
    lookup: Country
    rules: { mandatory: true }
  - name: Tax Identification Number
    datakey: taxNumber
    order: 2
    sensitive: true
  - name: Why There Is No Number
    datakey: reasonForNoTaxNumber
    order: 3
    fieldType: textArea
    conditions: [{ fieldName: taxNumber, operation: isNotDefined }]
    clearWhenHidden: true
    rules: { mandatory: true }
