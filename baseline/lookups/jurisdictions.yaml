kind: lookup
name: UK Nation
values: [England and Wales, Scotland, Northern Ireland]
---
kind: lookup
name: US Tax Classification
values: [C Corporation, S Corporation, Partnership, Limited Liability Company, Trust or Estate]
---
kind: lookup
name: Singapore Identity Type
values: [NRIC, FIN, Passport]
