kind: link
name: Activities by Sector
parentLookup: Industry Sector
childLookup: Business Activity
children:
  Financial Services: [Banking, Insurance, Asset Management, Money Transfer, Virtual Assets]
  Manufacturing: [Food and Drink, Machinery, Arms and Defence]
  Technology: [Software, Telecommunications, Virtual Assets]
  Trade: [Retail, Wholesale, Precious Metals and Stones]
  Leisure: [Hospitality, Gambling]
  Property and Construction: [Real Estate, Construction]
---
kind: link
name: Products by Family
parentLookup: Product Family
childLookup: Product Type
children:
  Accounts: [Current Account, Deposit, Correspondent Account]
  Lending: [Term Loan, Trade Finance]
  Markets: [Foreign Exchange, Custody]
