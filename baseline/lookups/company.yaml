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
