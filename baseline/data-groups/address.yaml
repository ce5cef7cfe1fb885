kind: dataGroup
name: Postal Address
primaryField: addressType
fields:
  - name: Address Type
    datakey: addressType
    order: 1
    fieldType: select
    lookup: Address Type
    rules: { mandatory: true }
  - name: Line 1
    datakey: addressLine1
    order: 2
    rules: { mandatory: true, characterLimit: { maxValue: 200 } }
  - name: Line 2
    datakey: addressLine2
    order: 3
  - name: Town or City
    datakey: city
    order: 4
    rules: { mandatory: true }
  - name: Postcode
    datakey: postcode
    order: 5
    rules:
      mandatory:
        when:
          { fieldName: addressCountry, operation: equal, value: [United Kingdom, United States, Singapore] }
      regex:
        - when: { fieldName: addressCountry, operation: equal, value: United States }
          regexValue: '^\d{5}(-\d{4})?$'
          message: A ZIP code is five digits, or five and four.
        - when: { fieldName: addressCountry, operation: equal, value: Singapore }
          regexValue: '^\d{6}$'
          message: A Singapore postal code is six digits.
  - name: Country
    datakey: addressCountry
    order: 6
    fieldType: select
    lookup: Country
    rules: { mandatory: true }
