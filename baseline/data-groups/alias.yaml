kind: dataGroup
name: Alias
primaryField: aliasName
fields:
  - name: Name
    datakey: aliasName
    order: 1
    rules: { mandatory: true, characterLimit: { maxValue: 300 } }
  - name: Type
    datakey: aliasType
    order: 2
    fieldType: select
    lookup: Alias Type
