kind: productPolicy
name: Global Product Policy
jurisdiction: Global
requirements:
  - name: Product Family
    datakey: productFamily
    type: Data
    entityType: All
    category: Product Details
    order: 10
    fieldType: select
    lookup: Product Family
    rules: { mandatory: true }
  - name: Product Type
    datakey: productType
    type: Data
    entityType: All
    category: Product Details
    order: 20
    fieldType: selectLink
    link: Products by Family
    parentDatakey: productFamily
    rules: { mandatory: true }
  - name: Purpose
    datakey: purpose
    type: Data
    entityType: All
    category: Product Details
    order: 30
    fieldType: textArea
    description: What the client means to use the product for.
    rules: { mandatory: true }
  - name: Credit Limit
    datakey: creditLimit
    type: Data
    entityType: All
    category: Product Details
    order: 40
    fieldType: number
    conditions: [{ fieldName: productFamily, operation: equal, value: Lending }]
    clearWhenHidden: true
    rules: { mandatory: true, noNegative: true }
