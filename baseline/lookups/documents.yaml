# The types that a screen suggests. Policy names them as datakeys: "Driving Licence" is drivingLicence.
kind: lookup
name: Document Type
values:
  - Passport
  - National Identity Card
  - Driving Licence
  - Utility Bill
  - Bank Statement
  - Certificate of Incorporation
  - Registry Extract
  - Articles of Association
  - Register of Shareholders
  - Financial Statements
  - Tax Form
  - Terms of Business
  - Other
