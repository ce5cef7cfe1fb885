kind: lookup
name: Client Category
values: [Corporation, Financial Institution, Fund, Government Body, Non-Profit, Partnership, Trust]
---
kind: lookup
name: Company Type
values:
  [
    Bank,
    Broker-Dealer,
    Charity,
    Insurer,
    Investment Fund,
    Limited Partnership,
    Payment Institution,
    Private Company,
    Public Company,
    State-Owned Enterprise,
    Other,
  ]
---
kind: lookup
name: Booking Entity
values: [Dublin, London, New York, Singapore]
---
kind: lookup
name: Industry Sector
values: [Financial Services, Manufacturing, Technology, Trade, Leisure, Property and Construction]
---
kind: lookup
name: Business Activity
values:
  [
    Banking,
    Insurance,
    Asset Management,
    Money Transfer,
    Virtual Assets,
    Food and Drink,
    Machinery,
    Arms and Defence,
    Software,
    Telecommunications,
    Retail,
    Wholesale,
    Precious Metals and Stones,
    Hospitality,
    Gambling,
    Real Estate,
    Construction,
  ]
