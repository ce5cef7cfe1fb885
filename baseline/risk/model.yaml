# An example to start from, not legal advice.
kind: riskModel
name: Standard Risk Model
riskLevelCalculationAlgorithm: max
riskFactorGroups:
  - name: Geography
    riskFactors:
      - { name: country, collection: Country }
      - { name: nationalities, collection: Country }
      - { name: countriesOfOperation, collection: Country, weight: 0.8 }
      - { name: postalAddresses.addressCountry, collection: Country, weight: 0.8 }
  - name: Client
    riskLevelCalculationAlgorithm: avg
    riskFactors: [{ name: category }, { name: companyType }, { name: annualTurnoverEur }]
  - name: Business
    riskFactors: [{ name: mainActivity }, { name: productsRequested }]
  - name: Reputation
    riskFactors: [{ name: clientFlags }, { name: sanctionStatus }, { name: screeningFindings }]
---
kind: thresholdModel
name: Standard Thresholds
thresholds:
  - { name: Low, minimumValue: 0, maximumValue: 3, nextReviewPeriod: 60 }
  - { name: Medium, minimumValue: 3, maximumValue: 7, nextReviewPeriod: 36 }
  - { name: High, minimumValue: 7, maximumValue: 10, nextReviewPeriod: 12 }
---
kind: riskCalculator
name: Standard
riskModel: Standard Risk Model
riskConfiguration: Standard Scores
thresholdModel: Standard Thresholds
priority: 100
