kind: lookup
name: Yes or No
values: ['Yes', 'No']
---
kind: lookup
name: Address Type
values: [Registered, Trading, Residential, Postal]
---
kind: lookup
name: Product Family
values: [Accounts, Lending, Markets]
---
kind: lookup
name: Product Type
values: [Current Account, Deposit, Correspondent Account, Term Loan, Trade Finance, Foreign Exchange, Custody]
---
kind: lookup
name: Source of Funds
values: [Salary, Business Income, Investments, Sale of Property, Inheritance, Loan, Other]
---
kind: lookup
name: Client Flag
values: [Politically Exposed, Adverse Media, Dormant, Vulnerable Customer]
---
kind: lookup
name: Sanction Status
values: [Clear, Under Review, Sanctioned]
---
# The categories that the editor suggests. A requirement may have any other.
kind: lookup
name: Requirement Category
values:
  [
    Basic Details,
    Booking Details,
    Business Details,
    Enhanced Due Diligence,
    Documents,
    Ownership,
    Relationship Details,
  ]
---
# Fields with these datakeys cannot be removed, and keep their type.
kind: lookup
name: System Fields
values: [country]

---
# Two clients with the same value under one of these datakeys are likely to be one.
kind: lookup
name: Identifier Fields
values:
  - companiesHouseNumber
  - croNumber
  - ein
  - fcaReferenceNumber
  - irishTaxReference
  - nationalInsuranceNumber
  - sgIdentityNumber
  - uen
  - usTaxpayerNumber
---
# The types that the editor suggests. An association may have any other.
kind: lookup
name: Association Type
values:
  [
    Shareholder,
    Voting Rights Holder,
    Director,
    Senior Manager,
    Company Secretary,
    Authorised Signatory,
    Controller,
    Parent Company,
    General Partner,
    Limited Partner,
    Trustee,
    Settlor,
    Protector,
    Beneficiary,
    Nominee,
    Nominator,
    Economic Interest,
  ]
---
kind: lookup
name: Alias Type
values: [AKA, FKA]
---
kind: lookup
name: Entity Subtype
values: [vessel]
---
# The reasons that the editor suggests. World-Check One gets a reason that its toolkit has under the same label.
kind: lookup
name: Screening Reason
values:
  [Full Match, Partial Match, No Match, Different Date of Birth, Different Nationality, No Longer Listed]
